import { describe, expect, test } from 'vitest';
import { clausesOf } from '../../dist/formats/cnf.js';
import { parseDimacs } from '../../dist/formats/dimacs.js';
import { fromDimacs } from '../../dist/sat/literal.js';
import { Solver } from '../../dist/sat/solver.js';
import { basesOf, labelledLines, propertiesOf, subsets } from '../support/matroids.js';
import { hasTool, isofree, linesOf, runTool } from '../support/tools.js';

/** The models of `encode matroids`, as revlex lines, by blocking each in turn. */
function modelsOf(n, r, more = '') {
  const cnf = parseDimacs(Buffer.from(isofree(`encode matroids -n ${n} -r ${r} ${more}`.trim()).stdout), 'formula');
  const solver = new Solver(cnf.variables);
  for (const clause of clausesOf(cnf)) solver.addClause(clause.map(fromDimacs));
  const lines = [];
  while (solver.solve()) {
    const model = subsets(n, r).map((_, place) => (solver.isTrue(fromDimacs(place + 1)) ? place + 1 : -place - 1));
    lines.push(model.map((literal) => (literal > 0 ? '*' : '0')).join(''));
    solver.addClause(model.map((literal) => fromDimacs(-literal)));
  }
  return lines.sort();
}

describe.each(['local', 'exchange'])('encode matroids --encoding %s', (encoding) => {
  test.each([
    [3, 0],
    [4, 2],
    [5, 3],
  ])('has the labelled matroids on %i elements of rank %i as its models', (n, r) => {
    expect(modelsOf(n, r, `--encoding ${encoding}`)).toEqual(labelledLines(n, r).sort());
  });

  test('writes connectivity out in full', () => {
    const connected = labelledLines(5, 2).filter((line) => propertiesOf(basesOf(line, 5, 2), 5, 2).connected);
    expect(modelsOf(5, 2, `--encoding ${encoding} --connected`)).toEqual(connected.sort());
  });

  test('with symmetry, has just the listed matroids as its models', () => {
    const listed = linesOf(isofree('matroids -n 7 -r 3').stdout);
    expect(modelsOf(7, 3, `--encoding ${encoding} --with-symmetry`)).toEqual(listed);
  });
});

test('the comments say what each variable means', () => {
  const { stdout } = isofree('encode matroids -n 3 -r 2');
  expect(stdout).toContain('c 3: {1,2} is a basis\nc 4: {0} is independent\n');
  expect(stdout).toMatch(/c 7: {} is independent\np cnf 7 /);
});

test.skipIf(!hasTool('cadical'))(
  'CaDiCaL finds the Fano plane, and no simple binary plane with an eighth point',
  () => {
    const answer = (n) => {
      const input = isofree(`encode matroids -n ${n} -r 3 --simple --binary --with-symmetry`).stdout;
      return runTool('cadical', ['-q'], { input }).status;
    };
    expect([answer(7), answer(8)]).toEqual([10, 20]);
  },
);

test('a formula that is too large is refused with its size', () => {
  const { status, stdout, stderr } = isofree('encode matroids -n 20 -r 6 --encoding exchange');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/up to [\d,]{13} clauses, and the limit is 40,000,000/);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool, isofree, linesOf, rateAccepts, runTool, scratchDirectory } from '../support/tools.js';

const SATISFIABLE = 10;
const UNSATISFIABLE = 20;
const lastLine = ({ stdout }) => linesOf(stdout).at(-1);

function certify(args) {
  const directory = join(scratchDirectory(), 'certificate');
  const search = isofree([...`rota ${args} -j 1 --certificate`.split(' '), directory]);
  expect(search.status).toBe(0);
  return { directory, search };
}

function partsOf(args) {
  const parts = join(certify(args).directory, 'parts');
  const ids = readdirSync(parts);
  expect(ids.length).toBeGreaterThan(3);
  return ids.map((id) => ({ formula: join(parts, id, 'formula.cnf'), proof: join(parts, id, 'proof.drat') }));
}

describe('certificates', () => {
  test.each([
    ['-r 1', 'HOLDS for rank 1'],
    ['-r 2', 'HOLDS for rank 2'],
    ['-r 3', 'HOLDS for rank 3'],
    ['-r 4', 'HOLDS for rank 4'],
    ['-r 5 --girth 5', 'HOLDS for rank 5, girth at least 5'],
    ['-r 5 --rainbow 1', 'HOLDS for rank 5, only the case of exactly 1 disjoint rainbow bases'],
  ])('rota %s is verified', (args, verdict) => {
    const { directory, search } = certify(args);
    const { cases } = JSON.parse(readFileSync(join(directory, 'manifest.json'), 'utf8'));
    const caseLines = linesOf(search.stdout).slice(0, -1);
    expect(caseLines.map((line) => /^(.*): refuted/.exec(line)[1]).sort()).toEqual(
      cases.map(({ name }) => name).sort(),
    );
    expect(lastLine(search)).toBe(verdict);
    expect(lastLine(isofree(['verify', directory, '-j', 1]))).toMatch(/^VERIFIED/);
  });

  test('a list of counterexamples is verified', () => {
    const { directory, search } = certify('-r 4 --columns 2 --count');
    const verdict = lastLine(isofree(['verify', directory, '-j', 1]));
    expect(verdict).toMatch(`VERIFIED the list has ${Number(search.stdout)} counterexamples`);
  });

  test.skipIf(!hasTool('rate'))('rate accepts each part of rank 4', () => {
    for (const { formula, proof } of partsOf('-r 4')) {
      expect(rateAccepts(formula, proof)).toBe(true);
    }
  });

  test.skipIf(!hasTool('cadical'))('CaDiCaL refutes each formula of rank 4', () => {
    for (const { formula } of partsOf('-r 4')) expect(runTool('cadical', ['-q', formula]).status).toBe(UNSATISFIABLE);
  });
});

describe('the control', () => {
  test.each([
    [3, 2],
    [4, 3],
    [5, 2],
    [6, 2],
  ])('rank %i with %i columns has a counterexample', (rank, columns) => {
    const search = isofree(`rota -r ${rank} --columns ${columns} -j 1`);
    expect(search.status).toBe(0);
    expect(lastLine(search)).toMatch(/^COUNTEREXAMPLE [*0]+$/);
  });

  test('a counterexample leaves no certificate, and says so', () => {
    const { directory, search } = certify('-r 3 --columns 2');
    expect(search.stderr).toMatch('no certificate');
    expect(existsSync(directory)).toBe(false);
  });

  test('--limit and -o', () => {
    const file = join(scratchDirectory(), 'found');
    const search = isofree([...'rota -r 3 --columns 2 --limit 3 -o'.split(' '), file]);
    expect(search).toMatchObject({ status: 0, stdout: '', stderr: expect.stringMatching('there may be more') });
    expect(readFileSync(file, 'utf8').match(/^COUNTEREXAMPLE/gm)).toHaveLength(3);
  });
});

test('a timeout gives UNKNOWN with the open cases, and no certificate', () => {
  const directory = join(scratchDirectory(), 'certificate');
  const search = isofree([...'rota -r 5 -j 1 --timeout 0.3 --certificate'.split(' '), directory]);
  expect(search.status).toBe(3);
  expect(lastLine(search)).toMatch(/^UNKNOWN for rank 5\. Open: k = 4, circuit of/);
  expect(existsSync(directory)).toBe(false);
});

test.each([
  ['rota -r 7', '--rank must be at most 6'],
  ['rota -r 0', '--rank must be'],
  ['rota -r three', '--rank'],
  ['rota -r 3 --columns 4', '--columns must be a whole number from 1 to 3'],
  ['rota -r 3 --rainbow 3', '--rainbow must be a whole number from 0 to 2'],
  ['rota -r 3 --girth 5', '--girth must be a whole number from 1 to 4'],
  ['rota -r 6 --all', '1,947,792 sets'],
  ['encode rota -r 5', 'clauses, and the limit is'],
])('%s is refused', (args, cause) => {
  expect(isofree(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

describe.skipIf(!hasTool('cadical')).each(['local', 'exchange'])('encode with the %s axioms', (axioms) => {
  test.each([
    ['-r 2', UNSATISFIABLE],
    ['-r 3', UNSATISFIABLE],
    ['-r 3 --with-symmetry', UNSATISFIABLE],
    ['-r 3 --rainbow 1', UNSATISFIABLE],
    ['-r 3 --columns 2', SATISFIABLE],
    ['-r 3 --columns 2 --with-symmetry', SATISFIABLE],
    ['-r 3 --columns 2 --girth 3', SATISFIABLE],
    ['-r 3 --columns 2 --girth 4', UNSATISFIABLE],
    ['-r 3 --columns 2 --rainbow 0', UNSATISFIABLE],
    ['-r 4 --columns 2 --rainbow 0', SATISFIABLE],
  ])('%s', (args, status) => {
    const input = isofree(`encode rota ${args} --encoding ${axioms}`).stdout;
    expect(runTool('cadical', ['-q'], { input }).status).toBe(status);
  });
});

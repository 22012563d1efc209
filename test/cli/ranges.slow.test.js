// `isofree run` over ranges, and `isofree encode` of a module.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleWith } from '../library/support.js';
import { expectRefusal, outputOf, paths } from '../runs/support.js';
import { isofree, linesOf, ROOT } from '../support/tools.js';

const MATROIDS = `
import { matroids } from 'isofree';
export const parameters = { n: 4, r: 2, note: '' };
export default ({ n, r }) => matroids({ elements: n, rank: r });`;

const FEW_EDGES = `
import { graphs, range } from 'isofree';
export const parameters = { most: 1 };
export default function ({ most }) {
  const problem = graphs({ vertices: 4 });
  problem.addPropagator((solver) => ({
    checkModel() {
      const edges = range(6).map((i) => i + 1).filter((edge) => solver.value(edge));
      if (edges.length > most) solver.addClause(edges.map((edge) => -edge));
    },
  }));
  return problem;
}`;

test('ranges give a table, and text stays text', () => {
  const path = moduleWith(MATROIDS);
  expect(outputOf(['run', path, 'n=5,4', 'r=1..2', 'note=1..3'])).toBe('n,r,count\n4,1,4\n4,2,7\n5,1,5\n5,2,13\n');
  expect(outputOf(['run', path, 'r=2..2', '--format', 'jsonl'])).toBe('{"r":2,"count":7}\n');
  expect(isofree(['run', path, 'r=0..1', '--limit', 2])).toMatchObject({
    stdout: 'r,count\n0,1\n1,2\n',
    stderr: 'isofree: r=1 stopped at --limit 2; there may be more\n',
  });
});

test('rows that differ only in a propagator are each searched', () => {
  expect(outputOf(['run', moduleWith(FEW_EDGES), 'most=0..2'])).toBe('most,count\n0,1\n1,2\n2,4\n');
});

test('each value has a certificate, and verify takes them all', () => {
  const { certificate } = paths();
  const search = ['run', moduleWith(MATROIDS), 'r=1..3', '--certificate', certificate];
  outputOf(search);
  expect(readdirSync(certificate)).toEqual(['r=1', 'r=2', 'r=3']);
  expect(outputOf(['verify', join(certificate, 'r=2')])).toMatch(/VERIFIED .* 7 matroids of rank 2/);
  expect(outputOf(['verify', certificate])).toMatch(/^(folder r=\d: .*\n){3}VERIFIED 3 certificates/);
  expectRefusal(search, /is not empty/);
  rmSync(join(certificate, 'r=3', 'manifest.json'));
  expect(isofree(['verify', certificate])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^REJECTED folder r=3/),
  });
});

test('a table that is cut short says so, and its certificates are not accepted as a whole', () => {
  const { certificate } = paths();
  const cut = isofree(['run', moduleWith(MATROIDS), 'n=11', 'r=1,4,11', '--certificate', certificate, '--timeout', 3]);
  expect([cut.status, cut.stdout]).toEqual([3, 'r,count\n1,11\n']);
  expect(isofree(['verify', certificate]).status).toBe(1);
});

test('a table is resumed as a whole, or a row at a time', () => {
  const { run } = paths();
  const certificate = join(run, 'certificate');
  const flags = ['--run-dir', run, '--certificate', certificate, '--plan-only'];
  expect(outputOf(['run', moduleWith(MATROIDS), 'n=10', 'r=1,9..10', ...flags])).toBe('');
  expect(outputOf(['resume', join(run, 'r=9')])).toBe('10\n');
  expect(outputOf(['resume', run])).toBe('r,count\n1,10\n9,10\n10,1\n');
  expect(outputOf(['verify', certificate])).toMatch(/VERIFIED 3 certificates/);
  expectRefusal(['status', run], /name one, such as .*r=1/);
  outputOf(['matroids', '-n', 10, '-r', 2, '--count', '--part', '0/2', '--run-dir', join(run, 'r=2'), '--plan-only']);
  expectRefusal(['resume', run], /r=2 is no row of a table/);
});

test.each([
  ['r=2..1', /must not end below its start/],
  ['r=1..', /a range such as 0\.\.4/],
  ['r=1.5..2', /a range such as/],
  ['r=0..1000000000000', /more than 1000 searches/],
  ['n=1..40 r=1..40', /more than 1000 searches/],
  ['r=3..5', /rank must be at most/],
  ['r=1..2 --estimate', /needs one value/],
])('%s is refused before anything is written', (values, message) => {
  const { scratch } = paths();
  const output = join(scratch, 'table.csv');
  expectRefusal(['run', moduleWith(MATROIDS), '-o', output, ...values.split(' ')], message);
  expect(existsSync(output)).toBe(false);
});

test('encode takes a module, with or without the word run', () => {
  const path = moduleWith(MATROIDS);
  const formula = outputOf('encode matroids -n 5 -r 2');
  expect(outputOf(['encode', 'run', path, 'n=5'])).toBe(formula);
  expect(outputOf(['encode', path, 'n=5'])).toBe(formula);
  expectRefusal(['encode', path, '-o', path], /would overwrite the module/);
  expectRefusal(['encode', path, 'r=1..2'], /must be a whole number/);
  expectRefusal(['encode', 'absent.js'], /cannot read the module/);
  expect(readFileSync(path, 'utf8')).toBe(MATROIDS);
});

test('the formula of a module has its objects as models', () => {
  const { scratch } = paths();
  const file = join(scratch, 'formula.cnf');
  const status = (name, ...values) => {
    writeFileSync(file, outputOf(['encode', join(ROOT, 'encodings', name), ...values]));
    return isofree(['solve', file]).status;
  };
  expect([5, 6].map((n) => status('ramsey.js', `n=${n}`, 's=3', 't=3'))).toEqual([10, 20]);
  expect([6, 7].map((v) => status('steiner-triple-systems.js', `v=${v}`))).toEqual([20, 10]);

  const path = moduleWith(FEW_EDGES);
  expectRefusal(['encode', path], /a propagator has no small formula/);
  writeFileSync(file, outputOf(['encode', path, 'most=2', '--with-symmetry']));
  const models = outputOf(['graphs', '-n', 4, '--partition', '1,1,1,1', '--dimacs', file]);
  expect(linesOf(models)).toHaveLength(4);
});

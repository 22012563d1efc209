// Flags do what they look like.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seconds, wholeNumber, wholeNumberRange } from '../../dist/cli/arguments.js';
import { MATROID_CLASSES } from '../../dist/matroid/classes.js';
import { GRAPH_CONSTRAINTS } from '../../dist/objects/graph/options.js';
import { expectRefusal, outputOf } from '../runs/support.js';
import { folderWith, isofree } from '../support/tools.js';

test('numbers, ranges and times', () => {
  expect(['1e6', '2.5E3', '1_000', '007'].map(wholeNumber(0, 1e6))).toEqual([1e6, 2500, 1000, 7]);
  expect(['1-3', '1..3', '4,5', '1-2, 2 7', '5'].map(wholeNumberRange(0, 9))).toEqual([
    [1, 2, 3],
    [1, 2, 3],
    [4, 5],
    [1, 2, 7],
    5,
  ]);
  expect(['90', '.5', '1e2', '10m', '1h30m', '2 days', '250ms', '1:30:00'].map(seconds)).toEqual([
    90, 0.5, 100, 600, 5400, 172_800, 0.25, 5400,
  ]);
  expect(['2d', '1h 30min', '1.5H', '36:00:01'].map(seconds)).toEqual([172_800, 5400, 5400, 129_601]);
  for (const text of ['1.5', '1.25e1', '1e7', '-1', '0x10', '', '1,000'])
    expect(() => wholeNumber(0, 1e6)(text)).toThrow(/whole number/);
  for (const text of ['3-1', '1-', '1,,2', '1-2-3'])
    expect(() => wholeNumberRange(0, 9)(text)).toThrow(/range|whole number/);
  for (const text of ['0', '10x', '1h30', '1:30', 'm', '-5m', '1y', '1,5h', '1-12:00:00', '1h5x', 'in 5m', '1.2.3s'])
    expect(() => seconds(text)).toThrow(/a time/);
});

test.each([
  ['graphs -n 6 --girth 5 --girth 3', 23],
  ['graphs -n 6 --ramsey 3,3 --ramsey 4,4', 0],
  ['graphs -n 5 --ramsey 3,9 --ramsey 9,3', 1],
  ['graphs -n 4 --max-edges 3 --max-edges 5 --min-edges 3 --min-edges 1', 3],
  ['graphs -n 6 --regular 3 --regular 3 --jobs 9 --jobs 1', 2],
  ['graphs -n 6 --cycle-free 3,4', 23],
  ['graphs -n 6 --cycle-free 3-5 --cycle-free 6', 20],
  ['graphs -n 5 --forbid :BcN', 14],
  ['matroids -n 7 -r 3 --girth 3 --girth 1', 23],
  ['graphs -n 5 --limit 2 --limit 1e1 --timeout 10m', 10],
])('%s counts %d', (args, count) => expect(outputOf(`${args} --count`)).toBe(`${count}\n`));

test('no constraint takes the last of its values', () => {
  const constraints = Object.entries({ ...GRAPH_CONSTRAINTS, ...MATROID_CLASSES });
  expect(constraints.filter(([, { values, repeated }]) => values.are !== 'switch' && repeated === 'last')).toEqual([]);
  expect(outputOf('rota -r 3 --girth 3 --girth 2')).toMatch(/HOLDS for rank 3, girth at least 3\n$/);
  expectRefusal('graphs -n 6 --regular 3 --regular 2', /contradicts the 3/);
  expectRefusal('rota -r 3 --rainbow 1 --rainbow 2', /contradicts the 1/);
});

test('all formulas hold, each with its own auxiliary variables', () => {
  const cwd = folderWith({
    'some.cnf': 'p cnf 4 2\n4 0\n-4 1 2 3 0\n',
    'not-all.cnf': 'p cnf 4 2\n-4 0\n4 -1 -2 -3 0\n',
  });
  expect(outputOf('graphs -n 3 --dimacs some.cnf --dimacs not-all.cnf --count', { cwd })).toBe('2\n');
});

test('all files of generators are used', () => {
  const cwd = folderWith({ 'f.cnf': 'p cnf 2 2\n1 2 0\n-1 -2 0\n', a: '[\n(1,2)(3,4)\n]\n', b: '(1,3)(2,4)\n' });
  const { stderr } = isofree('break f.cnf --symmetries a --symmetries b -v', { cwd });
  expect(stderr).toMatch(/generators: 2 given and checked\nc generator \(1 2\).*\nc generator \(1 -1\)\(2 -2\)/);
});

test.each([
  ['graphs -n 3-5 --count', 'vertices,count\n3,4\n4,11\n5,34\n'],
  ['graphs -n 4,5 --connected --count --format JSONL', '{"vertices":4,"count":6}\n{"vertices":5,"count":21}\n'],
  [
    'matroids -n 4,5 -r 2 --count --format jsonl',
    '{"elements":4,"rank":2,"count":7}\n{"elements":5,"rank":2,"count":13}\n',
  ],
  ['matroids -n 1 -r 1 --format CSV', 'elements,rank,revlex,bases\n1,1,*,[[0]]\n'],
])('%s', (args, output) => expect(outputOf(args)).toBe(output));

test('a range of vertices needs --count, and takes no formula', () => {
  expectRefusal('graphs -n 3-5', /a range needs --count/);
  expectRefusal('graphs -n 3-5 --count --dimacs f', /need one --vertices/);
});

test('the statistics of a search that was cut short have its work', () => {
  const { status, stderr } = isofree('graphs -n 11 --count --timeout 1 -j 1 --stats');
  expect(stderr).toMatch(/complete: +no\nobjects: +[1-9]\d*\ncubes: +1\n/);
  expect(status).toBe(3);
});

test('a search has only the variables that occur, and encode keeps their numbers', () => {
  const cwd = folderWith({ 'f.cnf': 'p cnf 1000000 2\n700 0\n-700 1 2 3 0\n' });
  expect(outputOf('graphs -n 3 --dimacs f.cnf --count --certificate c', { cwd })).toBe('3\n');
  const { claim } = JSON.parse(readFileSync(join(cwd, 'c/manifest.json'), 'utf8'));
  expect(claim.formula).toEqual({ variables: 4, literals: [4, 0, -4, 1, 2, 3, 0] });
  expect(outputOf('encode graphs -n 3 --dimacs f.cnf', { cwd })).toMatch(/p cnf 1000000 2\n700 0\n/);
});

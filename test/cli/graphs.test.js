import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { parseGraph6 } from '../../dist/formats/graph6.js';
import { isomorphismKey } from '../objects/graph/definitions.js';
import { dimacsText } from '../support/random.js';
import { isofree, linesOf, ROOT, scratchDirectory } from '../support/tools.js';

const reference = parse(readFileSync(join(ROOT, 'test/objects/graph/reference-counts.csv')), { from: 2 });

// scripts/graph-counts.js checks the long lists too.
test.each(reference.filter(([, count]) => count < 10_000))('graphs %s has %i', (args, count) => {
  expect(isofree(`graphs ${args} --count -j 1`)).toMatchObject({ status: 0, stdout: `${count}\n`, stderr: '' });
});

test.each([
  ['graph6', 'Bo\n'],
  ['edges', '[[0,1],[0,2]]\n'],
  ['jsonl', '{"vertices":3,"directed":false,"edges":[[0,1],[0,2]],"graph6":"Bo"}\n'],
  ['csv', 'vertices,graph6,edges\n3,Bo,"[[0,1],[0,2]]"\n'],
  ['dot', 'graph G0 { 0; 1; 2; 0 -- 1; 0 -- 2; }\n'],
])('--format %s', (format, stdout) => {
  expect(isofree(`graphs -n 3 --connected --triangle-free --format ${format}`).stdout).toBe(stdout);
});

test('directed graphs come as digraph6 and as DOT arcs', () => {
  expect(isofree('graphs -n 2 --directed').stdout).toBe('&AW\n&AO\n&A?\n');
  expect(isofree('graphs -n 2 --directed --limit 1 --format dot').stdout).toBe(
    'digraph G0 { 0; 1; 0 -> 1; 1 -> 0; }\n',
  );
});

test.each([
  ['-n 33', /--vertices.* 0 to 32/],
  ['-n 5 --min-degree 3 --max-degree 2', /--min-degree 3 contradicts --max-degree 2/],
  ['-n 5 --bipartite --min-chromatic 3', /--min-chromatic 3 contradicts --bipartite/],
  ['-n 5 --non-010-colorable --triangle-free', /--non-010-colorable .* --triangle-free/],
  ['-n 5 --directed --diameter-2-critical', /--diameter-2-critical is for undirected graphs/],
  ['-n 5 --partition 2,2', /add up to 4, but there are 5 vertices/],
  ['-n 5 --ramsey 3', /two sizes/],
  ['-n 5 --forbid D?', /--forbid: "D\?" is not graph6/],
  ['-n 5 --forbid-induced &AW', /digraph6 needs --directed/],
  ['-n 5 --assume-symmetric', /needs --dimacs/],
  ['-n 5 --dimacs no-such-file', /no-such-file/],
])('graphs %s is refused', (args, message) => {
  const { status, stdout, stderr } = isofree(`graphs ${args}`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

describe('--dimacs', () => {
  const withFormula = (args, variables, clauses) =>
    isofree(`${args} --dimacs -`, { input: dimacsText(variables, clauses) });
  // On 4 vertices, the pairs 01, 02, 03, 12, 13, 23 are the variables 1 to 6.
  const stars = [
    [1, 2, 3],
    [1, 4, 5],
    [2, 4, 6],
    [3, 5, 6],
  ];

  test('a symmetric formula runs in silence, and gives the least labellings as SMS does', () => {
    const { stdout, stderr } = withFormula('graphs -n 4 --max-edges 2 --format edges', 6, stars);
    expect({ stdout, stderr }).toEqual({ stdout: '[[0,3],[1,2]]\n', stderr: '' });
  });

  test('an asymmetric one is refused with a model and a relabelling that is none', () => {
    const { status, stdout, stderr } = withFormula('graphs -n 4', 7, [[7], [-7, 1]]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    const [model, relabelled] = /the graph (\S+) .* its relabelling (\S+) /.exec(stderr).slice(1).map(parseGraph6);
    expect(model.edges).toContainEqual([0, 1]);
    expect(relabelled.edges).not.toContainEqual([0, 1]);
    expect(isomorphismKey(relabelled)).toBe(isomorphismKey(model));
  });

  test('a file that disagrees with its header needs --relaxed', () => {
    const input = dimacsText(0, stars);
    expect(isofree('graphs -n 4 --count --dimacs -', { input }).status).toBe(2);
    expect(isofree('graphs -n 4 --count --dimacs - --relaxed', { input }).stdout).toBe('7\n');
  });

  test('with a partition it need only be symmetric within the classes', () => {
    expect(withFormula('graphs -n 4 --partition 2,2 --count', 6, [[1]])).toMatchObject({ stdout: '14\n', stderr: '' });
    expect(withFormula('graphs -n 4 --partition 1,3 --count', 6, [[1]]).status).toBe(2);
  });

  test('directed, the variables are the matrix without its diagonal', () => {
    const oriented = [
      [-1, -3],
      [-2, -5],
      [-4, -6],
    ];
    expect(withFormula('graphs -n 3 --directed --count', 6, oriented)).toMatchObject({ stdout: '7\n', stderr: '' });
  });

  test('--assume-symmetric goes on with a warning, and the verdict names the assumption', () => {
    const certificate = join(scratchDirectory(), 'certificate');
    const run = withFormula(`graphs -n 4 --assume-symmetric --count --certificate ${certificate}`, 6, [[6]]);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('assumed to be symmetric') });
    expect(linesOf(isofree(`verify ${certificate}`).stdout).at(-1)).toMatch(/^VERIFIED.*assumption/);
  });

  test('what `encode graphs` writes gives the same count', () => {
    const path = join(scratchDirectory(), 'cubic.cnf');
    writeFileSync(path, isofree('encode graphs -n 10 --regular 3 --triangle-free').stdout);
    expect(isofree(`graphs -n 10 --count --dimacs ${path}`)).toMatchObject({ stdout: '6\n', stderr: '' });
  });

  test('for matroids, the variables are the sets in colexicographic order', () => {
    // 01, 02, 12, 03, 13, 23: each element is in a basis.
    const loopless = [
      [1, 2, 4],
      [1, 3, 5],
      [2, 3, 6],
      [4, 5, 6],
    ];
    const { stdout } = isofree('matroids -n 4 -r 2 --loopless');
    expect(withFormula('matroids -n 4 -r 2', 6, loopless)).toMatchObject({ stdout, stderr: '' });
    expect(withFormula('matroids -n 4 -r 2', 6, [[1]])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/the matroid \*[0*]{5} is a model, and its relabelling 0[0*]{5} is not/),
    });
    expect(withFormula('matroids -n 4 -r 2 --simple --count', 6, [[1]])).toMatchObject({ stdout: '1\n', stderr: '' });
    expect(withFormula('matroids -n 4 --count', 6, loopless).stderr).toMatch(/--dimacs .* one --rank/);
  });
});

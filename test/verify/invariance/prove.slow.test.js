import { describe, expect, test } from 'vitest';
import { range, subsets } from '../../../dist/index.js';
import { fromDimacs } from '../../../dist/sat/literal.js';
import { Solver } from '../../../dist/sat/solver.js';
import { openParts } from '../../../dist/verify/invariance/prove.js';
import { seededRandom, shuffled } from '../../support/random.js';
import * as encodings from './encodings.js';

const { COUNTERS, GraphFormula } = encodings;
const ROUNDS = 12 * Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);

const triangles = (formula) =>
  subsets(formula.vertices, 3).map((set) => formula.and(subsets(set, 2).map(([u, v]) => formula.edge(u, v))));

function independentSet(formula) {
  const chosen = formula.list(formula.vertices.length);
  for (const [u, v] of formula.pairs) formula.addClause([-chosen[u], -chosen[v], -formula.edge(u, v)]);
  return chosen;
}

const CASES = {
  ...Object.fromEntries(
    Object.entries(COUNTERS).flatMap(([name, atMost]) => [
      [`${name} on the edges`, (f) => atMost(f, f.edges, f.vertices.length)],
      [
        `${name} on the non-edges at each vertex`,
        (f) =>
          f.vertices.forEach(
            (v) =>
              void atMost(
                f,
                f.star(v).map((edge) => -edge),
                2,
              ),
          ),
      ],
    ]),
  ),
  'a counter of gates': (f) => COUNTERS['a totalizer in one direction'](f, triangles(f), 2),
  'a counter of free variables': (f) => f.atLeast(independentSet(f), 3),
  'a counter with inputs of both signs': (f) => f.atMost([...f.edges, ...independentSet(f).map((each) => -each)], 6),
  'at most one edge, by a counter': (f) => COUNTERS['a sequential counter in one direction'](f, f.edges, 1),
  'at most one edge, in binary': (f) => encodings.atMostOneInBinary(f, f.edges),
  'even degrees': (f) => f.vertices.forEach((v) => void f.addClause([-f.star(v).reduce((a, b) => f.xor(a, b))])),
  connectivity: (f) => encodings.reachable(f, f.vertices),
  '2-connectivity': (f) =>
    subsets(f.vertices, f.vertices.length - 1).forEach((rest) => void encodings.reachable(f, rest)),
  'paths from a least vertex': encodings.girthFive,
  'colours in order': (f) => encodings.colourableInOrder(f, f.vertices, 3),
  'cliques in order': (f) => encodings.sortedCliques(f, 3, 2),
  'an order of the vertices': encodings.ordered,
};

function written(n, write) {
  const formula = new GraphFormula(n);
  write(formula);
  return formula;
}

/** By a solver's answer for each graph. */
function modelsOf({ variables, clauses, edges }) {
  const solver = new Solver(variables);
  for (const clause of clauses) solver.addClause(clause.map(fromDimacs));
  return range(2 ** edges.length).map((bits) =>
    solver.solve(edges.map((edge, i) => fromDimacs((bits >> i) & 1 ? edge : -edge))),
  );
}

function isSymmetric(formula) {
  const models = modelsOf(formula);
  return formula.question.generators.every((images) =>
    models.every(
      (holds, bits) => holds === models[images.reduce((sum, image, i) => sum | (((bits >> i) & 1) << (image - 1)), 0)],
    ),
  );
}

function tamper({ clauses, variables }, random) {
  const index = random(clauses.length);
  const [clause, literal] = [clauses[index], (1 + random(variables)) * (random(2) ? 1 : -1)];
  const place = random(Math.max(1, clause.length));
  [
    () => clauses.splice(index, 1),
    () => clause.splice(place, 1),
    () => clause.splice(place, 1, -(clause[place] ?? literal)),
    () => clause.splice(place, 1, literal),
    () => clause.push(literal),
    () => clauses.push([literal, ...clause.slice(0, 1)]),
  ][random(6)]();
}

describe.each(Object.entries(CASES))('%s', (_, write) => {
  test('is proved symmetric', () => {
    expect(openParts(written(9, write).question)).toEqual([]);
  });

  test('is proved so no longer once an edit has made it asymmetric', () => {
    const random = seededRandom(1);
    const sound = written(5, write);
    expect([isSymmetric(sound), new Set(modelsOf(sound)).size]).toEqual([true, 2]);
    let asymmetric = 0;
    for (let round = 0; round < ROUNDS || asymmetric === 0; round++) {
      const formula = written(5, write);
      tamper(formula, random);
      if (isSymmetric(formula)) continue;
      asymmetric++;
      expect(openParts(formula.question), formula.dimacs).not.toEqual([]);
    }
  });
});

test.each(Object.entries(COUNTERS))('%s is proved over all edges of 22 vertices', (_, atMost) => {
  expect(openParts(written(22, (f) => atMost(f, f.edges, 40)).question)).toEqual([]);
});

test('the order of the clauses and the numbers of the auxiliary variables play no part in a renaming', () => {
  const random = seededRandom(2);
  const formula = written(8, (f) => {
    const rows = f.vertices.map(() => f.list(4));
    for (const row of rows) f.addClause(row);
    for (const [u, v] of f.pairs) for (const c of range(4)) f.addClause([-f.edge(u, v), -rows[u][c], -rows[v][c]]);
  });
  const names = [
    0,
    ...formula.edges,
    ...shuffled(
      range(32).map((i) => 29 + i),
      random,
    ),
  ];
  formula.clauses = shuffled(formula.clauses, random).map((clause) =>
    clause.map((l) => Math.sign(l) * names[Math.abs(l)]),
  );
  expect(openParts(formula.question)).toEqual([]);
});

test.each([
  ['a root too near', (f) => encodings.reachable(f, f.vertices, f.vertices.length - 2)],
  ['a vertex that need not be reached', (f) => encodings.reachable(f, f.vertices.slice(1))],
  ['a counter that skips an edge', (f) => COUNTERS['a totalizer'](f, f.edges.slice(1), 4)],
  ['a counter that reads an edge twice', (f) => COUNTERS['a totalizer'](f, [...f.edges, 1], 4)],
  ['a counter that negates an edge', (f) => COUNTERS['a totalizer'](f, [-1, ...f.edges.slice(1)], 4)],
  ['one bound on a degree that differs', (f) => f.vertices.forEach((v) => void f.atMost(f.star(v), v === 3 ? 3 : 2))],
  ['a vertex without a colour', (f) => encodings.colourableInOrder(f, f.vertices.slice(1), 3)],
])('%s stays open', (_, write) => {
  expect(isSymmetric(written(5, write))).toBe(false);
  for (const n of [5, 8]) expect(openParts(written(n, write).question)).not.toEqual([]);
});

test('only the part that is not symmetric stays open, with its place in the formula', () => {
  const formula = written(6, (f) => {
    f.atMost(f.edges, 5);
    f.clauses.splice(7, 0, [1, 2]);
  });
  expect(openParts(formula.question)).toMatchObject([{ span: [8, 8], constraints: [{ literals: [1, 2] }] }]);
});

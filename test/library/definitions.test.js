import { expect, test } from 'vitest';
import { count, graphs, matroids, range, subsets, verify } from '../../dist/index.js';
import { basesOf, maskOf, members, rankFunction, size } from '../support/matroids.js';
import { scratchDirectory } from '../support/tools.js';
import { listed } from './support.js';

const QUIET = { jobs: 1, onWarning() {} };

async function certified(problem) {
  const [certificate, warnings] = [scratchDirectory(), []];
  await count(problem, { jobs: 1, certificate, onWarning: (warning) => warnings.push(warning) });
  return { ...(await verify(certificate, { jobs: 1 })), warnings };
}

test.each(range(6))('each literal says what its definition does, at rank %i on 5 elements', async (rank) => {
  const problem = matroids({ elements: 5, rank, partition: [2, 3] });
  const facts = range(32).flatMap((set) => [
    [problem.independent(members(set)), (rankOf) => rankOf(set) === size(set)],
    [
      problem.circuit(members(set)),
      (rankOf) => rankOf(set) < size(set) && members(set).every((e) => rankOf(set ^ (1 << e)) === size(set) - 1),
    ],
    [problem.flat(members(set)), (rankOf) => members(31 ^ set).every((e) => rankOf(set | (1 << e)) > rankOf(set))],
    ...range(8).map((k) => [problem.rankAtMost(members(set), k - 1), (rankOf) => rankOf(set) <= k - 1]),
  ]);
  let models = 0;
  problem.addPropagator((solver) => ({
    checkModel() {
      const bases = subsets(range(5), rank).filter((set) => solver.value(problem.basis(set)));
      const rankOf = rankFunction(bases.map(maskOf));
      expect(facts.map(([literal]) => solver.value(literal))).toEqual(facts.map(([, holds]) => holds(rankOf)));
      models++;
    },
  }));
  expect(await count(problem, { ...QUIET, assumeSymmetric: true })).toBe(models);
  expect(models).toBe(await count(matroids({ elements: 5, rank, partition: [2, 3] }), QUIET));
});

test('a problem on circuits and flats is counted, and proved symmetric', async () => {
  const problem = matroids({ elements: 7, rank: 3 });
  problem.exactly(
    3,
    subsets(range(7), 3).map((set) => problem.and([problem.circuit(set), problem.flat(set)])),
  );
  const expected = (await listed(matroids({ elements: 7, rank: 3 }), QUIET)).filter((matroid) => {
    const lines = matroid.circuits().filter((set) => set.length === 3 && matroid.closure(set).length === 3);
    return lines.length === 3;
  });
  const { count: found, statement, warnings } = await certified(problem);
  expect([found, warnings]).toEqual([expected.length, []]);
  expect(found).toBeGreaterThan(3);
  expect(statement).toMatch(/formula on independent sets, which is proved symmetric/);
});

test('variables of vertices and of pairs of them are proved symmetric', async () => {
  const coloured = graphs({ vertices: 6 });
  const colours = range(3).map(() => coloured.setVariables());
  for (const v of range(6))
    coloured.exactly(
      1,
      colours.map((colour) => colour([v])),
    );
  for (const [u, v] of subsets(range(6), 2)) {
    for (const colour of colours) coloured.addClause([-coloured.edge(u, v), -colour([u]), -colour([v])]);
  }
  const expected = await count(graphs({ vertices: 6, maxChromatic: 3 }), QUIET);
  expect(await certified(coloured)).toEqual({
    count: expected,
    statement: expect.stringMatching(/proved symmetric/),
    warnings: [],
  });

  // Each edge has a direction, and at most one leaves each vertex: no component has two cycles. OEIS A134964.
  const directed = graphs({ vertices: 6 });
  const arc = directed.tupleVariables();
  for (const [u, v] of subsets(range(6), 2)) directed.addClause([-directed.edge(u, v), arc([u, v]), arc([v, u])]);
  for (const u of range(6))
    directed.atMost(
      1,
      range(6).flatMap((v) => (u === v ? [] : arc([u, v]))),
    );
  expect(await certified(directed)).toEqual({
    count: 46,
    statement: expect.stringMatching(/proved symmetric/),
    warnings: [],
  });
});

test('constraints that say nothing, or say it twice, are proved symmetric too', async () => {
  const problem = matroids({ elements: 4, rank: 2 });
  const loops = range(4).map((element) => problem.circuit([element]));
  problem.atMost(4, loops);
  problem.atLeast(2, [...loops, ...loops]);
  problem.atMost(2, [...loops, ...loops]);
  problem.flat([0]);
  problem.order([problem.independent([0, 1, 2]), problem.independent([0])]);
  expect(await certified(problem)).toMatchObject({ count: 2, statement: expect.stringMatching(/proved symmetric/) });
});

test('plain variables for the same constraints are proved symmetric too', async () => {
  const problem = graphs({ vertices: 4 });
  const side = range(4).map(() => problem.newVariable());
  for (const [u, v] of subsets(range(4), 2)) {
    for (const sign of [1, -1]) problem.addClause([-problem.edge(u, v), sign * side[u], sign * side[v]]);
  }
  expect(await certified(problem)).toMatchObject({
    count: 7,
    statement: expect.stringMatching(/proved symmetric/),
  });
});

test('constraints that tell the elements of a class apart are refused', async () => {
  const problem = matroids({ elements: 4, rank: 2, partition: [2, 2] });
  const marked = problem.setVariables(problem.independent);
  problem.addClause([marked([0])]);
  await expect(count(problem, QUIET)).rejects.toThrow(/not symmetric: the matroid [*0]{6} is a model/);
  problem.addClause([marked([1])]);
  const lines = (await listed(problem, QUIET)).map(({ revlex }) => basesOf(revlex, 4, 2));
  expect(lines.length).toBeGreaterThan(5);
  for (const bases of lines) expect([1, 2].map(rankFunction(bases))).toEqual([1, 1]);
});

test('an order is refused unless the group acts on it and the matroid determines it', async () => {
  const problem = matroids({ elements: 5, rank: 2 });
  const free = problem.setVariables();
  expect(() => problem.order([problem.newVariable()])).toThrow(/an order takes the literals of/);
  expect(() => problem.order([problem.flat([0])])).toThrow(/wrap it/);
  expect(() => problem.order([free([0])])).toThrow(/\[ 0 \] cannot be in an order/);
  const derived = problem.setVariables((set) => problem.and([free(set), problem.independent(set)]));
  expect(() => problem.order([derived([1])])).toThrow(/cannot be in an order/);
  expect(() => problem.order([problem.tupleVariables(problem.independent)(range(5))])).toThrow(/at most 4 entries/);

  const lopsided = matroids({ elements: 4, rank: 2 });
  lopsided.order([lopsided.setVariables((set) => lopsided.independent([0, ...set]))([1])]);
  await expect(count(lopsided, QUIET)).rejects.toThrow(/the order has a variable of your own/);
});

test('a problem from another version of the package is refused', async () => {
  const key = Symbol.for('isofree.describe');
  const snapshot = graphs({ vertices: 3 })[key]();
  expect(await count({ [key]: () => snapshot })).toBe(4);
  for (const version of [snapshot.version - 1, snapshot.version + 1]) {
    await expect(count({ [key]: () => ({ ...snapshot, version }) })).rejects.toThrow(/another version of isofree/);
  }
});

test('bad sets and definitions are refused', () => {
  const problem = matroids({ elements: 4, rank: 2 });
  const circular = problem.setVariables((set) => circular(set));
  expect(() => circular([1])).toThrow(/definition for \[ 1 \] depends on itself/);
  expect(() => problem.setVariables(() => undefined)([1])).toThrow(/undefined is not a literal/);
  expect(() => problem.setVariables('name')).toThrow(/must be a function/);
  expect(() => problem.flat([4])).toThrow(/an element must be/);
  expect(() => problem.circuit(3)).toThrow(/a set must be an array/);
  expect(() => problem.rankAtMost([1], 0.5)).toThrow(/whole number/);
  expect(() => graphs({ vertices: 3 }).tupleVariables()([3])).toThrow(/a vertex must be/);
  expect(() => matroids({ elements: 24, rank: 22 }).independent([0])).toThrow(/the limit is 300,000/);
  expect(problem.independent(new Set([1, 0]))).toBe(problem.independent([0, 1, 1]));
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Bounds } from '../../../dist/cnf/maxsat/bounds.js';
import { LocalSearch } from '../../../dist/cnf/maxsat/local/search.js';
import { Relaxation } from '../../../dist/cnf/maxsat/relaxation.js';
import { ALGORITHMS } from '../../../dist/cnf/maxsat/schedule.js';
import { checkedCost } from '../../../dist/cnf/model.js';
import { seededRandom } from '../../support/random.js';
import { scratchDirectory } from '../../support/tools.js';
import { cover, dense, untidy, WEIGHTS } from './formulas.js';
import { bruteForce, costUnder, expectBounds, solved, written } from './support.js';

const BIG = 2n ** 63n;
const CORNERS = {
  'no clause': [],
  'an empty hard clause': [['h'], [1, 1]],
  'contradictory hard clauses': [
    ['h', 1, 2],
    ['h', -1, 2],
    ['h', 1, -2],
    ['h', -1, -2],
    [3, 1],
  ],
  'empty soft clauses': [[4], [0], [BIG]],
  'opposite and repeated units': [
    [3, 1],
    [5, -1],
    [4, 1],
    [2, 2],
    [2, -2],
  ],
  'tautologies and repeated literals': [
    ['h', 1, -1],
    [5, 2, -2],
    [3, 1, 1],
    [2, -1, -1, -1],
  ],
  'zero weights': [
    [0, 1, 2],
    [0, -1],
    ['h', -2],
  ],
  'a sum past 2^64': [
    ['h', -1],
    ['h', -2],
    [BIG, 1],
    [BIG, 2],
    [BIG - 1n, 1, 2],
    [1, 3],
    [2, -3],
  ],
  'a difference that rounding hides': [
    ['h', 1, 2, 3],
    [BIG, -1],
    [BIG - 2n, -2],
    [BIG - 1n, -3],
  ],
};

async function expectOptimum(folder, clauses, algorithm, optimum) {
  const { optimiser, costs, formula, proof } = await solved(folder, clauses, algorithm);
  const best = optimiser.best();
  expect([optimiser.isSettled, best?.cost, costs.at(-1)]).toEqual([true, optimum, optimum]);
  if (best) expect(costUnder(clauses, (variable) => best.model[variable] === 1)).toBe(optimum);
  expect(costs.filter((cost, i) => i > 0 && cost >= costs[i - 1])).toEqual([]);
  await expectBounds(formula, proof, optimum, optimum);
  const text = readFileSync(proof, 'utf8');
  expect(text.match(/^delc /gm) ?? []).toHaveLength(costs.slice(1).length);
  return text;
}

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test.each(Object.entries(CORNERS))('proves the optimum with %s', async (_, clauses) => {
    await expectOptimum(scratchDirectory(), clauses, algorithm, bruteForce(clauses));
  });

  test('agrees with brute force, and its proofs hold', async () => {
    const folder = scratchDirectory();
    const random = seededRandom(ALGORITHMS.indexOf(algorithm));
    let proofs = '';
    for (const weight of Object.values(WEIGHTS)) {
      for (const make of [untidy, untidy, untidy, cover, dense]) {
        const clauses = make(random, 3 + random(6), weight);
        proofs += await expectOptimum(folder, clauses, algorithm, bruteForce(clauses));
      }
    }
    // These formulas reach its own method: a sum of local cores, or the clause of a totalizer.
    expect(proofs).toMatch(algorithm === 'branch' ? /^del range/m : /^pol .* s;$/m);
  });

  test('proves the bounds that it has, wherever it is stopped', async () => {
    const folder = scratchDirectory();
    const clauses = dense(seededRandom(5), 9, WEIGHTS.small);
    const optimum = bruteForce(clauses);
    const seen = new Set();
    for (let yields = 0, isSettled = false; !isSettled; yields += 1 + (yields >> 2)) {
      const { optimiser, formula, proof } = await solved(folder, clauses, algorithm, yields);
      const [lower, upper] = [optimiser.lowerBound, optimiser.best()?.cost];
      expect(lower <= optimum && optimum <= (upper ?? optimum)).toBe(true);
      if (!seen.has(`${lower} ${upper}`)) await expectBounds(formula, proof, lower, upper);
      seen.add(`${lower} ${upper}`);
      isSettled = optimiser.isSettled;
    }
    expect(seen.size).toBeGreaterThan(2);
  });
});

test('searches that take turns write one proof, and the same each time', async () => {
  // Probing this chain uses up the head start of the cores, and adds nothing to the proof.
  const chain = Array.from({ length: 1300 }, (_, i) => [
    ['h', -100 - i, 101 + i],
    [1, 100 + i],
  ]).flat();
  const clauses = [...chain, ...dense(seededRandom(2), 35, WEIGHTS.small)];
  const [first, second] = [await solved(scratchDirectory(), clauses), await solved(scratchDirectory(), clauses)];
  expect(Object.keys(first.optimiser.work())).toEqual(['core', 'local', 'branch', 'linear']);
  expect(readFileSync(first.proof).equals(readFileSync(second.proof))).toBe(true);
  await expectBounds(first.formula, first.proof, first.costs.at(-1), first.costs.at(-1));
});

test('a formula with many soft clauses has a model before its at-most-ones are sought', async () => {
  const clauses = Array.from({ length: 11_000 }, (_, i) => [
    ['h', 2 * i + 1, 2 * i + 2],
    [1, -2 * i - 1],
    [2, -2 * i - 2],
  ]).flat();
  const { costs } = await solved(scratchDirectory(), clauses, 'core', 1000);
  expect(costs).toHaveLength(1);
});

test('local search finds the optima of small formulas', async () => {
  const random = seededRandom(3);
  for (const make of [untidy, untidy, untidy, untidy, cover, dense]) {
    const clauses = make(random, 9, WEIGHTS.small);
    const bounds = new Bounds(new Relaxation(await written(scratchDirectory(), clauses)));
    const task = new LocalSearch(bounds).run();
    for (let step = 0; step < 12; step++) task.next();
    expect(bounds.upper).toBe(bruteForce(clauses));
  }
});

test('a model that breaks a hard clause is an error', async () => {
  const formula = await written(scratchDirectory(), [
    [2, 1],
    ['h', 1, 2],
    [3, -2],
  ]);
  expect(checkedCost(formula, Uint8Array.of(0, 0, 1))).toBe(5n);
  expect(() => checkedCost(formula, Uint8Array.of(0, 0, 0))).toThrow('does not satisfy clause 2');
});

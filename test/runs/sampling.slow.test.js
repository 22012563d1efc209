import { describe, expect, test } from 'vitest';
import { uniformRandom } from '../../dist/basics/random.js';
import { shareOf } from '../../dist/search/sampling/share.js';
import { intervalOf, thin } from '../../dist/search/sampling/statistics.js';
import { estimated, problemOf, resultOf, searchOf } from '../support/engine.js';
import { outputOf, SMALL, SMALL_COUNT, SMALL_SPEC } from './support.js';

async function objectsOf(problem, roots) {
  const found = [];
  for await (const { count, objectAt } of searchOf(problem, { roots })) {
    for (let i = 0; i < count; i++) found.push(objectAt(i).join(''));
  }
  return found;
}

describe('shares', () => {
  test.each([
    [{ kind: 'graphs', vertices: 8 }, 3],
    [SMALL_SPEC, 2],
    [{ kind: 'matroids', elements: 2, rank: 0 }, 3],
  ])('of %j are disjoint, cover the search, keep its order and are even', async (spec, of) => {
    const problem = await problemOf(spec);
    const whole = await objectsOf(problem);
    const [lists, divisions] = [[], new Set()];
    for (let index = 0; index < of; index++) {
      const { roots, division } = await resultOf(shareOf(problem, { index, of }));
      divisions.add(division);
      lists.push(await objectsOf(problem, roots));
    }
    expect(divisions.size).toBe(1);
    expect(lists.flat().sort()).toEqual(whole.toSorted());
    for (const list of lists) {
      const members = new Set(list);
      expect(list).toEqual(whole.filter((object) => members.has(object)));
      expect(list.length).toBeLessThanOrEqual(Math.ceil((1.2 * whole.length) / of));
    }
  });

  test('cannot be certified', async () => {
    const problem = await problemOf(SMALL_SPEC);
    expect(() => searchOf(problem, { roots: [], certificate: 'unused' })).toThrow(/share/);
  });
});

describe('estimates', () => {
  test('thinning leaves each expected weight unchanged', () => {
    const cubes = [1, 50, 2, 2, 7, 1, 30, 3].map((weight, cube) => ({ cube, weight }));
    const random = uniformRandom(1);
    const means = cubes.map(() => 0);
    for (let trial = 0; trial < 20_000; trial++) {
      for (const { cube, weight } of thin(cubes, 4, random)) means[cube] += weight / 20_000;
    }
    expect(thin(cubes, 4, random)).toHaveLength(4);
    for (const { cube, weight } of cubes) expect(means[cube] / weight).toBeCloseTo(1, 1);
  });

  test('few samples, or samples without objects, give no upper bound', () => {
    expect(intervalOf(5, [10, 10])).toEqual({ value: 15, low: 5, high: Number.POSITIVE_INFINITY });
    expect(intervalOf(5, Array(20).fill(0)).high).toBe(Number.POSITIVE_INFINITY);
  });

  test('a large count is estimated to its order of magnitude', async () => {
    const problem = await problemOf({ kind: 'graphs', vertices: 10 });
    const { count, exact } = await estimated(problem, { seconds: 1.5 });
    expect(exact).toBe(false);
    expect(Math.abs(Math.log10(count.value / 12_005_168))).toBeLessThan(1);
  });

  test('a small count is exact', () => {
    expect(outputOf([...SMALL, '--estimate'])).toMatch(new RegExp(`^estimated count: +${SMALL_COUNT} \\(exact\\)`));
  });
});

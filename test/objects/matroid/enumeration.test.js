import { describe, expect, test } from 'vitest';
import { createProblem } from '../../../dist/objects/matroid/problem.js';
import { specToCount } from '../../../dist/objects/matroid/spec.js';
import { searchOf } from '../../support/engine.js';
import { basesOf, labelledLines, leastLineFinder, propertiesOf, range } from '../../support/matroids.js';
import { seededRandom } from '../../support/random.js';
import { sizesUpTo } from './support.js';

const CLASSES = ['loopless', 'simple', 'cosimple', 'paving', 'sparsePaving', 'connected', 'binary'];

async function lines(elements, rank, more = {}) {
  const problem = createProblem({ kind: 'matroids', elements, rank, ...more });
  const found = [];
  for await (const { count, objectAt } of searchOf(problem)) {
    for (const index of range(count)) {
      const values = objectAt(index);
      found.push(problem.decode(values).revlex);
    }
  }
  return found;
}

describe('against brute force', () => {
  test.each(sizesUpTo(6).filter(([n, r]) => n !== 6 || r !== 3))('%i elements, rank %i', async (n, r) => {
    const expected = [...new Set(labelledLines(n, r).map(leastLineFinder(n, r)))].sort();
    expect(await lines(n, r)).toEqual(expected);
  });

  test.each([
    [6, 3, 38],
    [7, 4, 108],
    [7, 5, 37],
  ])('each line for %i elements, rank %i is the least of its class', async (n, r, count) => {
    const found = await lines(n, r);
    expect(new Set(found).size).toBe(count);
    expect(found.map(leastLineFinder(n, r))).toEqual(found);
  });

  test.each(sizesUpTo(7))('classes and their combinations on %i elements, rank %i', async (n, r) => {
    const random = seededRandom(10 * n + r);
    const all = (await lines(n, r)).map((line) => ({ line, ...propertiesOf(basesOf(line, n, r), n, r) }));
    const choices = [
      ...CLASSES.map((name) => ({ names: [name], girth: 1 })),
      ...range(r + 3).map((girth) => ({ names: [], girth: girth + 1 })),
      ...range(8).map(() => ({ names: CLASSES.filter(() => random(4) === 0), girth: random(3) ? 1 : 1 + random(4) })),
    ];
    for (const { names, girth } of choices) {
      const classes = { ...Object.fromEntries(names.map((name) => [name, true])), girth };
      const expected = all.filter((each) => each.girth >= girth && names.every((name) => each[name]));
      const expectedLines = expected.map((each) => each.line);
      expect(await lines(n, r, classes), JSON.stringify(classes)).toEqual(expectedLines);
      if (n <= 6) expect(await lines(n, r, { ...classes, encoding: 'exchange' })).toEqual(expectedLines);
      const dual = specToCount({ elements: n, rank: r, ...classes }, { needsList: true });
      if (dual.rank !== r) expect(await lines(n, dual.rank, dual)).toHaveLength(expected.length);
    }
  });
});

// The published catalogues, filtered by the definitions: all, each of CLASSES, then simple and connected.
test.each([
  [7, 3, [108, 70, 23, 49, 23, 14, 52, 43, 22]],
  [8, 3, [325, 217, 68, 217, 68, 32, 187, 77, 67]],
  [8, 4, [940, 832, 617, 617, 322, 270, 731, 106, 592]],
])('class counts on %i elements, rank %i', async (n, r, expected) => {
  const counts = [];
  for (const classes of [{}, ...CLASSES.map((name) => ({ [name]: true })), { simple: true, connected: true }]) {
    counts.push((await lines(n, r, classes)).length);
  }
  expect(counts).toEqual(expected);
});

test('rank 2 has as many matroids as there are partitions into two or more classes and some loops', async () => {
  const partitions = (n, most) =>
    n === 0 ? 1 : range(Math.min(n, most)).reduce((sum, i) => sum + partitions(n - i - 1, i + 1), 0);
  const expected = range(16).reduce((sum, i) => sum + partitions(i + 1, i), 0);
  expect(await lines(16, 2)).toHaveLength(expected);
});

test.each([
  [24, 0, 1],
  [24, 1, 24],
  [24, 24, 1],
  [17, 16, 17],
  [9, 6, 1275],
  [10, 8, 128],
])('%i elements, rank %i: %i matroids', async (n, r, count) => {
  expect(new Set(await lines(n, r)).size).toBe(count);
});

import { describe, expect, test } from 'vitest';
import { isofree, linesOf } from '../../support/tools.js';

// Brute force for two columns: every way to pair up the elements of every matroid in the catalogue.

const range = (count) => Array.from({ length: count }, (_, i) => i);
const sizeOf = (mask) => mask.toString(2).replaceAll('0', '').length;
const masksOfSize = (elements, size) => range(1 << elements).filter((mask) => sizeOf(mask) === size);

function pairings(items) {
  if (items.length === 0) return [[]];
  const [first, ...rest] = items;
  return rest.flatMap((partner, i) => pairings(rest.toSpliced(i, 1)).map((others) => [first, partner, ...others]));
}

function rowPermutations(rows) {
  if (rows.length === 0) return [[]];
  return rows.flatMap((row, i) =>
    rowPermutations(rows.toSpliced(i, 1)).flatMap((rest) => [
      [2 * row, 2 * row + 1, ...rest],
      [2 * row + 1, 2 * row, ...rest],
    ]),
  );
}

function twoColumns(rank) {
  const elements = 2 * rank;
  const sets = masksOfSize(elements, rank);
  const places = new Map(sets.map((set, place) => [set, place]));
  const relabeller = (images) => {
    const imageOf = (set) => images.reduce((mask, image, element) => mask | (((set >> element) & 1) << image), 0);
    const sources = sets.map((set) => places.get(imageOf(set)));
    return (line) => sources.map((source) => line[source]).join('');
  };
  const group = rowPermutations(range(rank)).map(relabeller);
  const leastImages = new Map();
  const classOf = (line) => {
    if (!leastImages.has(line)) {
      const images = group.map((relabel) => relabel(line)).sort();
      for (const image of images) leastImages.set(image, images[0]);
    }
    return leastImages.get(line);
  };

  const rows = range(rank).map((row) => 3 << (2 * row));
  const arrangements = pairings(range(elements)).map(relabeller);
  const counterexamples = new Map();
  for (const matroid of linesOf(isofree(`matroids -n ${elements} -r ${rank} --loopless -j 1`).stdout)) {
    for (const line of arrangements.map((arrange) => arrange(matroid))) {
      const bases = sets.filter((_, place) => line[place] === '*');
      const isIndependent = (set) => bases.some((basis) => (basis & set) === set);
      const rainbow = bases.filter((basis) => rows.every((row) => basis & row));
      if (!rows.every(isIndependent) || rainbow.some((first) => rainbow.some((second) => !(first & second)))) continue;
      const simple = masksOfSize(elements, 2).every(isIndependent);
      counterexamples.set(classOf(line), { simple, rainbow: Math.min(rainbow.length, 1) });
    }
  }
  return { classOf, counterexamples: [...counterexamples] };
}

describe.each([2, 3, 4])('--all at rank %i with 2 columns', (rank) => {
  let expected;

  test.each([
    ['', () => true],
    [' --girth 3', ({ simple }) => simple],
    [' --rainbow 0', ({ rainbow }) => rainbow === 0],
    [' --rainbow 1', ({ rainbow }) => rainbow === 1],
  ])('lists each class of brute force once%s', (restriction, admits) => {
    expected ??= twoColumns(rank);
    const { stdout, status } = isofree(`rota -r ${rank} --columns 2 --all -j 1${restriction}`);
    const listed = linesOf(stdout).flatMap((line) => /^COUNTEREXAMPLE (.*)/.exec(line)?.[1] ?? []);
    const classes = expected.counterexamples.filter(([, facts]) => admits(facts)).map(([line]) => line);
    expect(status).toBe(0);
    expect(listed.map(expected.classOf).sort()).toEqual(classes.sort());
    expect(linesOf(stdout).at(-1)).toMatch(classes.length > 0 ? /^COUNTEREXAMPLE/ : /^HOLDS/);
    if (restriction === '') expect(classes.length > 0).toBe(rank > 2);
  });
});

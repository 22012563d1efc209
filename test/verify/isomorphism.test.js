import { expect, test } from 'vitest';
import { structureIsomorphism } from '../../dist/verify/isomorphism.js';
import { seededRandom, shuffled } from '../support/random.js';

const range = (length) => Array.from({ length }, (_, i) => i);

/** Here an object is its list of pairs. */
function onPairs(colours, ordered) {
  return structureIsomorphism((pairs) => ({ colours, relations: [{ arity: 2, ordered, members: pairs.flat() }] }));
}

function relabelled(pairs, points, random) {
  const map = shuffled(range(points), random);
  return shuffled(pairs, random).map((pair) => pair.map((point) => map[point]));
}

test.each([
  ['graphs on 5 vertices', [0, 0, 0, 0, 0], false, 34],
  ['digraphs on 3 vertices', [0, 0, 0], true, 16],
  ['graphs on 2 + 2 coloured vertices', [0, 0, 1, 1], false, 28],
])('finds the classes of %s', (_, colours, ordered, classes) => {
  const { invariant, isomorphic } = onPairs(colours, ordered);
  const points = range(colours.length);
  const pairs = points.flatMap((a) => points.filter((b) => (ordered ? a !== b : a < b)).map((b) => [a, b]));
  const found = [];
  for (let bits = 0; bits < 2 ** pairs.length; bits++) {
    const object = pairs.filter((_, i) => (bits >> i) & 1);
    const known = found.find((other) => isomorphic(object, other));
    if (known === undefined) found.push(object);
    else for (const depth of [1, 2, 3]) expect(invariant(object, depth)).toBe(invariant(known, depth));
  }
  expect(found.length).toBe(classes);
});

test("tells the rook's graph from the Shrikhande graph, though refinement cannot", () => {
  const cayley = (steps) =>
    range(16).flatMap((v) =>
      steps.map(([x, y]) => [v, 4 * (((v >> 2) + x) % 4) + ((v + y) % 4)]).filter(([a, b]) => a < b),
    );
  const rook = cayley(
    [1, 2, 3].flatMap((i) => [
      [0, i],
      [i, 0],
    ]),
  );
  const shrikhande = cayley(
    [1, 3].flatMap((i) => [
      [0, i],
      [i, 0],
      [i, i],
    ]),
  );
  const { invariant, isomorphic } = onPairs(new Array(16).fill(0), false);
  const random = seededRandom(1);
  expect(invariant(rook, 2)).toBe(invariant(shrikhande, 2));
  expect(invariant(rook, 3)).not.toBe(invariant(shrikhande, 3));
  expect(isomorphic(rook, shrikhande)).toBe(false);
  for (const graph of [rook, shrikhande]) expect(isomorphic(graph, relabelled(graph, 16, random))).toBe(true);
});

test('does not try every arrangement of points that are all alike', () => {
  const cycle = (first, length) => range(length).map((i) => [first + i, first + ((i + 1) % length)]);
  const { isomorphic } = onPairs(new Array(26).fill(0), false);
  expect(isomorphic(cycle(20, 6), [...cycle(20, 3), ...cycle(23, 3)])).toBe(false);
  expect(isomorphic(cycle(20, 6), cycle(3, 6))).toBe(true);
});

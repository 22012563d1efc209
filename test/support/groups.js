// Permutation groups as { points, generators, order }. Each order follows from the construction.
import { shuffled } from './random.js';

export const range = (length) => Array.from({ length }, (_, point) => point);
export const typed = (generators) => generators.map((images) => Uint16Array.from(images));
const factorial = (n) => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);
const cycle = (n, moved) =>
  range(n).map((point) => (moved.includes(point) ? moved.at(moved.indexOf(point) - 1) : point));
/** Each of `maps` is a function of a point. */
const groupOn = (points, maps, order) => ({ points, generators: maps.map((map) => range(points).map(map)), order });

export const symmetric = (n) => ({
  points: n,
  generators: [cycle(n, [0, 1]), cycle(n, range(n))],
  order: factorial(n),
});
export const coxeter = (n) => ({ ...symmetric(n), generators: range(n - 1).map((i) => cycle(n, [i, i + 1])) });
export const alternating = (n) => ({
  points: n,
  generators: [cycle(n, [0, 1, 2]), cycle(n, range(n).slice(1 - (n % 2)))],
  order: factorial(n) / 2n,
});
export const cyclic = (n) => groupOn(n, [(point) => (point + 1) % n], BigInt(n));
export const dihedral = (n) => groupOn(n, [(point) => (point + 1) % n, (point) => n - 1 - point], BigInt(2 * n));
export const FANO = { points: 7, generators: [cycle(7, range(7)), [0, 1, 4, 3, 2, 6, 5]], order: 168n };

/** AGL(d, 2). */
export function affine(d) {
  const n = 2 ** d;
  const order = range(d).reduce((product, i) => product * BigInt(n - 2 ** i), BigInt(n));
  return groupOn(n, [(x) => x ^ 1, (x) => (x >> 1) | ((x & 1) << (d - 1)), (x) => x ^ ((x >> 1) & 1)], order);
}

const inBlock = (block, size) => (images) => (point) =>
  Math.floor(point / size) === block ? block * size + images[point % size] : point;
const onBlocks = (size) => (images) => (point) => images[Math.floor(point / size)] * size + (point % size);

/** Independent copies. */
export function power({ points, generators, order }, copies) {
  const maps = range(copies).flatMap((block) => generators.map(inBlock(block, points)));
  return groupOn(points * copies, maps, order ** BigInt(copies));
}

export function wreath(inner, outer) {
  const maps = [...inner.generators.map(inBlock(0, inner.points)), ...outer.generators.map(onBlocks(inner.points))];
  return groupOn(inner.points * outer.points, maps, inner.order ** BigInt(outer.points) * outer.order);
}

export function grid(columns, rows) {
  const width = columns.points;
  const inRows = (images) => (point) => point - (point % width) + images[point % width];
  const maps = [...columns.generators.map(inRows), ...rows.generators.map(onBlocks(width))];
  return groupOn(width * rows.points, maps, columns.order * rows.order);
}

export function onSubsets({ points, generators, order }, size) {
  const sets = range(size).reduce(
    (sofar) => sofar.flatMap((set) => range(set[0] ?? points).map((p) => [p, ...set])),
    [[]],
  );
  const numbers = new Map(sets.map((set, number) => [String(set), number]));
  const onSet = (images) => (number) => numbers.get(String(sets[number].map((p) => images[p]).sort((a, b) => a - b)));
  return groupOn(sets.length, generators.map(onSet), order);
}

/** Turns two of the triangles at a time, in opposite senses. No upper bound is tight, so it needs Schreier-Sims. */
export function balancedTurns(triangles) {
  const turned = (point, by) => point - (point % 3) + ((point + by) % 3);
  const turn = (first) => (point) => turned(point, [1, 2][Math.floor(point / 3) - first] ?? 0);
  return groupOn(3 * triangles, range(triangles - 1).map(turn), 3n ** BigInt(triangles - 1));
}

/** The same group on renamed points, by generators that move nearly all of them. */
export function scrambled({ points, generators, order }, random) {
  const slots = range(generators.length + 2).map((slot) => generators[slot % generators.length]);
  for (let round = 0; round < 50 * slots.length; round++) {
    const slot = random(slots.length);
    const other = slots[(slot + 1 + random(slots.length - 1)) % slots.length];
    slots[slot] = slots[slot].map((point) => other[point]);
  }
  const names = shuffled(range(points), random);
  const renamed = (images) => (name) => names[images[names.indexOf(name)]];
  return groupOn(points, slots.map(renamed), order);
}

/** A subgroup of a small group of some shape, with all its elements. */
export function smallGroup(random) {
  const [two, three, four] = [2, 3, 4].map(symmetric);
  const shapes = [symmetric(6), wreath(two, four), wreath(four, two), wreath(three, three), grid(three, four)];
  shapes.push(power(three, 3), power(two, 5), onSubsets(symmetric(5), 2), affine(3), wreath(alternating(4), two));
  const { points, generators: all } = scrambled(shapes[random(shapes.length)], random);
  const generators = all.slice(0, 1 + random(4));
  const elements = new Map([[String(range(points)), range(points)]]);
  for (const element of elements.values()) {
    for (const images of generators) {
      const next = element.map((point) => images[point]);
      if (!elements.has(String(next))) elements.set(String(next), next);
    }
  }
  return { points, generators, order: BigInt(elements.size), elements: [...elements.values()] };
}

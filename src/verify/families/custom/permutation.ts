import { Links } from '../../invariance/constraints.js';

/** Maps point i to the entry at i. */
export type Permutation = Uint16Array;

export function identity(points: number): Permutation {
  return new Uint16Array(points).map((_, point) => point);
}

/** `first`, then `second`. The result may be written over `first`. */
export function product(
  first: Permutation,
  second: Permutation,
  result: Permutation = new Uint16Array(first.length),
): Permutation {
  for (let point = 0; point < first.length; point++) result[point] = second[first[point]];
  return result;
}

export function inverse(permutation: Permutation): Permutation {
  const result = new Uint16Array(permutation.length);
  for (let point = 0; point < permutation.length; point++) result[permutation[point]] = point;
  return result;
}

/** −1 for the identity. */
export function firstMoved(permutation: Permutation): number {
  for (let point = 0; point < permutation.length; point++) if (permutation[point] !== point) return point;
  return -1;
}

/** By point: the least point of its orbit. */
export function leastInOrbits(points: number, generators: readonly Permutation[]): Int32Array {
  const orbits = new Links(points);
  for (const generator of generators) for (let point = 0; point < points; point++) orbits.join(point, generator[point]);
  return orbits.roots();
}

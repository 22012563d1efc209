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
  const least = new Int32Array(points).fill(-1);
  for (let first = 0; first < points; first++) {
    for (const stack = [first]; stack.length > 0; ) {
      const point = stack.pop() as number;
      if (least[point] >= 0) continue;
      least[point] = first;
      for (const generator of generators) stack.push(generator[point]);
    }
  }
  return least;
}

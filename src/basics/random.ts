/** A bijection of the 32-bit integers that scatters them. Sums of its values serve as hashes of multisets. */
export function scatter(value: number): number {
  const first = Math.imul(value ^ (value >>> 16) ^ 0x3c6ef372, 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** Numbers from 0 to below 1, by SplitMix32. */
export function uniformRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
}

import { leastOf } from '../../basics/bit-sets.js';
import { binomial } from '../../basics/combinatorics.js';

// Sets of elements are bit masks here, which is why there are at most 30 elements.

/** The subsets of one size in colexicographic order, which is the numerical order of their masks. */
export function subsetsOfSize(elements: number, size: number): Int32Array {
  const subsets = new Int32Array(binomial(elements, size));
  let set = (1 << size) - 1;
  for (let i = 0; i < subsets.length; i++) {
    subsets[i] = set;
    // Gosper's step to the next mask with as many bits.
    const carried = set + (set & -set);
    set = carried | (((set ^ carried) >>> 2) >>> leastOf(set));
  }
  return subsets;
}

/**
 * One variable for each set of at most `rank` elements, true where the set is independent. The sets of `rank` elements
 * come first, from variable 1 and in colexicographic order; then those of one element fewer, down to the empty set.
 */
export class SetVariables {
  readonly count: number;
  /** By variable. */
  readonly sets: Int32Array;
  /** By size: its first variable. */
  private readonly firsts: Int32Array;
  /** C(element, place + 1) at `place * elements + element`. */
  private readonly binomials: Int32Array;

  constructor(
    readonly elements: number,
    readonly rank: number,
    /** Smaller sets get no variable. */
    readonly leastSize = 0,
  ) {
    this.firsts = new Int32Array(rank + 1);
    let next = 1;
    for (let size = rank; size >= leastSize; size--) {
      this.firsts[size] = next;
      next += binomial(elements, size);
    }
    this.count = next - 1;
    this.sets = new Int32Array(next);
    for (let size = leastSize; size <= rank; size++) this.sets.set(subsetsOfSize(elements, size), this.firsts[size]);
    this.binomials = Int32Array.from({ length: rank * elements }, (_, i) =>
      binomial(i % elements, Math.floor(i / elements) + 1),
    );
  }

  variableOf(set: number): number {
    let index = 0;
    let size = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) index += this.binomials[size++ * this.elements + leastOf(rest)];
    return this.firsts[size] + index;
  }

  ofSize(size: number): Int32Array {
    if (size < this.leastSize || size > this.rank) return new Int32Array(0);
    return this.sets.subarray(this.firsts[size], this.firsts[size] + binomial(this.elements, size));
  }
}

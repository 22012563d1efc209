import { leastOf, select, sizeOf } from '../basics/bit-sets.js';
import { binomial } from '../basics/combinatorics.js';

// Sets of elements are bit masks here, which is why there are at most 24 elements.

const NONE = new Int32Array(0);
const knownSubsets: Int32Array[][] = [];

/** The subsets of one size in colexicographic order, which is the numerical order of their masks. The list is shared. */
export function subsetsOfSize(elements: number, size: number): Int32Array {
  if (size < 0) return NONE;
  knownSubsets[elements] ??= [];
  knownSubsets[elements][size] ??= listSubsets(elements, size);
  return knownSubsets[elements][size];
}

function listSubsets(elements: number, size: number): Int32Array {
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

/** A map from at most 24 positions to elements. It keeps the image of each subset of six positions, so a set takes four lookups. */
export class Images {
  private readonly words = new Int32Array(4 << 6);

  /** Positions must be placed in increasing order. Placing one again spoils those after it. */
  place(position: number, bit: number): void {
    const words = this.words;
    const start = ((position / 6) | 0) << 6;
    const below = 1 << (position % 6);
    for (let at = start; at < start + below; at++) words[at + below] = words[at] | bit;
  }

  /** The positions stand for the elements of the set, in order. */
  placeAll(set: number): void {
    for (let rest = set, position = 0; rest !== 0; rest &= rest - 1) this.place(position++, rest & -rest);
  }

  of(positions: number): number {
    const words = this.words;
    const low = words[positions & 63] | words[64 + ((positions >> 6) & 63)];
    return positions < 4096 ? low : low | words[128 + ((positions >> 12) & 63)] | words[192 + (positions >> 18)];
  }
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
  private table: Int32Array | undefined;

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

  /** `variableOf`, by set, for hot loops. The array is large, but only the pages that hold a variable are ever touched. */
  get bySet(): Int32Array {
    if (this.table === undefined) {
      this.table = new Int32Array(1 << this.elements);
      for (let variable = 1; variable <= this.count; variable++) this.table[this.sets[variable]] = variable;
    }
    return this.table;
  }

  /** By variable: that of its set's image. */
  imagesUnder(permutation: readonly number[]): Int32Array {
    const images = new Images();
    for (const [element, image] of permutation.entries()) images.place(element, 1 << image);
    return this.sets.map((set, variable) => variable && this.variableOf(images.of(set)));
  }

  ofSize(size: number): Int32Array {
    if (size < this.leastSize || size > this.rank) return new Int32Array(0);
    return this.sets.subarray(this.firsts[size], this.firsts[size] + binomial(this.elements, size));
  }
}

/** The sets of one size, on so many elements, that avoid `set`. */
export function subsetsOutside(set: number, elements: number, size: number): Int32Array {
  const outside = ((1 << elements) - 1) & ~set;
  return subsetsOfSize(sizeOf(outside), size).map((choice) => select(choice, outside));
}

import type { Group } from '../../family.js';

/**
 * One variable for each set of at most `rank` of the elements 0, 1, ...: first the sets of `rank` elements, from 1 and
 * in colexicographic order, then those of one element fewer, down to the empty set. Below, a set is its variable.
 */
export class SetVariables {
  readonly count: number;
  /** How many sets have `rank` elements. */
  readonly largest: number;
  readonly ground: readonly number[];
  /** `binomials[k][n]` is n choose k. */
  private readonly binomials: number[][] = [];
  /** By size: the first variable. */
  private readonly firsts: number[] = [];
  private readonly knownElements: (readonly number[] | undefined)[];
  private readonly knownSupersets: (readonly number[] | undefined)[];
  private readonly sorted: Int32Array;

  constructor(
    readonly elements: number,
    readonly rank: number,
  ) {
    for (let k = 0; k <= rank; k++) {
      const row = [k === 0 ? 1 : 0];
      for (let n = 1; n <= elements; n++) row.push(k === 0 ? 1 : row[n - 1] + this.binomials[k - 1][n - 1]);
      this.binomials.push(row);
    }
    let next = 1;
    for (let size = rank; size >= 0; size--) {
      this.firsts[size] = next;
      next += this.binomials[size][elements];
    }
    this.count = next - 1;
    this.largest = this.binomials[rank][elements];
    this.ground = Array.from({ length: elements }, (_, element) => element);
    this.knownElements = new Array(next);
    this.knownSupersets = new Array(next);
    this.sorted = new Int32Array(rank);
  }

  get empty(): number {
    return this.count;
  }

  /** Whether a literal is the positive one of a set. */
  isSet(literal: number): boolean {
    return literal >= 1 && literal <= this.count;
  }

  sizeOf(set: number): number {
    return this.elementsOf(set).length;
  }

  /** In increasing order. */
  elementsOf(set: number): readonly number[] {
    this.knownElements[set] ??= this.decode(set);
    return this.knownElements[set];
  }

  /** The set of at most `rank` different elements, given in any order, after `map` is applied to each. */
  setOf(elements: readonly number[], map: readonly number[] = this.ground): number {
    const sorted = this.sorted;
    for (let i = 0; i < elements.length; i++) {
      const element = map[elements[i]];
      let at = i;
      for (; at > 0 && sorted[at - 1] > element; at--) sorted[at] = sorted[at - 1];
      sorted[at] = element;
    }
    let set = this.firsts[elements.length];
    for (let i = 0; i < elements.length; i++) set += this.binomials[i + 1][sorted[i]];
    return set;
  }

  /** For a set S of fewer than `rank` elements: at index e, the set S + e, which is S itself if it holds e. */
  supersetsOf(set: number): readonly number[] {
    this.knownSupersets[set] ??= this.extendByEach(set);
    return this.knownSupersets[set];
  }

  /** The sets of `rank` elements that pass a test. */
  largestWhere(test: (elements: readonly number[]) => boolean): number[] {
    const sets: number[] = [];
    for (let set = 1; set <= this.largest; set++) if (test(this.elementsOf(set))) sets.push(set);
    return sets;
  }

  /** The permutations of the elements that pass a test, acting on the sets. */
  group(contains: Group['contains']): Group {
    const image: Group['image'] = (set, witness) => this.setOf(this.elementsOf(set), witness);
    return { points: this.elements, variables: this.count, contains, image };
  }

  private extendByEach(set: number): number[] {
    const elements = this.elementsOf(set);
    return this.ground.map((element) => (elements.includes(element) ? set : this.setOf([...elements, element])));
  }

  private decode(set: number): number[] {
    const size = this.firsts.findIndex((first) => first <= set);
    const elements = new Array<number>(size);
    let rest = set - this.firsts[size];
    for (let k = size, element = this.elements - 1; k > 0; k--, element--) {
      while (this.binomials[k][element] > rest) element--;
      elements[k - 1] = element;
      rest -= this.binomials[k][element];
    }
    return elements;
  }
}

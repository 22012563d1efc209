import { binomial } from '../../../basics/combinatorics.js';

/**
 * The sets of at most `rank` elements, numbered as by `SetVariables`, with the steps between them. A set is known by
 * its variable, and not by a bit mask, so there may be up to 64 elements.
 */
export class SetTable {
  /** The last variable. */
  readonly emptySet: number;
  /** The sets from this one on have fewer than `rank` elements. */
  readonly firstSmall: number;
  /** By set. */
  readonly sizes: Uint8Array;
  /** At `set * rank + i`: its element number i, counting from the least. */
  readonly members: Uint8Array;
  /** At `set * rank + i`: the set without that element. */
  readonly facets: Int32Array;
  /** At `(set − firstSmall) * elements + element`: the set with that element. */
  private readonly extensions: Int32Array;
  /** By size: its first set. */
  private readonly firsts: number[] = [];

  constructor(
    readonly elements: number,
    readonly rank: number,
  ) {
    let next = 1;
    for (let size = rank; size >= 0; size--) {
      this.firsts[size] = next;
      next += binomial(this.elements, size);
    }
    this.emptySet = next - 1;
    this.firstSmall = this.firsts[rank - 1];
    this.sizes = new Uint8Array(next);
    this.members = new Uint8Array(next * rank);
    this.facets = new Int32Array(next * rank);
    this.extensions = new Int32Array((next - this.firstSmall) * this.elements);
    for (let size = 1; size <= rank; size++) this.tabulate(size);
  }

  /** The set must be small, and must lack the element. */
  plus(set: number, element: number): number {
    return this.extensions[(set - this.firstSmall) * this.elements + element];
  }

  /** The set itself, if it lacks the element. */
  minus(set: number, element: number): number {
    const first = set * this.rank;
    for (let at = first; at < first + this.sizes[set]; at++) if (this.members[at] === element) return this.facets[at];
    return set;
  }

  setOf(elements: readonly number[]): number {
    return elements.reduce((set, element) => this.plus(set, element), this.emptySet);
  }

  elementsOf(set: number): number[] {
    return Array.from(this.members.subarray(set * this.rank, set * this.rank + this.sizes[set]));
  }

  /** The sets from this one on have at most `size` elements. */
  firstOfSize(size: number): number {
    return this.firsts[size];
  }

  /** In colexicographic order, each greatest element follows all the smaller sets of the elements below it. */
  private tabulate(size: number): void {
    const { rank, elements, members, facets, firstSmall } = this;
    let set = this.firsts[size];
    for (let greatest = size - 1; greatest < elements; greatest++) {
      const end = this.firsts[size - 1] + binomial(greatest, size - 1);
      for (let rest = this.firsts[size - 1]; rest < end; rest++, set++) {
        this.sizes[set] = size;
        for (let i = 0; i < size; i++) {
          const member = i < size - 1 ? members[rest * rank + i] : greatest;
          const facet = i < size - 1 ? this.plus(facets[rest * rank + i], greatest) : rest;
          members[set * rank + i] = member;
          facets[set * rank + i] = facet;
          this.extensions[(facet - firstSmall) * elements + member] = set;
        }
      }
    }
  }
}

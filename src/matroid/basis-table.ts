import { subsetsOfSize } from './subsets.js';

const BASIS = 0x2a;

/**
 * A family of r-sets, at first empty, in the form that the algorithms here read. A ridge, as in a simplicial complex, is
 * a set of r − 1 elements.
 */
export class BasisTable {
  /**
   * By r-set: 1 if it is in the family. By ridge: the elements that complete it to such a set. For a matroid they are
   * a cocircuit, or none. The array is large, but only the pages that hold these sets are ever touched.
   */
  readonly entries: Int32Array;
  /** All r-sets, in the order of a line. */
  readonly sets: Int32Array;

  constructor(
    readonly elements: number,
    readonly rank: number,
  ) {
    this.entries = new Int32Array(1 << elements);
    this.sets = subsetsOfSize(elements, rank);
  }

  toggle(set: number): void {
    const entries = this.entries;
    entries[set] ^= 1;
    for (let rest = set; rest !== 0; rest &= rest - 1) entries[set ^ (rest & -rest)] ^= rest & -rest;
  }

  /** For the r-set at this place of a line. */
  set(place: number, isBasis: boolean): void {
    if (this.entries[this.sets[place]] !== (isBasis ? 1 : 0)) this.toggle(this.sets[place]);
  }

  /** Takes the bases of a revlex line. That is quickest where it is much like the last. */
  load(line: string): this {
    for (let place = 0; place < this.sets.length; place++) this.set(place, line.charCodeAt(place) === BASIS);
    return this;
  }

  /** The first set of the family, or −1. */
  first(): number {
    const { entries, sets } = this;
    for (let place = 0; place < sets.length; place++) if (entries[sets[place]] === 1) return sets[place];
    return -1;
  }
}

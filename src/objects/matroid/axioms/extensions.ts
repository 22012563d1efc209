import { variableOf } from '../../../sat/literal.js';
import type { Trail } from '../../../sat/trail.js';
import type { SetTable } from './set-table.js';

// Each small set X has these four masks of elements, for each word of 32 elements. The first two are in the order of a
// variable's literals.
/** The e for which X + e is known to be independent. */
export const FREE = 0;
/** The e for which X + e is known to be dependent, and the members of X. */
export const SPANNED = 1;
export const MEMBERS = 2;
/** The e for which X + e is in focus. */
export const FOCUSED = 3;
export const MASKS_PER_WORD = 4;

/** What the trail says about each set's extensions by one element, as bit masks. */
export class Extensions {
  /** At `(set << shift) + MASKS_PER_WORD * word + mask`. The entries of the largest sets are never touched. */
  readonly masks: Int32Array;
  readonly shift: number;
  /** One, or for more than 32 elements two. */
  readonly words: number;
  /** By variable that the masks reflect: its place on the trail. */
  readonly places: Int32Array;
  /** The masks reflect the trail up to here. */
  private noted = 0;

  constructor(
    private readonly table: SetTable,
    private readonly trail: Trail,
  ) {
    this.words = (table.elements + 31) >> 5;
    this.shift = Math.log2(MASKS_PER_WORD * this.words) | 0;
    this.places = new Int32Array(trail.levels.length);
    this.masks = new Int32Array((table.emptySet + 1) << this.shift);
    for (let set = table.firstSmall; set <= table.emptySet; set++) {
      for (let i = 0; i < table.sizes[set]; i++) {
        const member = table.members[set * table.rank + i];
        const at = this.at(set, member >> 5);
        this.masks[at + MEMBERS] |= 1 << member;
        this.masks[at + SPANNED] |= 1 << member;
      }
    }
  }

  /** Where the masks of a small set start. */
  at(set: number, word: number): number {
    return (set << this.shift) + MASKS_PER_WORD * word;
  }

  /** The elements of this word that there are. */
  everything(word: number): number {
    const count = this.table.elements - 32 * word;
    return count >= 32 ? -1 : ~(-1 << count);
  }

  catchUp(): void {
    const { literals, size } = this.trail;
    for (let place = this.noted; place < size; place++) {
      this.places[variableOf(literals[place])] = place;
      this.toggle(variableOf(literals[place]), literals[place] & 1);
    }
    this.noted = size;
  }

  backtrack(trailSize: number): void {
    const literals = this.trail.literals;
    for (let place = trailSize; place < this.noted; place++) {
      this.toggle(variableOf(literals[place]), literals[place] & 1);
    }
    if (this.noted > trailSize) this.noted = trailSize;
  }

  /** Flips the set's bit in one mask of each of its facets. */
  toggle(set: number, mask: number): void {
    const { masks, shift } = this;
    const { rank, sizes, members, facets } = this.table;
    // A user's formula has further variables.
    if (set >= sizes.length) return;
    const end = set * rank + sizes[set];
    for (let i = set * rank; i < end; i++) {
      const member = members[i];
      masks[(facets[i] << shift) + MASKS_PER_WORD * (member >> 5) + mask] ^= 1 << member;
    }
  }
}

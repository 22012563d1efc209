import { isNegative, variableOf } from '../../sat/literal.js';
import type { Trail } from '../../sat/trail.js';
import type { Grid } from './grid.js';

// Each small set X has these three masks of elements, for each word of 32 elements.
/** The e for which X + e is known to be independent. */
export const FREE = 0;
/** The e for which X + e is known to be dependent, and the members of X. */
export const SPANNED = 1;
export const MEMBERS = 2;
const MASK_SHIFT = 2;

/** What the trail says about each set's extensions by one element, as bit masks. */
export class Extensions {
  readonly masks: Int32Array;
  /** One, or for more than 32 elements two. */
  readonly words: number;
  private readonly smallSets: number;
  /** The masks reflect the trail up to here. */
  private noted = 0;

  constructor(
    private readonly grid: Grid,
    private readonly trail: Trail,
  ) {
    this.words = (grid.elements + 31) >> 5;
    this.smallSets = grid.emptySet + 1 - grid.firstSmall;
    this.masks = new Int32Array((this.words * this.smallSets) << MASK_SHIFT);
    for (let set = grid.firstSmall; set <= grid.emptySet; set++) {
      for (let i = 0; i < grid.sizes[set]; i++) {
        const member = grid.members[set * grid.rank + i];
        const at = this.at(set, member >> 5);
        this.masks[at + MEMBERS] |= 1 << member;
        this.masks[at + SPANNED] |= 1 << member;
      }
    }
  }

  /** Where the masks of a small set start. */
  at(set: number, word: number): number {
    return (word * this.smallSets + set - this.grid.firstSmall) << MASK_SHIFT;
  }

  /** The elements of this word that there are. */
  everything(word: number): number {
    const count = this.grid.elements - 32 * word;
    return count >= 32 ? -1 : ~(-1 << count);
  }

  catchUp(): void {
    const size = this.trail.size;
    if (this.noted < size) this.toggle(this.noted, size);
    this.noted = size;
  }

  backtrack(trailSize: number): void {
    if (this.noted <= trailSize) return;
    this.toggle(trailSize, this.noted);
    this.noted = trailSize;
  }

  private toggle(from: number, to: number): void {
    const { masks } = this;
    const { rank, sizes, members, facets } = this.grid;
    const literals = this.trail.literals;
    for (let place = from; place < to; place++) {
      const set = variableOf(literals[place]);
      const mask = isNegative(literals[place]) ? SPANNED : FREE;
      const end = set * rank + sizes[set];
      for (let i = set * rank; i < end; i++) masks[this.at(facets[i], members[i] >> 5) + mask] ^= 1 << members[i];
    }
  }
}

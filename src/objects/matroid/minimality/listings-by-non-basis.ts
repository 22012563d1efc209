import { IntVector } from '../../../sat/int-vector.js';
import { append, type Ridges } from './prefix.js';

/** They take at most about 4 MB. */
const MOST_ENTRIES = 1 << 20;
const UNKNOWN = -1;
const END = -1;

/** For each non-basis of the last block: the listings that it alone adds to those of the first ancestor. */
export class ListingsByNonBasis {
  /** A record has for each length with listings that length, the number of entries, and those. `END` closes it. */
  private readonly records = new IntVector();
  /** By place in the block. */
  private readonly recordAt: Int32Array;
  /** By length: where the first ancestor's listings end. */
  private readonly ends: Int32Array;

  /** `listings` are those of all elements, by length. */
  constructor(
    private readonly ridges: Ridges,
    private readonly listings: readonly IntVector[],
  ) {
    this.recordAt = new Int32Array(ridges.below[ridges.elements - 1]).fill(UNKNOWN);
    this.ends = new Int32Array(ridges.elements);
  }

  /** The listings are those of a new first ancestor. */
  restart(): void {
    const { ends, listings, records } = this;
    if (records.size > 0) this.recordAt.fill(UNKNOWN);
    records.clear();
    for (let length = 0; length < ends.length; length++) ends[length] = listings[length].size;
  }

  /** The listings are those of the first ancestor with this non-basis. */
  remember(nonBasis: number): void {
    const { ends, listings, records } = this;
    if (records.size > MOST_ENTRIES) return;
    this.recordAt[this.placeOf(nonBasis)] = records.size;
    for (let length = 0; length < ends.length; length++) {
      if (listings[length].size === ends[length]) continue;
      records.push(length);
      records.push(listings[length].size - ends[length]);
      append(records, listings[length].data, ends[length], listings[length].size);
    }
    records.push(END);
  }

  /** Appends to the listings what is remembered of this non-basis. Returns false if nothing is. */
  recall(nonBasis: number): boolean {
    const { listings } = this;
    const data = this.records.data;
    let at = this.recordAt[this.placeOf(nonBasis)];
    if (at === UNKNOWN) return false;
    while (data[at] !== END) {
      const next = at + 2 + data[at + 1];
      append(listings[data[at]], data, at + 2, next);
      at = next;
    }
    return true;
  }

  private placeOf(nonBasis: number): number {
    return this.ridges.places[nonBasis ^ (1 << (this.ridges.elements - 1))];
  }
}

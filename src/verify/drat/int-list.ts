import { InputError } from '../../formats/input-error.js';

/** Positions in a list are themselves stored as 32-bit integers. */
const MOST_ENTRIES = 2 ** 31 - 1;

/** A growable list of 32-bit integers. Capacity that is never written costs no memory. */
export class IntList {
  data: Int32Array;
  size = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(Math.min(capacity, MOST_ENTRIES));
  }

  push(value: number): void {
    if (this.size === this.data.length) this.grow(this.size + 1);
    this.data[this.size++] = value;
  }

  /** Appends `count` entries and returns the position of the first. It may replace `data`. */
  extend(count: number): number {
    const start = this.size;
    if (start + count > this.data.length) this.grow(start + count);
    this.size += count;
    return start;
  }

  /** The entries, not copied. */
  view(): Int32Array {
    return this.data.subarray(0, this.size);
  }

  private grow(needed: number): void {
    if (needed > MOST_ENTRIES)
      throw new InputError('the proof is too large: the limit is about 2,000,000,000 literals');
    const grown = new Int32Array(Math.min(Math.max(needed, 2 * this.data.length), MOST_ENTRIES));
    grown.set(this.data.subarray(0, this.size));
    this.data = grown;
  }
}

/** The table itself if it has so many entries, or else a longer copy. */
export function grownTo<Table extends Int32Array | Int8Array | Float64Array>(table: Table, length: number): Table {
  if (length <= table.length) return table;
  const grown = new (table.constructor as new (length: number) => Table)(Math.max(length, 2 * table.length));
  grown.set(table);
  return grown;
}

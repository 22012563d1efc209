/** A growable list of 32-bit integers. Growth replaces `data`, so read it again after a push. */
export class IntVector {
  data: Int32Array;
  size = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.size === this.data.length) this.reserve(1);
    this.data[this.size++] = value;
  }

  clear(): void {
    this.size = 0;
  }

  /** Makes room for `extra` more entries. */
  reserve(extra: number): void {
    if (this.size + extra <= this.data.length) return;
    const grown = new Int32Array(Math.max(this.size + extra, 2 * this.data.length));
    grown.set(this.data);
    this.data = grown;
  }

  /** The entries, not copied. */
  view(): Int32Array {
    return this.data.subarray(0, this.size);
  }
}

type NumberArray = Int8Array | Uint8Array | Int32Array | Float32Array | Float64Array;

/** A longer copy, whose new entries are 0. */
export function widened<T extends NumberArray>(array: T, length: number): T {
  const wider = new (array.constructor as new (length: number) => T)(length);
  wider.set(array);
  return wider;
}

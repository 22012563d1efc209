const MINUS = 0x2d;
const ZERO = 0x30;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const BYTES_PER_UNIT = 3;

/** A growable run of bytes, for output that is too plentiful to go through strings. */
export class ByteBuffer {
  data: Buffer;
  size = 0;

  constructor(capacity = 1 << 12) {
    this.data = Buffer.allocUnsafeSlow(capacity);
  }

  /** Makes room for `extra` more bytes. It may replace `data`. */
  reserve(extra: number): void {
    if (this.size + extra <= this.data.length) return;
    const grown = Buffer.allocUnsafeSlow(Math.max(this.size + extra, 2 * this.data.length));
    this.data.copy(grown, 0, 0, this.size);
    this.data = grown;
  }

  byte(value: number): void {
    if (this.size === this.data.length) this.reserve(1);
    this.data[this.size++] = value;
  }

  text(value: string): void {
    this.reserve(BYTES_PER_UNIT * value.length);
    this.size += this.data.write(value, this.size);
  }

  /** A 32-bit integer, in decimal. */
  integer(value: number): void {
    if (value < 0) this.byte(MINUS);
    let rest = Math.abs(value);
    let digits = 1;
    for (let bound = 10; bound <= rest; bound *= 10) digits++;
    this.reserve(digits);
    for (let place = this.size + digits - 1; place >= this.size; place--) {
      const tens = (rest / 10) | 0;
      this.data[place] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.size += digits;
  }

  /** In groups of 7 bits from the lowest, as binary proofs have it. */
  varint(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte(0x80 | (rest & 0x7f));
    this.byte(rest);
  }

  /** The bytes so far, not copied. */
  view(): Buffer {
    return this.data.subarray(0, this.size);
  }
}

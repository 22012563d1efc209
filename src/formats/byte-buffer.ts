export const MINUS = 0x2d;
const ZERO = 0x30;
/** Of a 32-bit integer. */
export const MOST_DIGITS = 10;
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
    this.reserve(MOST_DIGITS);
    this.size = writeDigits(this.data, this.size, Math.abs(value));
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

/** Writes a whole number of up to 2^31 in decimal, and returns where it ends. */
export function writeDigits(data: Uint8Array, start: number, value: number): number {
  let end = start + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  for (let place = end - 1, rest = value >>> 0; place >= start; place--) {
    const tens = (rest / 10) >>> 0;
    data[place] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}

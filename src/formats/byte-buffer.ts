export const MINUS = 0x2d;
const ZERO = 0x30;
/** Of a 32-bit integer. */
export const MOST_DIGITS = 10;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const BYTES_PER_UNIT = 3;

// Made at first use, since a count needs neither.
let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

export function textOf(bytes: Uint8Array): string {
  decoder ??= new TextDecoder();
  return decoder.decode(bytes);
}

/** Where bytes go that are written a record at a time, such as a file. */
export interface ByteSink {
  readonly buffer: ByteBuffer;
  /** Call this after each record that was put into `buffer`. */
  flushIfFull(): void;
  /** Replaces bytes already written, such as a header whose figures were not yet known. */
  overwrite(position: number, text: string): void;
  close(): void;
}

/** A growable run of bytes, for output that is too plentiful to go through strings. */
export class ByteBuffer {
  data: Uint8Array;
  size = 0;

  constructor(capacity = 1 << 12) {
    this.data = new Uint8Array(capacity);
  }

  /** Makes room for `extra` more bytes. It may replace `data`. */
  reserve(extra: number): void {
    if (this.size + extra <= this.data.length) return;
    const grown = new Uint8Array(Math.max(this.size + extra, 2 * this.data.length));
    grown.set(this.view());
    this.data = grown;
  }

  byte(value: number): void {
    if (this.size === this.data.length) this.reserve(1);
    this.data[this.size++] = value;
  }

  text(value: string): void {
    this.reserve(BYTES_PER_UNIT * value.length);
    encoder ??= new TextEncoder();
    this.size += encoder.encodeInto(value, this.data.subarray(this.size)).written;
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
  view(): Uint8Array {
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

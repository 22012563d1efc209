import { ByteBuffer, textOf } from '../../../formats/byte-buffer.js';
import { IntList } from '../../../verify/drat/int-list.js';

export const EMPTY_HASH = 0x811c9dc5 | 0;

export function hashWith(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

/** Numbers the different words of a text from 0, without making a string of each occurrence. */
export class Names {
  private readonly bytes = new ByteBuffer();
  /** Where each name starts in `bytes`, and where the last one ends. */
  private readonly starts = new IntList();
  /** Open addressing, on pairs: a hash, and 1 more than a name's number. */
  private slots = new Int32Array(1 << 11);
  private readonly texts = new Map<number, string>();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.size - 1;
  }

  /** `hash` is that of the bytes, by `hashWith`. */
  numberOf(source: Buffer, start: number, end: number, hash: number): number {
    const { slots } = this;
    let slot = slotOf(hash, slots);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === hash && this.spells(slots[slot + 1] - 1, source, start, end)) return slots[slot + 1] - 1;
    }
    for (let at = start; at < end; at++) this.bytes.byte(source[at]);
    this.starts.push(this.bytes.size);
    slots[slot] = hash;
    slots[slot + 1] = this.count;
    if (4 * this.count > slots.length) this.grow();
    return this.count - 1;
  }

  firstByteOf(name: number): number {
    return this.bytes.data[this.starts.data[name]];
  }

  textOf(name: number): string {
    let text = this.texts.get(name);
    if (text === undefined) {
      text = textOf(this.bytes.data.subarray(this.starts.data[name], this.starts.data[name + 1]));
      this.texts.set(name, text);
    }
    return text;
  }

  private spells(name: number, source: Buffer, start: number, end: number): boolean {
    const from = this.starts.data[name];
    if (this.starts.data[name + 1] - from !== end - start) return false;
    const { data } = this.bytes;
    for (let i = 0; i < end - start; i++) if (data[from + i] !== source[start + i]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let slot = slotOf(old[at], slots);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[at];
      slots[slot + 1] = old[at + 1];
    }
    this.slots = slots;
  }
}

function slotOf(hash: number, slots: Int32Array): number {
  return ((hash ^ (hash >>> 15)) << 1) & (slots.length - 1);
}

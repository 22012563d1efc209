import { scatter } from '../basics/random.js';

export const NO_LEMMA = 0;
/** Marks the slot of a lemma that was taken, past which a search must go on. */
const TAKEN = -1;
const LEAST_SLOTS = 1 << 10;

/**
 * The numbers of lemmas, by a hash of 64 bits in which the order of literals does not count. A collision would delete
 * the wrong lemma, which can make a checker reject a proof, and never accept one.
 */
export class LemmaNumbers {
  private ids = new Float64Array(LEAST_SLOTS);
  /** Two words a slot. */
  private hashes = new Int32Array(2 * LEAST_SLOTS);
  private usedSlots = 0;
  /** The hash of the clause at hand. */
  private readonly hash = new Int32Array(2);

  /** The number must be positive. A clause may be added more than once. */
  add(literals: Int32Array, start: number, size: number, id: number): void {
    this.hashClause(literals, start, size);
    this.insert(this.hash[0], this.hash[1], id);
    if (2 * this.usedSlots > this.ids.length) this.rebuild();
  }

  /** The number of one lemma with these literals. */
  find(literals: Int32Array, start: number, size: number): number {
    return this.ids[this.slotOf(literals, start, size)];
  }

  /** As `find`, and forgets that lemma. */
  take(literals: Int32Array, start: number, size: number): number {
    const slot = this.slotOf(literals, start, size);
    const id = this.ids[slot];
    if (id !== NO_LEMMA) this.ids[slot] = TAKEN;
    return id;
  }

  /** The slot of such a lemma, or else an empty one. */
  private slotOf(literals: Int32Array, start: number, size: number): number {
    this.hashClause(literals, start, size);
    const { ids, hashes, hash } = this;
    const mask = ids.length - 1;
    for (let slot = hash[0] & mask; ; slot = (slot + 1) & mask) {
      if (ids[slot] === NO_LEMMA) return slot;
      if (ids[slot] !== TAKEN && hashes[2 * slot] === hash[0] && hashes[2 * slot + 1] === hash[1]) return slot;
    }
  }

  private hashClause(literals: Int32Array, start: number, size: number): void {
    let low = 0;
    let high = 0;
    for (let i = start; i < start + size; i++) {
      low = (low + scatter(literals[i])) | 0;
      high = (high + scatter(~literals[i])) | 0;
    }
    this.hash[0] = low;
    this.hash[1] = high;
  }

  private insert(low: number, high: number, id: number): void {
    const { ids, hashes } = this;
    const mask = ids.length - 1;
    let slot = low & mask;
    while (ids[slot] > NO_LEMMA) slot = (slot + 1) & mask;
    if (ids[slot] === NO_LEMMA) this.usedSlots++;
    ids[slot] = id;
    hashes[2 * slot] = low;
    hashes[2 * slot + 1] = high;
  }

  /** Frees the taken slots, and leaves the table at most a quarter full. */
  private rebuild(): void {
    const { ids, hashes } = this;
    let live = 0;
    for (let slot = 0; slot < ids.length; slot++) if (ids[slot] > NO_LEMMA) live++;
    const slots = 4 * live > ids.length ? 2 * ids.length : ids.length;
    this.ids = new Float64Array(slots);
    this.hashes = new Int32Array(2 * slots);
    this.usedSlots = 0;
    for (let slot = 0; slot < ids.length; slot++)
      if (ids[slot] > NO_LEMMA) this.insert(hashes[2 * slot], hashes[2 * slot + 1], ids[slot]);
  }
}

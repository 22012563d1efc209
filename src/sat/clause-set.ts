import { IntVector } from './int-vector.js';

/** An exact set of short clauses, in which the order of literals does not count. */
export class ClauseSet {
  /** Each clause as its size and its sorted literals. Offset 0 is unused: it marks an empty slot. */
  private readonly store = new IntVector(1 << 10);
  private slots = new Int32Array(1 << 10);
  private count = 0;

  constructor() {
    this.store.push(0);
  }

  /** Returns whether the clause is new. */
  add(literals: Int32Array, start: number, size: number): boolean {
    const candidate = this.stage(literals, start, size);
    const slot = this.slotOf(candidate);
    if (this.slots[slot] !== 0) return false;
    this.slots[slot] = candidate;
    this.store.size += size + 1;
    if (2 * ++this.count > this.slots.length) this.rehash();
    return true;
  }

  /** Sorts the clause into the space past the end of the store. */
  private stage(literals: Int32Array, start: number, size: number): number {
    this.store.reserve(size + 1);
    const { data, size: at } = this.store;
    data[at] = size;
    for (let i = 0; i < size; i++) {
      const literal = literals[start + i];
      let place = at + 1 + i;
      for (; place > at + 1 && data[place - 1] > literal; place--) data[place] = data[place - 1];
      data[place] = literal;
    }
    return at;
  }

  /** The slot that holds an equal clause, or else the empty one where it belongs. */
  private slotOf(clause: number): number {
    const data = this.store.data;
    const size = data[clause];
    const mask = this.slots.length - 1;
    let hash = 0;
    for (let i = 1; i <= size; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[clause + i], 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const other = this.slots[slot];
      if (other === 0) return slot;
      let same = 0;
      while (same <= size && data[other + same] === data[clause + same]) same++;
      if (same > size) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    const { data, size } = this.store;
    for (let clause = 1; clause < size; clause += data[clause] + 1) this.slots[this.slotOf(clause)] = clause;
  }
}

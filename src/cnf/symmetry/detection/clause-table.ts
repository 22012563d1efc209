import { scatter } from '../../../basics/random.js';
import type { Cnf } from '../../../formats/cnf.js';
import { negate } from '../../../sat/literal.js';
import { slotsFor } from './hashing.js';
import { sortRange } from './lists.js';

export const NO_CLAUSE = -1;
/** So many clauses are fetched from memory together. They should stay in the fastest cache until they are used. */
export const BATCH = 64;

/** Sets of literals. */
export interface Clauses {
  readonly variables: number;
  readonly count: number;
  /** Clause c is `literals` from `starts[c]` up to `starts[c + 1]`, ascending. */
  readonly starts: Int32Array;
  readonly literals: Int32Array;
  /** By literal: the number of clauses that have it. */
  readonly frequencies: Int32Array;
}

/** A formula as a set of sets: without tautologies, repeated clauses or repeated literals. */
export class ClauseTable implements Clauses {
  readonly variables: number;
  readonly starts: Int32Array;
  readonly literals: Int32Array;
  readonly frequencies: Int32Array;
  count = 0;
  /** A clause's number plus one in the bits of `slots.length - 1`. The other bits are its hash's, to skip most others. */
  private readonly slots: Int32Array;
  /** By literal: one more than some clause that has it, or 0. */
  private readonly holders: Int32Array;
  /** What was read only to bring it into the cache. The compiler would drop a read whose value goes nowhere. */
  readEarly = 0;

  constructor(cnf: Cnf) {
    this.variables = cnf.variables;
    this.starts = new Int32Array(cnf.clauseCount + 1);
    this.literals = new Int32Array(cnf.literals.length - cnf.clauseCount);
    this.frequencies = new Int32Array(2 * cnf.variables + 2);
    this.slots = slotsFor(cnf.clauseCount);
    this.holders = new Int32Array(2 * cnf.variables + 2);
    this.index(this.copy(cnf));
    countInto(this.frequencies, this.literals, this.starts[this.count]);
  }

  clause(clause: number): Int32Array {
    return this.literals.subarray(this.starts[clause], this.starts[clause + 1]);
  }

  /**
   * Puts into `found` the clause to which a permutation maps each of these, or NO_CLAUSE. `images` is by literal.
   * Each pass waits for one kind of cache miss, and in loops so short the misses overlap.
   */
  findImages(clauses: Int32Array, count: number, images: Int32Array, found: Int32Array): void {
    const { starts, literals, slots } = this;
    const mask = slots.length - 1;
    let early = 0;
    for (let i = 0; i < count; i++) early ^= literals[starts[clauses[i]]];
    for (let i = 0; i < count; i++) found[i] = this.hashOfImage(clauses[i], images);
    this.fetchSlots(found, 0, count);
    for (let i = 0; i < count; i++) found[i] = (slots[this.nextSlot(found[i], found[i])] & mask) - 1;
    for (let i = 0; i < count; i++) early ^= literals[starts[Math.max(found[i], 0)]];
    for (let i = 0; i < count; i++)
      if (found[i] !== NO_CLAUSE && !this.isImage(found[i], clauses[i], images))
        found[i] = this.imageOf(clauses[i], images);
    this.readEarly = early;
  }

  /** As `findImages`, for one clause. */
  imageOf(clause: number, images: Int32Array): number {
    const { slots } = this;
    const hash = this.hashOfImage(clause, images);
    for (let slot = this.nextSlot(hash, hash); ; slot = this.nextSlot(slot + 1, hash)) {
      const other = (slots[slot] & (slots.length - 1)) - 1;
      if (other === NO_CLAUSE || this.isImage(other, clause, images)) return other;
    }
  }

  private hashOfImage(clause: number, images: Int32Array): number {
    const { starts, literals } = this;
    let hash = 0;
    for (let i = starts[clause], end = starts[clause + 1]; i < end; i++)
      hash = (hash + scatter(images[literals[i]])) | 0;
    return hash;
  }

  /** The first slot from this one on that is empty or has the bits of the hash. */
  private nextSlot(from: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = from & mask;
    while (slots[slot] !== 0 && ((slots[slot] ^ hash) & ~mask) !== 0) slot = (slot + 1) & mask;
    return slot;
  }

  private isImage(image: number, clause: number, images: Int32Array): boolean {
    const { starts, literals, holders } = this;
    const start = starts[clause];
    const size = starts[clause + 1] - start;
    const imageStart = starts[image];
    if (starts[image + 1] - imageStart !== size) return false;
    for (let i = 0; i < size; i++) holders[literals[imageStart + i]] = image + 1;
    for (let i = 0; i < size; i++) if (holders[images[literals[start + i]]] !== image + 1) return false;
    return true;
  }

  /** Copies all but the tautologies, and returns their hashes. */
  private copy({ literals: signed, clauseCount }: Cnf): Int32Array {
    const { starts, literals } = this;
    const hashes = new Int32Array(clauseCount);
    let count = 0;
    for (let i = 0, start = 0; i < signed.length; i++) {
      let end = start;
      // This is `fromDimacs` without its branch, which random signs would make costly.
      for (; signed[i] !== 0; i++) literals[end++] = (Math.abs(signed[i]) << 1) | (signed[i] >>> 31);
      end = normalise(literals, start, end);
      if (end === TAUTOLOGY) continue;
      hashes[count] = hashOf(literals, start, end);
      starts[++count] = end;
      start = end;
    }
    return hashes.subarray(0, count);
  }

  /** Fills the slots, and closes the gaps that repeated clauses leave. */
  private index(hashes: Int32Array): void {
    const { starts, literals, slots } = this;
    let count = 0;
    for (let clause = 0, end = 0; clause < hashes.length; clause++) {
      if (clause % BATCH === 0) this.fetchSlots(hashes, clause, Math.min(clause + BATCH, hashes.length));
      const start = end;
      end = starts[clause + 1];
      const slot = this.slotOf(literals, start, end, hashes[clause]);
      if (slots[slot] !== 0) continue;
      if (count < clause) {
        for (let i = start, to = starts[count]; i < end; i++) literals[to++] = literals[i];
        starts[count + 1] = starts[count] + end - start;
      }
      slots[slot] = (hashes[clause] & -slots.length) | ++count;
    }
    this.count = count;
  }

  /** Brings the slots of these hashes into the cache. In a loop so short, the misses overlap. */
  private fetchSlots(hashes: Int32Array, start: number, end: number): void {
    const { slots } = this;
    let early = 0;
    for (let i = start; i < end; i++) early ^= slots[hashes[i] & (slots.length - 1)];
    this.readEarly = early;
  }

  /** The slot that holds this sorted clause, or else the empty one where it belongs. */
  private slotOf(wanted: Int32Array, start: number, end: number, hash: number): number {
    const { starts, literals, slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      if (((entry ^ hash) & ~mask) !== 0) continue;
      let place = starts[(entry & mask) - 1];
      if (starts[entry & mask] - place !== end - start) continue;
      let same = start;
      while (same < end && wanted[same] === literals[place++]) same++;
      if (same === end) return slot;
    }
  }
}

export const TAUTOLOGY = -1;

/** Sorts a clause in place and drops repeated literals. Returns its new end, or TAUTOLOGY. */
export function normalise(literals: Int32Array, start: number, end: number): number {
  sortRange(literals, start, end);
  let kept = Math.min(start + 1, end);
  for (let i = kept; i < end; i++) {
    if (literals[i] === negate(literals[kept - 1])) return TAUTOLOGY;
    if (literals[i] !== literals[kept - 1]) literals[kept++] = literals[i];
  }
  return kept;
}

/** A sum, so that the image of a clause needs no sorting. */
function hashOf(literals: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = (hash + scatter(literals[i])) | 0;
  return hash;
}

function countInto(frequencies: Int32Array, literals: Int32Array, end: number): void {
  for (let i = 0; i < end; i++) frequencies[literals[i]]++;
}

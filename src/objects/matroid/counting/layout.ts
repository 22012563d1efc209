import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import { type Incidence, LINE_WORDS, MOST_FLATS } from './incidence.js';

// The words of a set of slots. No vertex of one wing shares a line with a vertex of the other.
export const SMALL_WING = 0;
export const LARGE_WING = 1;
export const SEPARATOR = 2;
export const SLOT_WORDS = SEPARATOR + MOST_FLATS / 32;

/** So that the number of a wing's stable sets fits a word. */
const WING_VERTICES = 30;
const NO_SLOT = 255;

/**
 * The graph in which two vertices are adjacent if they share a line, with each vertex in a slot that suits the count of
 * its stable sets. The choice of slots decides the time, and never the count.
 *
 * The hyperplanes that hold both of two elements are seldom adjacent to those that hold neither. They make the wings.
 */
export class Layout {
  /** How many words of a set of slots are in use. */
  words = 0;
  /** How many vertices may be in a stable set, and their slots. */
  loneCount = 0;
  readonly lone = new Int32Array(SLOT_WORDS);
  readonly slotOf = new Uint8Array(MOST_FLATS);
  readonly vertexIn = new Uint8Array(32 * SLOT_WORDS);
  /** By line: the slots on it. */
  readonly onLine = new Int32Array(MOST_FLATS * SLOT_WORDS);
  /** By slot: those that share no line with it. */
  readonly apart = new Int32Array(32 * SLOT_WORDS * SLOT_WORDS);
  private readonly loneVertices = new Uint8Array(MOST_FLATS);
  /** By element: the places in `loneVertices` of those that hold it. */
  private readonly holders: Int32Array;
  private readonly blockedLines = new Int32Array(LINE_WORDS);
  /** By wing, and for the separator: its next slot. */
  private readonly nextSlot = new Int32Array(SEPARATOR + 1);

  /** A hyperplane with more than `mostElements` is in no stable set. */
  constructor(
    private readonly incidence: Incidence,
    private readonly elements: number,
    private readonly mostElements: number,
  ) {
    this.holders = new Int32Array(elements * LINE_WORDS);
  }

  arrange(): void {
    const { slotOf, loneVertices, lone } = this;
    const { vertices } = this.incidence;
    slotOf.fill(NO_SLOT);
    for (let part = SMALL_WING; part <= SEPARATOR; part++) this.nextSlot[part] = 32 * part;
    this.findLoneVertices();
    this.fillWings(this.closestPair());
    lone.fill(0);
    for (let i = 0; i < this.loneCount; i++) {
      const vertex = loneVertices[i];
      if (slotOf[vertex] === NO_SLOT) this.put(vertex, SEPARATOR);
      lone[slotOf[vertex] >> 5] |= 1 << (slotOf[vertex] & 31);
    }
    for (let vertex = 0; vertex < vertices; vertex++) if (slotOf[vertex] === NO_SLOT) this.put(vertex, SEPARATOR);
    this.words = Math.max(SEPARATOR + 1, (this.nextSlot[SEPARATOR] + 31) >> 5);
    this.findSlotsOnLines();
    for (let vertex = 0; vertex < vertices; vertex++) this.findApart(vertex);
  }

  /** A vertex that meets a line twice is adjacent to itself. */
  private findLoneVertices(): void {
    const { vertices, lineWords, metTwice, hyperplaneOf } = this.incidence;
    this.loneCount = 0;
    for (let vertex = 0; vertex < vertices; vertex++) {
      let twice = 0;
      for (let word = 0; word < lineWords; word++) twice |= metTwice[vertex * LINE_WORDS + word];
      if (twice === 0 && sizeOf(hyperplaneOf[vertex]) <= this.mostElements)
        this.loneVertices[this.loneCount++] = vertex;
    }
  }

  /** The two elements that the fewest lone vertices tell apart. */
  private closestPair(): number {
    const { holders, elements, loneCount } = this;
    const words = (loneCount + 31) >> 5;
    holders.fill(0);
    for (let i = 0; i < loneCount; i++) {
      for (let rest = this.incidence.hyperplaneOf[this.loneVertices[i]]; rest !== 0; rest &= rest - 1) {
        holders[leastOf(rest) * LINE_WORDS + (i >> 5)] |= 1 << (i & 31);
      }
    }
    let closest = 0;
    let least = MOST_FLATS + 1;
    for (let a = 1; a < elements; a++) {
      for (let b = 0; b < a; b++) {
        let distance = 0;
        for (let word = 0; word < words; word++) {
          distance += sizeOf(holders[a * LINE_WORDS + word] ^ holders[b * LINE_WORDS + word]);
        }
        if (distance >= least) continue;
        least = distance;
        closest = (1 << a) | (1 << b);
      }
    }
    return closest;
  }

  private fillWings(pair: number): void {
    const { blockedLines } = this;
    blockedLines.fill(0);
    this.fillWing(LARGE_WING, pair, 0);
    this.blockLinesOf(LARGE_WING);
    this.fillWing(SMALL_WING, pair, pair);
  }

  /** Takes the lone vertices that hold just `held` of the pair, and meet no blocked line. */
  private fillWing(wing: number, pair: number, held: number): void {
    const { hyperplaneOf, metOnce, lineWords } = this.incidence;
    for (let i = 0; i < this.loneCount && this.nextSlot[wing] < 32 * wing + WING_VERTICES; i++) {
      const vertex = this.loneVertices[i];
      if ((hyperplaneOf[vertex] & pair) !== held) continue;
      let blocked = 0;
      for (let word = 0; word < lineWords; word++)
        blocked |= metOnce[vertex * LINE_WORDS + word] & this.blockedLines[word];
      if (blocked === 0) this.put(vertex, wing);
    }
  }

  private blockLinesOf(wing: number): void {
    const { metOnce, lineWords } = this.incidence;
    for (let slot = 32 * wing; slot < this.nextSlot[wing]; slot++) {
      for (let word = 0; word < lineWords; word++)
        this.blockedLines[word] |= metOnce[this.vertexIn[slot] * LINE_WORDS + word];
    }
  }

  private put(vertex: number, part: number): void {
    const slot = this.nextSlot[part]++;
    this.slotOf[vertex] = slot;
    this.vertexIn[slot] = vertex;
  }

  private findSlotsOnLines(): void {
    const { onLine } = this;
    const { vertices, lines, lineWords, metOnce } = this.incidence;
    onLine.fill(0, 0, lines * SLOT_WORDS);
    for (let vertex = 0; vertex < vertices; vertex++) {
      const slot = this.slotOf[vertex];
      for (let word = 0; word < lineWords; word++) {
        for (let rest = metOnce[vertex * LINE_WORDS + word]; rest !== 0; rest &= rest - 1) {
          onLine[(32 * word + leastOf(rest)) * SLOT_WORDS + (slot >> 5)] |= 1 << (slot & 31);
        }
      }
    }
  }

  private findApart(vertex: number): void {
    const { apart, onLine, words } = this;
    const { lineWords, metOnce } = this.incidence;
    const row = this.slotOf[vertex] * SLOT_WORDS;
    for (let at = 0; at < words; at++) apart[row + at] = -1;
    for (let word = 0; word < lineWords; word++) {
      for (let rest = metOnce[vertex * LINE_WORDS + word]; rest !== 0; rest &= rest - 1) {
        const line = (32 * word + leastOf(rest)) * SLOT_WORDS;
        for (let at = 0; at < words; at++) apart[row + at] &= ~onLine[line + at];
      }
    }
  }
}

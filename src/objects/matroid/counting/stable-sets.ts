import { leastOf } from '../../../basics/bit-sets.js';
import { MOST_FLATS } from './incidence.js';
import { LARGE_WING, type Layout, SEPARATOR, SLOT_WORDS, SMALL_WING } from './layout.js';
import { MOST_CACHE_BITS, Wing } from './wing.js';

/** The caches start at 2^this entries, and double with each so many vertices. */
const LEAST_CACHE_BITS = 5;
const VERTICES_PER_CACHE_BIT = 8;

/** Lists the stable sets of a layout's separator. Each leaves a part of both wings free, and their counts multiply. */
export class StableSets {
  private readonly small: Wing;
  private readonly large: Wing;
  /** By depth: the slots that may still be added. */
  private readonly frames = new Int32Array((MOST_FLATS + 1) * SLOT_WORDS);

  constructor(private readonly layout: Layout) {
    this.small = new Wing(layout.apart, SMALL_WING);
    this.large = new Wing(layout.apart, LARGE_WING);
  }

  /** Call it whenever the layout has changed. */
  reset(): void {
    const bits = Math.min(
      MOST_CACHE_BITS,
      LEAST_CACHE_BITS + Math.floor(this.layout.loneCount / VERTICES_PER_CACHE_BIT),
    );
    this.small.reset(bits - 3);
    this.large.reset(bits);
  }

  /** Within the set of slots that starts at `from`. */
  count(slots: Int32Array, from: number): number {
    const { words } = this.layout;
    for (let word = 0; word < words; word++) this.frames[word] = slots[from + word];
    return this.countInFrame(0, words - 1);
  }

  /** Branches on the separator's further words, from `top` down, and empties them. */
  private countInFrame(frame: number, top: number): number {
    const { frames } = this;
    const { apart } = this.layout;
    const next = frame + SLOT_WORDS;
    let total = 0;
    for (let word = top; word > SEPARATOR; word--) {
      for (; frames[frame + word] !== 0; frames[frame + word] &= frames[frame + word] - 1) {
        const row = (32 * word + leastOf(frames[frame + word])) * SLOT_WORDS;
        for (let at = 0; at <= word; at++) frames[next + at] = frames[frame + at] & apart[row + at];
        total += this.countInFrame(next, word);
      }
    }
    return total + this.countInWords(frames[frame + SEPARATOR], frames[frame + SMALL_WING], frames[frame + LARGE_WING]);
  }

  private countInWords(separator: number, small: number, large: number): number {
    const { apart } = this.layout;
    let total = this.small.count(small) * this.large.count(large);
    for (let rest = separator; rest !== 0; rest &= rest - 1) {
      const row = (32 * SEPARATOR + leastOf(rest)) * SLOT_WORDS;
      const further = rest & apart[row + SEPARATOR];
      const smallLeft = small & apart[row + SMALL_WING];
      const largeLeft = large & apart[row + LARGE_WING];
      // Most sets end here, and a call would cost more than they do.
      if (further === 0) total += this.small.count(smallLeft) * this.large.count(largeLeft);
      else total += this.countInWords(further, smallLeft, largeLeft);
    }
    return total;
  }
}

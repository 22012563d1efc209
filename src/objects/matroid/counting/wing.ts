import { leastOf } from '../../../basics/bit-sets.js';
import { SLOT_WORDS } from './layout.js';

/** A larger cache forgets less, and is slower to clear and to read. */
export const MOST_CACHE_BITS = 16;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** Counts the stable sets within subsets of one wing of a layout, and caches the answers. */
export class Wing {
  /** Pairs of a subset and its count. A new entry takes the place of an old one with the same hash. */
  private readonly cache = new Int32Array(2 << MOST_CACHE_BITS);
  private shift = 0;

  constructor(
    private readonly apart: Int32Array,
    private readonly word: number,
  ) {}

  /** Call it whenever the layout has changed. */
  reset(cacheBits: number): void {
    this.shift = 32 - cacheBits;
    this.cache.fill(0, 0, 2 << cacheBits);
    // The empty set has hash 0, and is the key of each cleared entry.
    this.cache[1] = 1;
  }

  count(subset: number): number {
    const at = (Math.imul(subset, GOLDEN_RATIO) >>> this.shift) << 1;
    return this.cache[at] === subset ? this.cache[at + 1] : this.countAnew(subset, at);
  }

  private countAnew(subset: number, at: number): number {
    if (subset === 0) return 1;
    const { word, cache } = this;
    const others = this.apart[(32 * word + leastOf(subset)) * SLOT_WORDS + word];
    const count = this.count(subset & (subset - 1)) + this.count(subset & others);
    cache[at] = subset;
    cache[at + 1] = count;
    return count;
  }
}

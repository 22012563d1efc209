import type { Chain } from '../../../groups/chain.js';
import { GreatestImage } from './greatest-image.js';
import { compareBlocks, type Ridges, wordsFor } from './prefix.js';
import { SMALL_ORDER, SmallGroup } from './small-group.js';

/** More slots hit more often for prefixes that live long, and fit the processor's cache worse. */
const SLOT_BITS = 12;

/** The place of the identity in `ImageCache.elements`. */
export const IDENTITY = 0;

/** Remembers greatest images under one prefix's automorphisms. All matroids that share the prefix share the answers. */
export class ImageCache {
  readonly finder: GreatestImage;
  /** After `compare`: the group element that gave the image is in `elements`, from this place on. */
  elementAt = IDENTITY;
  readonly elements: Uint8Array;
  trivial = true;
  private readonly smallGroup: SmallGroup;
  private isSmall = false;
  private group: Chain | undefined;
  private readonly words: number;
  /** A slot is the epoch in which it was filled, a block, and its greatest image. */
  private readonly slots: Int32Array;
  private epoch = 0;

  constructor(
    ridges: Ridges,
    private readonly points: number,
  ) {
    this.finder = new GreatestImage(ridges, points);
    this.smallGroup = new SmallGroup(ridges, points);
    this.words = wordsFor(ridges.below[points]);
    this.slots = new Int32Array((1 + 2 * this.words) << SLOT_BITS);
    this.elements = new Uint8Array(points + (points << SLOT_BITS));
    for (let point = 0; point < points; point++) this.elements[IDENTITY + point] = point;
  }

  useGroup(group: Chain, twins: Int32Array): void {
    if (group === this.group) return;
    this.group = group;
    this.trivial = group.rest === undefined;
    this.elementAt = IDENTITY;
    if (this.trivial) return;
    this.finder.useGroup(group, twins);
    this.isSmall = group.order <= SMALL_ORDER;
    if (this.isSmall) this.smallGroup.useGroup(group);
    this.epoch = (this.epoch + 1) | 0;
    // After 2^32 groups the epoch would meet its old self.
    if (this.epoch === 0) {
      this.slots.fill(0);
      this.epoch = 1;
    }
  }

  /** Positive, zero or negative as the greatest image of the block at `from` is above, at or below the target. */
  compare(blocks: Int32Array, from: number, target: Int32Array): number {
    if (this.trivial) return compareBlocks(blocks, from, target);
    const { slots, words } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) {
      const bits = blocks[from + word];
      hash = Math.imul(hash ^ bits ^ (bits >>> 15), 0x9e3779b1);
    }
    const slot = hash >>> (32 - SLOT_BITS);
    const key = slot * (1 + 2 * words) + 1;
    this.elementAt = (slot + 1) * this.points;
    let same = 0;
    while (same < words && slots[key + same] === blocks[from + same]) same++;
    if (same < words || slots[key - 1] !== this.epoch) this.fill(key, blocks, from);
    return compareBlocks(slots, key + words, target);
  }

  private fill(key: number, blocks: Int32Array, from: number): void {
    const { slots, words } = this;
    const finder = this.isSmall ? this.smallGroup : this.finder;
    slots[key - 1] = this.epoch;
    for (let word = 0; word < words; word++) slots[key + word] = blocks[from + word];
    finder.find(blocks, from, slots, key + words);
    for (let point = 0; point < this.points; point++) this.elements[this.elementAt + point] = finder.best[point];
  }
}

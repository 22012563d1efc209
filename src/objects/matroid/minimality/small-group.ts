import { leastOf } from '../../../basics/bit-sets.js';
import type { Chain } from '../../../groups/chain.js';
import { compose, identity, type Mapping } from '../../../groups/mapping.js';
import { compareBlocks, imageOf, type Ridges, WORD_BITS, wordsFor } from './prefix.js';

/** Up to this order, trying each element is quicker than branch and bound, and pays for its table. */
export const SMALL_ORDER = 32;

/** Finds the greatest image of a block under a small group of its points, by trying each element. */
export class SmallGroup {
  /** As in `GreatestImage`. */
  best: Mapping;
  private elements: Mapping[] = [];
  /** For each element in turn, by ridge: where its bit goes in the image. */
  private readonly moves: Int32Array;
  private readonly masks: Int32Array;
  /** The ridges of the block's non-bases. */
  private readonly ones: Int32Array;
  private readonly image: Int32Array;

  constructor(
    private readonly ridges: Ridges,
    private readonly points: number,
  ) {
    this.best = identity(points);
    this.moves = new Int32Array(SMALL_ORDER * ridges.below[points]);
    this.masks = new Int32Array(points);
    this.ones = new Int32Array(ridges.below[points]);
    this.image = new Int32Array(wordsFor(ridges.below[points]));
  }

  useGroup(group: Chain): void {
    const { masks, moves, points } = this;
    const { sets, places, below } = this.ridges;
    this.elements = [identity(points)];
    for (const transversal of group.transversals()) {
      if (transversal.length === 1) continue;
      this.elements = this.elements.flatMap((element) => transversal.map((step) => compose(element, step)));
    }
    this.elements.forEach((element, index) => {
      for (let point = 0; point < points; point++) masks[point] = 1 << element[point];
      for (let place = 0; place < below[points]; place++) {
        moves[index * below[points] + places[imageOf(sets[place], masks)]] = place;
      }
    });
  }

  /** Reads the block from `source` at `from`, and writes its greatest image to `target` at `to`. */
  find(source: Int32Array, from: number, target: Int32Array, to: number): void {
    const { elements, moves, ones, image } = this;
    const { words, bits } = this.ridges;
    let count = 0;
    for (let word = 0; word < image.length; word++) {
      target[to + word] = source[from + word];
      for (let rest = source[from + word]; rest !== 0; rest &= rest - 1) {
        ones[count++] = (word + 1) * WORD_BITS - 1 - leastOf(rest);
      }
    }
    // The identity comes first.
    this.best = elements[0];
    for (let index = 1; index < elements.length; index++) {
      for (let word = 0; word < image.length; word++) image[word] = 0;
      for (let i = 0; i < count; i++) {
        const place = moves[index * ones.length + ones[i]];
        image[words[place]] |= bits[place];
      }
      if (compareBlocks(target, to, image) >= 0) continue;
      for (let word = 0; word < image.length; word++) target[to + word] = image[word];
      this.best = elements[index];
    }
  }
}

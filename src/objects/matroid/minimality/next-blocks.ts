import { leastOf } from '../../../basics/bit-sets.js';
import { imageOf, type Prefix, wordsFor } from './prefix.js';

/** Going through the non-bases is quicker than going through the ridges while they are at most this many times as many. */
const NON_BASES_PER_RIDGE = 2;

/** The block that each candidate would give, if it came next after a listing. */
export class NextBlocks {
  /** That of element e starts at e times the length of a block. */
  readonly blocks: Int32Array;
  /** By position: the mask of its element. The extra last entry stays 0, for the empty ridge. */
  private readonly masks: Int32Array;
  /** The non-bases that a candidate completes. */
  private readonly completed: Int32Array;

  constructor(private readonly prefix: Prefix) {
    const { elements, below } = prefix.ridges;
    this.blocks = new Int32Array(elements * wordsFor(below[elements]));
    this.completed = new Int32Array(NON_BASES_PER_RIDGE * below[elements]);
    this.masks = new Int32Array(elements + 1);
  }

  /** For the listing at `at`. Returns the candidates whose block has a non-basis, and fills the blocks of those alone. */
  gather(listings: Int32Array, at: number, length: number, candidates: number): number {
    const { nonBases, ridges } = this.prefix;
    return nonBases.size <= NON_BASES_PER_RIDGE * ridges.below[length]
      ? this.gatherByNonBasis(listings, at, length, candidates)
      : this.gatherByRidge(listings, at, length, candidates);
  }

  private gatherByNonBasis(listings: Int32Array, at: number, length: number, candidates: number): number {
    const { blocks, completed, prefix } = this;
    const { places, words: wordOf, bits: bitOf } = prefix.ridges;
    const { data: nonBases, size: count } = prefix.nonBases;
    const words = prefix.blocks[length].length;
    const unlisted = ~listings[at];
    let dependent = 0;
    let hits = 0;
    // No branch here, as it would be hard to predict.
    for (let i = 0; i < count; i++) {
      completed[hits] = nonBases[i];
      hits += oneIfAmong(nonBases[i] & unlisted, candidates);
    }
    for (let i = 0; i < hits; i++) {
      const nonBasis = completed[i];
      const outside = nonBasis & unlisted;
      let positions = 0;
      for (let position = 0; position < length; position++) {
        positions |= (-(listings[at + 1 + position] & nonBasis) >>> 31) << position;
      }
      const start = leastOf(outside) * words;
      if ((dependent & outside) === 0) for (let word = 0; word < words; word++) blocks[start + word] = 0;
      dependent |= outside;
      const place = places[positions];
      blocks[start + wordOf[place]] |= bitOf[place];
    }
    return dependent;
  }

  private gatherByRidge(listings: Int32Array, at: number, length: number, candidates: number): number {
    const { blocks, masks, prefix } = this;
    const { sets, leasts, below, words: wordOf, bits: bitOf } = prefix.ridges;
    const completing = prefix.completing;
    const words = prefix.blocks[length].length;
    for (let position = 0; position < length; position++) masks[position] = listings[at + 1 + position];
    for (let rest = candidates; rest !== 0; rest &= rest - 1) {
      for (let word = 0; word < words; word++) blocks[leastOf(rest) * words + word] = 0;
    }
    let dependent = 0;
    let upper = 0;
    for (let place = 0; place < below[length]; place++) {
      const least = leasts[place];
      // Consecutive ridges differ in their least element alone, until that starts again from 0.
      if (least === 0) upper = imageOf(sets[place] - 1, masks);
      const spanned = candidates & ~completing[upper | masks[least]];
      dependent |= spanned;
      for (let rest = spanned; rest !== 0; rest &= rest - 1) {
        blocks[leastOf(rest) * words + wordOf[place]] |= bitOf[place];
      }
    }
    return dependent;
  }
}

/** 1 if the set is a single element of `elements`, and otherwise 0. */
function oneIfAmong(set: number, elements: number): number {
  return Math.clz32((set & (set - 1)) | (((set & elements) - 1) >> 31)) >> 5;
}

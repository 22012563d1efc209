import { greatestOf, leastOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import type { Mapping } from '../../../groups/mapping.js';
import { subsetsOfSize } from '../../../matroid/subsets.js';
import { IntVector } from '../../../sat/int-vector.js';

/** Bit strings are kept 30 bits a word, first bit highest, so that words compare as the strings do. */
export const WORD_BITS = 30;

export function wordsFor(bits: number): number {
  return Math.ceil(bits / WORD_BITS);
}

export function append(list: IntVector, source: Int32Array, from: number, to: number): void {
  list.reserve(to - from);
  const data = list.data;
  for (let at = from, end = list.size; at < to; at++) data[end++] = source[at];
  list.size += to - from;
}

export function isZero(block: Int32Array): boolean {
  for (let word = 0; word < block.length; word++) if (block[word] !== 0) return false;
  return true;
}

/** Positive, zero or negative as the block at `from` is above, at or below the target. */
export function compareBlocks(blocks: Int32Array, from: number, target: Int32Array): number {
  for (let word = 0; word < target.length; word++) {
    const difference = blocks[from + word] - target[word];
    if (difference !== 0) return difference;
  }
  return 0;
}

/**
 * The sets of r − 1 elements, or ridges, in colexicographic order. Block k of a matroid's line has one
 * character for each ridge below k: it says whether the ridge and k form a basis.
 */
export class Ridges {
  readonly sets: Int32Array;
  /** By k: how many ridges lie within the first k elements. */
  readonly below: Int32Array;
  /** By set: its place in `sets`. Large, but only the pages that hold a ridge are ever touched. */
  readonly places: Int32Array;
  /** By ridge: its least element, or `elements` for the empty ridge. */
  readonly leasts: Uint8Array;
  /** By ridge: where its bit lies in a block. */
  readonly words: Int32Array;
  readonly bits: Int32Array;

  constructor(
    readonly elements: number,
    readonly rank: number,
  ) {
    this.sets = subsetsOfSize(elements, rank - 1);
    this.below = Int32Array.from({ length: elements + 1 }, (_, k) => binomial(k, rank - 1));
    this.places = new Int32Array(1 << elements);
    this.sets.forEach((set, place) => {
      this.places[set] = place;
    });
    this.leasts = Uint8Array.from(this.sets, (set) => (set === 0 ? elements : leastOf(set)));
    this.words = this.sets.map((_, place) => Math.floor(place / WORD_BITS));
    this.bits = this.sets.map((_, place) => 1 << (WORD_BITS - 1 - (place % WORD_BITS)));
  }

  /** Appends the r-sets that some bits stand for, in one word of block k. */
  listSets(k: number, word: number, bits: number, list: IntVector): void {
    for (let rest = bits; rest !== 0; rest &= rest - 1) {
      list.push(this.sets[(word + 1) * WORD_BITS - 1 - leastOf(rest)] | (1 << k));
    }
  }
}

/** The image of a set, where `bits[e]` is the mask of the image of e. */
export function imageOf(set: number, bits: Int32Array): number {
  let image = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) image |= bits[leastOf(rest)];
  return image;
}

/** Takes each point p to the element whose mask is `masks[at + p]`. */
export function mappingOf(masks: Int32Array, at: number, points: number): Mapping {
  const mapping = new Uint16Array(points);
  for (let point = 0; point < points; point++) mapping[point] = leastOf(masks[at + point]);
  return mapping;
}

/** Which r-sets are not bases, in the forms that the minimality check reads. At first all are bases. */
export class Prefix {
  /** By k: block k, with a 1 for each non-basis. A greater block makes a lesser line. */
  readonly blocks: Int32Array[];
  /** `twins[k][e]`: the lesser elements that can be swapped with e in the restriction to the first k elements. */
  readonly twins: Int32Array[];
  /** By k: the elements that have such a lesser twin. */
  readonly laterTwins: Int32Array;
  readonly nonBases = new IntVector();
  /** By k: how many of `nonBases` lie within the first k elements. They come first. */
  private readonly nonBasesWithin: Int32Array;

  /** `completing` has by ridge, as a set, the elements that complete it to a basis. Its owner keeps it up to date. */
  constructor(
    readonly ridges: Ridges,
    readonly completing: Int32Array,
  ) {
    const elements = ridges.elements;
    this.blocks = Array.from({ length: elements }, (_, k) => new Int32Array(wordsFor(ridges.below[k])));
    this.twins = Array.from({ length: elements + 1 }, () => new Int32Array(elements));
    this.laterTwins = new Int32Array(elements + 1);
    this.nonBasesWithin = new Int32Array(elements + 1);
  }

  /** Turns a basis into a non-basis, or back. */
  toggle(set: number): void {
    const last = greatestOf(set);
    const place = this.ridges.places[set ^ (1 << last)];
    this.blocks[last][this.ridges.words[place]] ^= this.ridges.bits[place];
  }

  /** Whether block k holds a basis. */
  hasBasisAt(k: number): boolean {
    const { sets, below } = this.ridges;
    for (let place = 0; place < below[k]; place++) if ((this.completing[sets[place]] & (1 << k)) !== 0) return true;
    return false;
  }

  /** Whether each exchange of one element turns this non-basis into a basis. */
  isCircuitHyperplane(set: number): boolean {
    let completing = -1;
    for (let rest = set; rest !== 0; rest &= rest - 1) completing &= this.completing[set ^ (rest & -rest)];
    return (completing | set) === (1 << this.ridges.elements) - 1;
  }

  /** Makes `nonBases` those of the first `size` elements. It has been called for `size − 1`, on the same prefix. */
  listNonBases(size: number): void {
    const { nonBases, nonBasesWithin } = this;
    const block = this.blocks[size - 1];
    nonBases.size = nonBasesWithin[size - 1];
    for (let word = 0; word < block.length; word++) this.ridges.listSets(size - 1, word, block[word], nonBases);
    nonBasesWithin[size] = nonBases.size;
  }

  /** Derives `twins[size]` from `twins[size − 1]`, after `listNonBases`. Returns whether all earlier twins are twins still. */
  refineTwins(size: number): boolean {
    const { laterTwins, nonBases } = this;
    const last = size - 1;
    const below = this.ridges.below;
    const before = this.twins[last];
    const twins = this.twins[size];
    let unchanged = true;
    for (let rest = laterTwins[size]; rest !== 0; rest &= rest - 1) twins[leastOf(rest)] = 0;
    laterTwins[size] = 0;
    for (let rest = laterTwins[last]; rest !== 0; rest &= rest - 1) {
      const element = leastOf(rest);
      this.setTwins(size, element, this.agreeingWith(element, before[element], below[last], below[size]));
      if (twins[element] !== before[element]) unchanged = false;
    }
    // The last element's own non-bases mostly leave no candidate.
    let candidates = (1 << last) - 1;
    for (let i = this.nonBasesWithin[last]; i < nonBases.size; i++) {
      candidates &= ~this.completing[nonBases.data[i] ^ (1 << last)];
    }
    this.setTwins(size, last, this.agreeingWith(last, candidates, 0, below[last]));
    return unchanged;
  }

  private setTwins(size: number, element: number, lesser: number): void {
    this.twins[size][element] = lesser;
    if (lesser !== 0) this.laterTwins[size] |= 1 << element;
  }

  /** Those of `others` that complete the same ridges as `element`, among the ridges of a range that avoid both. */
  private agreeingWith(element: number, others: number, from: number, to: number): number {
    const sets = this.ridges.sets;
    const bit = 1 << element;
    let agreeing = others;
    for (let place = from; place < to && agreeing !== 0; place++) {
      const ridge = sets[place];
      if ((ridge & bit) !== 0) continue;
      const completing = this.completing[ridge];
      agreeing &= ridge | ((completing & bit) !== 0 ? completing : ~completing);
    }
    return agreeing;
  }
}

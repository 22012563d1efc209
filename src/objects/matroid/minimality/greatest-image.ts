import { greatestOf, leastOf } from '../../../basics/bit-sets.js';
import type { Chain } from '../../../groups/chain.js';
import type { Mapping } from '../../../groups/mapping.js';
import { imageOf, mappingOf, type Ridges } from './prefix.js';

/** In a smaller group, looking for interchangeable points costs more than it saves. */
const TWINS_FROM_ORDER = 24;

/** Finds the greatest image of a block under a group of its points, by branch and bound along the stabiliser chain. */
export class GreatestImage {
  /** The element that gives the greatest image: the image has at ridge S what the block has at `best(S)`. */
  readonly best: Uint8Array;
  private transversals: readonly (readonly Mapping[])[] = [];
  private large = false;
  private groupTwins: Int32Array;
  private readonly twins: Int32Array;
  private readonly block: Uint8Array;
  private readonly image: Uint8Array;
  /** The entries of `image` from here on belong to a branch that has been beaten. */
  private settled = 0;
  private improved = false;
  /** By level: the group element chosen so far, as the mask of each point's image. The point after them stays fixed. */
  private readonly chosen: Int32Array[];
  private onStabiliser: ((element: Mapping) => void) | undefined;

  constructor(
    private readonly ridges: Ridges,
    private readonly points: number,
  ) {
    this.best = new Uint8Array(points);
    this.twins = new Int32Array(points);
    this.groupTwins = this.twins;
    this.block = new Uint8Array(ridges.below[points]);
    this.image = new Uint8Array(ridges.below[points]);
    this.chosen = Array.from({ length: points + 1 }, () => new Int32Array(points + 1).map((_, point) => 1 << point));
  }

  /** `twins[p]` holds lesser points whose swap with p is in the group. */
  useGroup(group: Chain, twins: Int32Array): void {
    this.transversals = group.transversals();
    this.large = group.order >= TWINS_FROM_ORDER;
    this.groupTwins = twins;
  }

  /** Reads the block from `source` at `from`, and writes its greatest image to `target` at `to`. */
  find(source: Int32Array, from: number, target: Int32Array, to: number): void {
    this.search(source, from);
    const { words, bits } = this.ridges;
    const image = this.image;
    for (let place = 0; place < image.length; place++) {
      if (place === 0 || words[place] !== words[place - 1]) target[to + words[place]] = 0;
      if (image[place] === 1) target[to + words[place]] |= bits[place];
    }
  }

  /** For a block that is its own greatest image: reports elements that, with swaps of twins, generate its stabiliser. */
  stabilise(block: Int32Array, onElement: (element: Mapping) => void): void {
    this.onStabiliser = onElement;
    this.search(block, 0);
    this.onStabiliser = undefined;
  }

  private search(source: Int32Array, from: number): void {
    const { words, bits } = this.ridges;
    const block = this.block;
    for (let place = 0; place < block.length; place++) {
      block[place] = (source[from + words[place]] & bits[place]) === 0 ? 0 : 1;
    }
    for (let point = 0; point < this.points; point++) this.twins[point] = this.large ? this.twinsInBlock(point) : 0;
    this.settled = 0;
    this.improved = true;
    this.descend(0, this.chosen[0], 0);
  }

  private twinsInBlock(point: number): number {
    const { sets, places } = this.ridges;
    const block = this.block;
    // Being twins is an equivalence, so one agreeing point brings its lesser twins along.
    for (let rest = this.groupTwins[point]; rest !== 0; ) {
      const other = greatestOf(rest);
      const pair = (1 << point) | (1 << other);
      let place = 0;
      while (place < block.length) {
        if ((sets[place] & pair) === 1 << point && block[place] !== block[places[sets[place] ^ pair]]) break;
        place++;
      }
      const itsClass = this.twins[other] | (1 << other);
      if (place === block.length) return itsClass;
      rest &= ~itsClass;
    }
    return 0;
  }

  /** Chooses the image of point `level`. Returns the level at which the search goes on. */
  private descend(level: number, element: Int32Array, used: number): number {
    if (level === this.points) return this.reachLeaf(element);
    const transversal = this.transversals[level];
    const product = this.chosen[level + 1];
    for (let choice = 0; choice < transversal.length; choice++) {
      const step = transversal[choice];
      const bit = element[step[level]];
      if ((this.twins[leastOf(bit)] & ~used) !== 0) continue;
      if (choice > 0) for (let point = 0; point < this.points; point++) product[point] = element[step[point]];
      const next = choice > 0 ? product : element;
      if (!this.keepsUp(next, this.ridges.below[level + 1], level === 0 ? 0 : this.ridges.below[level])) continue;
      const resume = this.descend(level + 1, next, used | bit);
      if (resume < level) return resume;
    }
    return level;
  }

  /** Compares a range of the element's image with the best, which it replaces if it is greater. */
  private keepsUp(element: Int32Array, to: number, from: number): boolean {
    const { sets, places } = this.ridges;
    const { block, image } = this;
    for (let place = from; place < to; place++) {
      const value = block[places[imageOf(sets[place], element)]];
      if (place < this.settled && value === image[place]) continue;
      if (place < this.settled && value < image[place]) return false;
      image[place] = value;
      this.settled = place + 1;
      this.improved = true;
    }
    return true;
  }

  private reachLeaf(element: Int32Array): number {
    const { best, points } = this;
    if (this.improved) {
      for (let point = 0; point < points; point++) best[point] = leastOf(element[point]);
      this.improved = false;
      return points;
    }
    // An equal image: this whole branch mirrors the one that gave the best, from where the two part.
    this.onStabiliser?.(mappingOf(element, 0, points + 1));
    let parting = 0;
    while (element[parting] === 1 << best[parting]) parting++;
    return parting;
  }
}

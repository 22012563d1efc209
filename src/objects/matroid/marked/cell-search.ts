import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import { scatter } from '../../../basics/random.js';
import { compareAt, LOSES, TIES } from '../../../groups/lex-leader.js';
import type { Literal } from '../../../sat/literal.js';
import type { Comparison } from './comparison.js';

// How a branch ends.
const EXHAUSTED = 0;
/** The image ties to the end, so the rest of this branch mirrors the identity's. */
const MIRRORED = 1;
const STOPPED = 2;

export interface GreaterListener {
  /** The image ties before this position, and can be greater there. Returns whether the search should go on. */
  greaterAt(position: number, splits: number): boolean;
}

/** Looks for relabellings whose values along an order are greater, by branch and bound over the sources of the cells. */
export class CellSearch {
  /** By cell: the elements whose values it takes. */
  readonly sources: Int32Array;
  /** By position, as far as the comparison has come. */
  readonly images: Int32Array;
  /** By element: lesser ones that it can be swapped with. They are taken in increasing order. */
  readonly twins: Int32Array;
  /** By split: how many of its choices, after the identity's before it, belong to an automorphism. */
  readonly mirrors: Int32Array;
  /** How many more comparisons it may make. */
  steps = 0;
  private seed = 0;

  /** A search that `counts` finds all `mirrors`, and is slower. */
  constructor(
    private readonly comparison: Comparison,
    private readonly values: Int8Array,
    private readonly listener: GreaterListener,
    private readonly counts = false,
  ) {
    this.sources = Int32Array.from(comparison.cells);
    this.images = new Int32Array(comparison.order.length);
    this.twins = new Int32Array(comparison.elements);
    this.mirrors = new Int32Array(comparison.splitCells.length);
  }

  run(steps: number): void {
    this.steps = steps;
    this.mirrors.fill(1);
    this.compare(0, 0, true);
  }

  /** Goes on from a position, once the first `splits` splits have their sources. */
  private compare(from: number, splits: number, isIdentity: boolean): number {
    const { comparison, values, images, sources } = this;
    const { order } = comparison;
    const end = comparison.splitPositions[splits];
    for (let position = from; position < end; position++) {
      const original: Literal = order[position];
      const image = isIdentity ? original : comparison.imageAt(position, sources);
      images[position] = image;
      if (image === original) continue;
      this.steps--;
      const outcome = compareAt(values, original, image);
      if (outcome === TIES) continue;
      if (outcome === LOSES) return EXHAUSTED;
      return this.listener.greaterAt(position, splits) ? EXHAUSTED : STOPPED;
    }
    if (end === order.length) return MIRRORED;
    return this.steps > 0 ? this.choose(end, splits, isIdentity) : STOPPED;
  }

  /** Tries each way to cut the source of a cell. A search with a budget would never see the last ones, so the start varies. */
  private choose(position: number, split: number, isIdentity: boolean): number {
    const { comparison, sources } = this;
    const inner = comparison.classes + 2 * split;
    const source = sources[comparison.splitCells[split]];
    const size = comparison.sizeOfSplit(split);
    const first = isIdentity ? comparison.cells[inner] : someSubset(source, size, scatter(this.seed++));
    let choice = first;
    do {
      const staysIdentity = isIdentity && choice === first;
      if (staysIdentity || (isIdentity && this.counts) || !this.skipsTwin(choice, source)) {
        sources[inner] = choice;
        sources[inner + 1] = source ^ choice;
        const outcome = this.compare(position, split + 1, staysIdentity);
        if (outcome === STOPPED || (outcome === MIRRORED && !isIdentity)) return outcome;
        if (outcome === MIRRORED && !staysIdentity) this.mirrors[split]++;
      }
      choice = nextSubset(choice, source, size);
    } while (choice !== first);
    return EXHAUSTED;
  }

  private skipsTwin(choice: number, source: number): boolean {
    for (let rest = choice; rest !== 0; rest &= rest - 1) {
      if ((this.twins[leastOf(rest)] & source & ~choice) !== 0) return true;
    }
    return false;
  }
}

/** The next subset of this size in numerical order, and after the last the first. */
function nextSubset(subset: number, set: number, size: number): number {
  return filled(((subset | ~set) + (subset & -subset)) & set, set, size);
}

/** Adds the least elements of the set, until the subset has this size. */
function filled(subset: number, set: number, size: number): number {
  let rest = set & ~subset;
  for (let missing = size - sizeOf(subset); missing > 0; missing--) rest &= rest - 1;
  return set ^ rest;
}

function someSubset(set: number, size: number, randomBits: number): number {
  let subset = set & randomBits;
  for (let extra = sizeOf(subset) - size; extra > 0; extra--) subset &= subset - 1;
  return filled(subset, set, size);
}

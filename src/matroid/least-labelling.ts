import { leastOf, sizeOf } from '../basics/bit-sets.js';
import { binomial, range } from '../basics/combinatorics.js';
import type { Mapping } from '../groups/mapping.js';
import { IntVector } from '../sat/int-vector.js';
import { BestCode } from './best-code.js';
import { Cells } from './cells.js';
import { colourOf, findColours } from './colours.js';
import { Marks } from './marks.js';
import type { Minor } from './minor.js';
import { Images, subsetsOfSize } from './subsets.js';
import { findTwins } from './twins.js';

type Goal = 'least' | 'lesser' | 'standard';

/** As the depth at which to go on: nowhere. */
const STOP = -1;
const COLOUR_BITS = 24;
const NO_POSITIONS = 0x7fffffff;

/**
 * Finds the labelling with the least line, and on the way the automorphisms.
 *
 * A least line lists a largest hyperplane first, of that a largest hyperplane first, and so on. So the search chooses
 * flats from the top down, and then orders the elements from the bottom up. Its code is the sizes of the flats, and for
 * each element a block: a 1 for each ridge of earlier ones that it fails to complete within its flat. A greater code is a
 * lesser line. It stops going down at a flat that is uniform but for loops, and orders that only as far as the blocks
 * demand. Twins stay in increasing order.
 *
 * For a standard labelling the code also has colours, which leave far fewer ties.
 *
 * One instance serves the minors of one size of table. Their elements must be those from 0. The private methods that
 * choose something return the depth at which the search goes on.
 */
export class LeastLabelling {
  /** Position i of the line that was found takes element `order[i]`. */
  readonly order: Uint8Array;
  /** By element: its lesser twins. */
  readonly twins: Int32Array;
  private matroid!: Minor;
  private goal: Goal = 'least';
  private onAutomorphism: ((mapping: Mapping) => void) | undefined;
  private withTwins = 0;
  private loops = 0;
  private readonly colours: Int32Array;
  private readonly best: BestCode;
  /** By rank: the chosen flat, a basis of all above it, and proper flats of it that include its hyperplanes. */
  private readonly flats: Int32Array;
  private readonly above: Int32Array;
  private readonly properFlats: IntVector[];
  private readonly marks: Marks;
  private readonly cells: Cells;
  /** By position: its element, as a set, and the rank of the flat in which it lies. */
  private readonly chosen: Int32Array;
  private readonly levels: Int32Array;
  private readonly images = new Images();
  /** By position, for each ridge that a candidate fails: its elements in cells, its other positions, and those candidates. */
  private readonly failures: IntVector[];
  /** By rank: all ridges. And by rank and k, how many of them lie within the first k positions. */
  private readonly ridges: Int32Array[];
  private readonly ridgesBelow: Int32Array[];

  constructor(elements: number, rank: number) {
    this.order = new Uint8Array(elements);
    this.twins = new Int32Array(elements);
    this.colours = new Int32Array(elements);
    this.best = new BestCode(rank + elements + binomial(elements, rank), rank + 2 * elements);
    this.flats = new Int32Array(rank + 1);
    this.above = new Int32Array(rank + 1);
    this.properFlats = range(rank + 1).map(() => new IntVector());
    this.marks = new Marks(elements);
    this.cells = new Cells(elements);
    this.chosen = new Int32Array(elements);
    this.levels = new Int32Array(elements);
    this.failures = range(elements).map(() => new IntVector());
    this.ridges = range(rank + 1).map((level) => subsetsOfSize(elements - rank + level, level - 1));
    this.ridgesBelow = range(rank + 1).map((level) => Int32Array.from(range(elements), (k) => binomial(k, level - 1)));
  }

  findLeast(matroid: Minor): this {
    this.best.begin(0);
    this.search(matroid, 'least');
    return this;
  }

  /** `onAutomorphism` gets automorphisms which, with the swaps of twins, generate all. */
  findStandard(matroid: Minor, onAutomorphism?: (mapping: Mapping) => void): this {
    this.best.begin(0);
    findColours(matroid, this.colours);
    this.search(matroid, 'standard', onAutomorphism);
    return this;
  }

  /** Whether the matroid's own line is not the least. Then `order` gives a lesser one. `matroid.basis` must be its first. */
  findsLesser(matroid: Minor): boolean {
    this.encode(matroid);
    this.search(matroid, 'lesser');
    return this.best.improved;
  }

  /** After `findLeast` or `findStandard`. */
  automorphismCount(): bigint {
    const swaps = (count: bigint, lesser: number): bigint =>
      lesser === 0 ? count : count * BigInt(sizeOf(lesser) + 1);
    return this.twins.reduce(swaps, this.best.leafCount());
  }

  /** Starts from the code of the labelling as it stands. */
  private encode(matroid: Minor): void {
    const { best } = this;
    const { basis, rank } = matroid;
    let at = rank;
    for (let position = 0, level = 0, start = 0; position < matroid.size; position++) {
      if ((basis & (1 << position)) !== 0) {
        best.preset(rank - ++level, position);
        start = position;
      } else if (level > 0 && start >= leastOf(basis) + level) {
        const later = basis & (-1 << position);
        for (let place = this.ridgesBelow[level][start]; place < this.ridgesBelow[level][position]; place++) {
          best.preset(at++, (~matroid.completing(this.ridges[level][place] | later) >> position) & 1);
        }
      }
    }
    best.begin(at);
  }

  private search(matroid: Minor, goal: Goal, onAutomorphism?: (mapping: Mapping) => void): void {
    const { rank, size, ground } = matroid;
    this.matroid = matroid;
    this.goal = goal;
    this.onAutomorphism = onAutomorphism;
    findTwins(matroid, this.twins);
    this.withTwins = 0;
    for (let element = 0; element < size; element++) if (this.twins[element] !== 0) this.withTwins |= 1 << element;
    this.loops = matroid.closure(0);
    this.flats[rank] = ground;
    this.above[rank] = matroid.contracted;
    const ridges = subsetsOfSize(size, rank - 1);
    const hyperplanes = this.properFlats[rank];
    hyperplanes.clear();
    this.marks.clear();
    for (let place = 0; place < ridges.length; place++) {
      const completing = matroid.completing(ridges[place]);
      if (completing !== 0 && this.marks.add(ground & ~completing)) hyperplanes.push(ground & ~completing);
    }
    this.chooseFlat(rank);
  }

  /** Chooses a largest hyperplane of the flat of this rank. */
  private chooseFlat(level: number): number {
    const depth = this.matroid.rank - level;
    const { data, size } = this.properFlats[level];
    let merit = 0;
    for (let i = 0; i < size; i++) merit = Math.max(merit, this.meritOf(data[i]));
    const largest = this.goal === 'standard' ? merit >> COLOUR_BITS : merit;
    if (largest < sizeOf(this.loops) + level || level === 0) return this.beginElements(level, depth);
    if (!this.best.keepsUp(depth, merit)) return depth;
    for (let i = 0; i < size; i++) {
      const flat = data[i];
      if (this.meritOf(flat) !== merit || this.inOrder(flat, flat) !== flat) continue;
      const outside = this.flats[level] & ~flat;
      const meets = this.properFlats[level - 1];
      this.best.path[depth] = flat;
      this.flats[level - 1] = flat;
      this.above[level - 1] = this.above[level] | (outside & -outside);
      meets.clear();
      this.marks.clear();
      for (let j = 0; j < size; j++)
        if ((data[j] & flat) !== flat && this.marks.add(data[j] & flat)) meets.push(data[j] & flat);
      const resume = this.chooseFlat(level - 1);
      if (resume < depth) return resume;
    }
    return depth;
  }

  /** The flat of this rank is uniform but for loops, so all orders of it that start with those give one code. */
  private beginElements(bottom: number, depth: number): number {
    const { flats, cells, loops } = this;
    const { rank } = this.matroid;
    for (let level = bottom; level > 0; level--)
      if (!this.best.keepsUp(rank - level, sizeOf(loops) + level - 1)) return depth;
    for (let level = bottom + 1; level <= rank; level++)
      this.levels.fill(level, sizeOf(flats[level - 1]), sizeOf(flats[level]));
    cells.reset(flats[bottom]);
    cells.push(loops);
    for (let rest = this.goal === 'standard' ? flats[bottom] & ~loops : 0; rest !== 0; rest &= ~this.bestOf(rest)) {
      cells.push(~rest | this.bestOf(rest));
    }
    return this.chooseWithCells(sizeOf(flats[bottom]), flats[bottom], rank, depth);
  }

  /** Chooses the element at a position, whose block starts at `from` in the code. All earlier positions are decided. */
  private chooseElement(position: number, placed: number, from: number, depth: number): number {
    if (position === this.matroid.size) return this.reachLeaf(depth);
    const { images, best } = this;
    const entries = this.matroid.table.entries;
    const level = this.levels[position];
    const ridges = this.ridges[level];
    const above = this.above[level];
    const end = this.ridgesBelow[level][position];
    let tying = this.candidates(level, placed, from);
    let at = this.goal === 'standard' ? from + 1 : from;
    for (let place = this.firstRidge(level); place < end && tying !== 0; place++) {
      const spanned = tying & ~entries[images.of(ridges[place]) | above];
      if (spanned !== 0) tying = spanned;
      if (!best.keepsUp(at++, spanned !== 0 ? 1 : 0)) return depth;
    }
    for (; tying !== 0; tying &= tying - 1) {
      const element = tying & -tying;
      best.path[depth] = element;
      this.chosen[position] = element;
      images.place(position, element);
      const resume = this.chooseElement(position + 1, placed | element, at, depth + 1);
      if (resume < depth) return resume;
    }
    return depth;
  }

  /** As `chooseElement`, while the order within the cells may still matter. */
  private chooseWithCells(position: number, placed: number, from: number, depth: number): number {
    const { images, cells, chosen } = this;
    cells.arrange(chosen);
    for (let earlier = 0; earlier < position; earlier++) images.place(earlier, chosen[earlier]);
    if (position === this.matroid.size || cells.holdOnlyTwins(this.twins))
      return this.chooseElement(position, placed, from, depth);
    const entries = this.matroid.table.entries;
    const level = this.levels[position];
    const ridges = this.ridges[level];
    const candidates = this.candidates(level, placed, from);
    const first = this.firstRidge(level);
    const failures = this.failures[position];
    failures.clear();
    for (let place = first; place < this.ridgesBelow[level][position]; place++) {
      const ridge = images.of(ridges[place]);
      const spanned = candidates & ~entries[ridge | this.above[level]];
      if (spanned === 0) continue;
      failures.push(ridge & cells.all);
      failures.push(ridges[place] & (-1 << sizeOf(cells.all)));
      failures.push(spanned);
    }
    for (let rest = candidates; rest !== 0; rest &= rest - 1) {
      const element = rest & -rest;
      this.best.path[depth] = element;
      chosen[position] = element;
      const resume = this.chooseSplit(
        position,
        placed | element,
        first,
        this.goal === 'standard' ? from + 1 : from,
        depth + 1,
      );
      if (resume < depth) return resume;
    }
    return depth;
  }

  /** Goes on with the block of the element at a position, from one ridge. Its next 1 comes as early as the cells allow. */
  private chooseSplit(position: number, placed: number, firstPlace: number, from: number, depth: number): number {
    const { cells, marks, best } = this;
    const { data, size } = this.failures[position];
    const element = this.chosen[position];
    const level = this.levels[position];
    const ridges = this.ridges[level];
    const end = this.ridgesBelow[level][position];
    let earliest = NO_POSITIONS;
    marks.clear();
    for (let i = 0; i < size; i += 3) {
      if ((data[i + 2] & element) === 0) continue;
      const positions = cells.leastPositions(data[i]);
      if (positions >= 0) marks.add(positions | data[i + 1]);
      else earliest = Math.min(earliest, ~positions | data[i + 1]);
    }
    let place = firstPlace;
    let at = from;
    for (; place < end && ridges[place] < earliest; place++)
      if (!best.keepsUp(at++, marks.has(ridges[place]) ? 1 : 0)) return depth;
    if (earliest === NO_POSITIONS) return this.chooseWithCells(position + 1, placed, at, depth);
    for (let i = 0; i < size; i += 3) {
      const front = data[i];
      if ((data[i + 2] & element) === 0 || (~cells.leastPositions(front) | data[i + 1]) !== earliest) continue;
      if (!cells.keepsTwinsInOrder(front, this.twins)) continue;
      best.path[depth] = front;
      cells.push(front);
      const resume = this.chooseSplit(position, placed, place, at, depth + 1);
      cells.pop();
      if (resume < depth) return resume;
    }
    return depth;
  }

  /** The ridges within the flat below are completed by all of this one or by none, so blocks leave them out. */
  private firstRidge(level: number): number {
    return this.ridgesBelow[level][sizeOf(this.flats[level - 1])];
  }

  /** For the next position. Their colour, if it counts, goes to `at` in the code. */
  private candidates(level: number, placed: number, at: number): number {
    const open = this.inOrder(this.flats[level] & ~placed, placed);
    if (this.goal !== 'standard') return open;
    const best = this.bestOf(open);
    return this.best.keepsUp(at, this.meritOf(best & -best)) ? best : 0;
  }

  /** Its size comes first. */
  private meritOf(set: number): number {
    if (this.goal !== 'standard') return sizeOf(set);
    return (sizeOf(set) << COLOUR_BITS) | (colourOf(set, this.colours) >>> (32 - COLOUR_BITS));
  }

  private bestOf(elements: number): number {
    let best = 0;
    for (let rest = elements, most = 0; rest !== 0; rest &= rest - 1) {
      const merit = this.meritOf(rest & -rest);
      if (merit > most) best = 0;
      if (merit >= most) best |= rest & -rest;
      most = Math.max(most, merit);
    }
    return best;
  }

  /** Those of the elements whose lesser twins are all in `before`. */
  private inOrder(elements: number, before: number): number {
    let kept = elements;
    for (let rest = elements & this.withTwins; rest !== 0; rest &= rest - 1) {
      if ((this.twins[leastOf(rest)] & ~before) !== 0) kept ^= rest & -rest;
    }
    return kept;
  }

  private reachLeaf(depth: number): number {
    const { best, chosen, order } = this;
    const { size } = this.matroid;
    if (best.isTie) {
      this.onAutomorphism?.(Uint16Array.from(range(size), (element) => leastOf(chosen[order.indexOf(element)])));
      return best.noteTie();
    }
    for (let position = 0; position < order.length; position++)
      order[position] = position < size ? leastOf(chosen[position]) : position;
    if (best.improved && this.goal === 'lesser') return STOP;
    best.noteBest();
    return depth;
  }
}

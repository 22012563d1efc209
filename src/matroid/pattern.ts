import { elementsOf, greatestOf, leastOf } from '../basics/bit-sets.js';
import { range } from '../basics/combinatorics.js';
import { Chain } from '../groups/chain.js';
import type { BasisTable } from './basis-table.js';
import { automorphismGenerators, standardOrder } from './isomorphism.js';
import type { Minor } from './minor.js';
import { Images, subsetsOfSize } from './subsets.js';

/**
 * A matroid M as it shows in one of a greater rank r: some r-sets of points, each to be a basis or not. The first points
 * are contracted, and M has the others. For a minor, the sets are those that hold all the first points. For a
 * restriction, no other set may be a basis besides.
 */
export class Pattern {
  readonly points: number;
  /** After a success: the element for each point. */
  readonly images = new Images();
  /** By point: the sets that end in it and are to be bases, without it. And those that are not to be. */
  readonly bases: Int32Array[];
  readonly nonBases: Int32Array[];
  /** By point: earlier points whose elements must be less. That leaves one of the maps that differ by an automorphism. */
  private readonly above: Int32Array;
  private readonly chosen: Int32Array;
  private knownBases!: Int32Array;
  private knownNonBases: Int32Array | undefined;
  private contracted = 0;

  constructor(matroid: Minor, rank: number, as: 'minor' | 'restriction') {
    const first = rank - matroid.rank;
    const firstPoints = (1 << first) - 1;
    const ordered = basisFirst(matroid);
    this.points = first + matroid.size;
    const [bases, nonBases] = [0, 1].map(() => range(this.points).map((): number[] => []));
    for (const set of rank > 0 ? subsetsOfSize(this.points, rank) : []) {
      const holdsFirst = (set & firstPoints) === firstPoints;
      if (!holdsFirst && as === 'minor') continue;
      const last = greatestOf(set);
      (holdsFirst && ordered.isBasis(set >> first) ? bases : nonBases)[last].push(set ^ (1 << last));
    }
    this.bases = bases.map((ridges) => Int32Array.from(ridges));
    this.nonBases = nonBases.map((ridges) => Int32Array.from(ridges));
    this.above = Int32Array.from(range(this.points), (point) => (point < first ? (1 << point) >> 1 : 0));
    const group = new Chain(matroid.size);
    for (const generator of automorphismGenerators(ordered)) group.add(generator);
    group.transversals().forEach((transversal, point) => {
      for (const mapping of transversal.slice(1)) this.above[first + mapping[point]] |= 1 << (first + point);
    });
    this.chosen = new Int32Array(this.points);
  }

  /** The matroid must have the pattern's rank. */
  occursIn({ table, contracted, ground }: Minor): boolean {
    this.knownBases = table.entries;
    this.knownNonBases = undefined;
    this.contracted = contracted;
    return this.place(0, ground);
  }

  /** Whether it has a place that contradicts none of these sets, in a matroid that is not all known. */
  mayOccur(bases: BasisTable, nonBases: BasisTable): boolean {
    this.knownBases = bases.entries;
    this.knownNonBases = nonBases.entries;
    this.contracted = 0;
    return this.place(0, (1 << bases.elements) - 1);
  }

  private place(point: number, unused: number): boolean {
    if (point === this.points) return true;
    const { images, knownBases, knownNonBases, contracted } = this;
    const bases = this.bases[point];
    const nonBases = this.nonBases[point];
    let candidates = unused;
    for (let rest = this.above[point]; rest !== 0; rest &= rest - 1) candidates &= -this.chosen[leastOf(rest)];
    for (let i = 0; i < nonBases.length && candidates !== 0; i++) {
      candidates &= ~knownBases[images.of(nonBases[i]) | contracted];
    }
    for (let i = 0; i < bases.length && candidates !== 0; i++) {
      const ridge = images.of(bases[i]) | contracted;
      candidates &= knownNonBases === undefined ? knownBases[ridge] : ~knownNonBases[ridge];
    }
    for (; candidates !== 0; candidates &= candidates - 1) {
      const bit = candidates & -candidates;
      this.chosen[point] = bit;
      images.place(point, bit);
      if (this.place(point + 1, unused ^ bit)) return true;
    }
    return false;
  }
}

/** After a basis, the elements of the largest flats come first: they are the hardest to match. */
function basisFirst(matroid: Minor): Minor {
  const least = matroid.copy(standardOrder(matroid));
  return least.copy([...elementsOf(least.basis), ...elementsOf(least.ground & ~least.basis)]);
}

/** Looks for one matroid, on the elements from 0, as a minor or as a restriction of others. */
export class Sought {
  /** By rank. */
  private readonly patterns: Pattern[] = [];

  constructor(
    private readonly matroid: Minor,
    readonly as: 'minor' | 'restriction',
  ) {}

  /** There is none where the rank or the corank is too small. */
  patternFor(size: number, rank: number): Pattern | undefined {
    const { matroid } = this;
    if (rank < matroid.rank || size - rank < matroid.size - matroid.rank) return undefined;
    this.patterns[rank] ??= new Pattern(matroid, rank, this.as);
    return this.patterns[rank];
  }

  occursIn(matroid: Minor): boolean {
    return this.patternFor(matroid.size, matroid.rank)?.occursIn(matroid) ?? false;
  }
}

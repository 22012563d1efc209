import { InputError } from '../formats/input-error.js';
import { compose, identity, invert, type Mapping, transposition } from './mapping.js';

/** A chain holds one mapping for each point of each basic orbit. This many entries take 200 MB. */
const MOST_ENTRIES = 100_000_000;

function firstMoved(mapping: Mapping): number {
  for (let point = 0; point < mapping.length; point++) if (mapping[point] !== point) return point;
  return -1;
}

/** A permutation group on up to a few thousand points, as a stabiliser chain (Sims). */
export class Chain {
  generators: Mapping[] = [];
  base = -1;
  /** The stabiliser of `base`. The trivial group has none. */
  rest: Chain | undefined;
  private inverses: Mapping[] = [];
  private orbit: number[] = [];
  /** For each point of the orbit, an element that takes it to `base`. */
  private toBase = new Map<number, Mapping>();

  /** The trivial group. `transversals` needs a base that increases, though on many points its orbits can be far longer. */
  constructor(
    readonly points: number,
    private readonly increasing = true,
    private readonly size = { entries: 0 },
  ) {}

  static generatedBy(points: number, generators: readonly Mapping[]): Chain {
    const chain = new Chain(points, false);
    for (const generator of generators) chain.add(generator);
    return chain;
  }

  /** `sample` gives random elements of a group whose order is known, so the chain is exact however they fall. */
  static ofOrder(points: number, order: bigint, sample: () => Mapping): Chain {
    const chain = new Chain(points, false);
    while (chain.order < order) chain.grow(sample());
    return chain;
  }

  static symmetric(points: number): Chain {
    const chain = new Chain(points);
    for (let point = points - 2; point >= 0; point--) chain.adopt(transposition(points, point, point + 1));
    return chain;
  }

  get order(): bigint {
    return this.rest === undefined ? 1n : BigInt(this.orbit.length) * this.rest.order;
  }

  /** The entries of all mappings in the chain that this one is part of. */
  get entries(): number {
    return this.size.entries;
  }

  /** For each point p: one element for each image of p, among those that fix the points below p. The identity is first. */
  transversals(): Mapping[][] {
    const transversals: Mapping[][] = [];
    const unmoved = [identity(this.points)];
    for (let level: Chain = this; transversals.length < this.points; ) {
      if (level.base !== transversals.length) {
        transversals.push(unmoved);
        continue;
      }
      const transversal: Mapping[] = [];
      for (const toBase of level.toBase.values()) transversal.push(invert(toBase));
      transversals.push(transversal);
      level = level.rest as Chain;
    }
    return transversals;
  }

  randomElement(random: () => number): Mapping {
    if (this.rest === undefined) return identity(this.points);
    const step = this.toBase.get(this.orbit[Math.floor(random() * this.orbit.length)]) as Mapping;
    return compose(this.rest.randomElement(random), step);
  }

  private contains(element: Mapping): boolean {
    if (this.rest === undefined) return firstMoved(element) < 0;
    if (element[this.base] === this.base) return this.rest.contains(element);
    const back = this.toBase.get(element[this.base]);
    return back !== undefined && this.rest.contains(compose(back, element));
  }

  /** Extends the group, and its stabiliser by each new Schreier generator. */
  add(generator: Mapping): void {
    if (this.contains(generator)) return;
    const known = this.isAbove(generator) ? 0 : this.orbit.length;
    const rest = this.adopt(generator);
    this.orbit.forEach((point, place) => {
      const fromBase = invert(this.toBase.get(point) as Mapping);
      for (const each of place < known ? [generator] : this.generators) {
        rest.add(compose(this.toBase.get(each[point]) as Mapping, compose(each, fromBase)));
      }
    });
  }

  /** Sifts an element. What is left of it, if anything, becomes a generator of each level that it passed. */
  private grow(element: Mapping): Mapping | undefined {
    if (firstMoved(element) < 0) return undefined;
    const back = this.isAbove(element) ? undefined : this.toBase.get(element[this.base]);
    const residue = back === undefined ? element : this.rest?.grow(compose(back, element));
    if (residue !== undefined) this.adopt(residue);
    return residue;
  }

  /** Whether an element other than the identity needs a new level on top of this one. */
  private isAbove(element: Mapping): boolean {
    return this.rest === undefined || (this.increasing && firstMoved(element) < this.base);
  }

  /** Makes the group so far the stabiliser of a point that it fixes. */
  private pushLevel(base: number): void {
    this.rest = Object.assign(new Chain(this.points), this);
    this.base = base;
    this.generators = [...this.generators];
    this.inverses = [...this.inverses];
    this.orbit = [];
    this.toBase = new Map();
    this.reach(base, identity(this.points));
  }

  /** Takes a generator and closes the orbit under it. Returns the stabiliser, which is left as it was. */
  private adopt(generator: Mapping): Chain {
    if (this.isAbove(generator)) this.pushLevel(firstMoved(generator));
    const { generators, inverses, orbit, toBase } = this;
    generators.push(generator);
    inverses.push(invert(generator));
    const known = orbit.length;
    for (let place = 0; place < orbit.length; place++) {
      const point = orbit[place];
      for (let i = place < known ? generators.length - 1 : 0; i < generators.length; i++) {
        const image = generators[i][point];
        if (!toBase.has(image)) this.reach(image, compose(toBase.get(point) as Mapping, inverses[i]));
      }
    }
    return this.rest as Chain;
  }

  private reach(point: number, toBase: Mapping): void {
    this.orbit.push(point);
    this.toBase.set(point, toBase);
    this.size.entries += this.points;
    if (this.size.entries > MOST_ENTRIES) {
      throw new InputError(`the group is too large: its stabiliser chain takes over ${MOST_ENTRIES / 500_000} MB`);
    }
  }
}

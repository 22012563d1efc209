import { Effort } from './effort.js';
import { compose, divide, firstMoved, followBy, identity, invert, type Mapping, transposition } from './mapping.js';

/** What the levels of one chain share. */
interface Setting {
  /** `transversals` needs a base that increases, though on many points its orbits can be far longer. */
  readonly increasing: boolean;
  /** Only the identity fixes all these points, so their images tell elements apart. They include the chain's base. */
  knownBase: Uint16Array;
  /** The images of the known base under the element that is being sifted. */
  images: Uint16Array;
  readonly effort: Effort;
}

const NO_ROOM = new Uint16Array(0);

/** A permutation group as a stabiliser chain (Sims). It holds one mapping for each point of each basic orbit. */
export class Chain {
  /** The stabiliser of `base`. The trivial group has none. */
  rest: Chain | undefined;
  private base = -1;
  /** Where `base` stands in the known base. */
  private place = -1;
  private generators: Mapping[] = [];
  private orbit: number[] = [];
  /** Room for the inverse of one of `toBase`. */
  private fromBase = NO_ROOM;
  /** For each point of the orbit, an element that takes it to `base`. */
  private toBase = new Map<number, Mapping>();

  /** The trivial group. */
  constructor(
    readonly points: number,
    private readonly setting: Setting = {
      increasing: true,
      knownBase: identity(points),
      images: new Uint16Array(points),
      effort: new Effort(),
    },
  ) {}

  static generatedBy(points: number, generators: readonly Mapping[], knownBase: Uint16Array): Chain {
    const effort = new Effort();
    const chain = new Chain(points, { increasing: false, knownBase, images: knownBase.slice(), effort });
    for (const generator of generators) chain.add(generator);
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

  add(generator: Mapping): void {
    const { knownBase, images } = this.setting;
    for (let i = 0; i < images.length; i++) images[i] = generator[knownBase[i]];
    if (!this.sifts()) this.extend(generator);
  }

  /** Whether the group has an element that gives `images`, which it overwrites. */
  private sifts(): boolean {
    const { knownBase, images } = this.setting;
    for (let level: Chain = this; level.rest !== undefined; level = level.rest) {
      if (images[level.place] === level.base) continue;
      const back = level.toBase.get(images[level.place]);
      if (back === undefined) return false;
      followBy(images, back);
    }
    for (let i = 0; i < images.length; i++) if (images[i] !== knownBase[i]) return false;
    return true;
  }

  /** Extends the group by an element outside it, and its stabiliser by each new Schreier generator. */
  private extend(generator: Mapping): void {
    const known = this.isAbove(generator) ? 0 : this.orbit.length;
    const rest = this.adopt(generator);
    const fromBase = this.fromBase;
    this.orbit.forEach((point, place) => {
      const toBase = this.toBase.get(point) as Mapping;
      for (let each = 0; each < fromBase.length; each++) fromBase[toBase[each]] = each;
      for (let index = place < known ? this.generators.length - 1 : 0; index < this.generators.length; index++) {
        const { knownBase, images } = this.setting;
        const step = this.generators[index];
        const back = this.toBase.get(step[point]) as Mapping;
        for (let i = 0; i < images.length; i++) images[i] = back[step[fromBase[knownBase[i]]]];
        if (rest.sifts()) continue;
        // In a product most generators pass down many levels as they are, and copies would fill the memory.
        const unchanged = place === 0 && step[point] === point;
        rest.extend(unchanged ? step : compose(back, compose(step, fromBase)));
      }
    });
  }

  /** Whether an element other than the identity needs a new level on top of this one. */
  private isAbove(element: Mapping): boolean {
    return this.rest === undefined || (this.setting.increasing && firstMoved(element) < this.base);
  }

  /** Makes the group so far the stabiliser of a point that it fixes. */
  private pushLevel(base: number): void {
    const { setting } = this;
    if (!setting.knownBase.includes(base)) {
      setting.knownBase = Uint16Array.of(...setting.knownBase, base);
      setting.images = setting.knownBase.slice();
    }
    this.rest = Object.assign(new Chain(this.points, setting), this);
    this.base = base;
    this.place = setting.knownBase.indexOf(base);
    this.generators = [...this.generators];
    this.orbit = [];
    this.fromBase = new Uint16Array(this.points);
    this.toBase = new Map();
    this.reach(this.base, identity(this.points));
  }

  /** Takes a generator and closes the orbit under it. Returns the stabiliser, which is left as it was. */
  private adopt(generator: Mapping): Chain {
    if (this.isAbove(generator)) this.pushLevel(firstMoved(generator));
    const { generators, orbit, toBase } = this;
    generators.push(generator);
    const known = orbit.length;
    for (let place = 0; place < orbit.length; place++) {
      const point = orbit[place];
      for (let i = place < known ? generators.length - 1 : 0; i < generators.length; i++) {
        const image = generators[i][point];
        if (!toBase.has(image)) this.reach(image, divide(toBase.get(point) as Mapping, generators[i]));
      }
    }
    return this.rest as Chain;
  }

  private reach(point: number, toBase: Mapping): void {
    this.orbit.push(point);
    this.toBase.set(point, toBase);
    this.setting.effort.store(this.points);
  }
}

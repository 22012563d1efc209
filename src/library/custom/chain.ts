import { InputError } from '../../formats/input-error.js';

/** Maps point i to the entry at i. */
export type Mapping = Uint16Array;

/** A chain holds one mapping for each point of each basic orbit. This many entries take 200 MB. */
const MOST_ENTRIES = 100_000_000;

export function identity(points: number): Mapping {
  const result = new Uint16Array(points);
  for (let point = 0; point < points; point++) result[point] = point;
  return result;
}

/** `inner`, then `outer`. */
export function compose(outer: Mapping, inner: Mapping): Mapping {
  const result = new Uint16Array(inner.length);
  for (let point = 0; point < inner.length; point++) result[point] = outer[inner[point]];
  return result;
}

export function invert(mapping: Mapping): Mapping {
  const result = new Uint16Array(mapping.length);
  for (let point = 0; point < mapping.length; point++) result[mapping[point]] = point;
  return result;
}

function firstMoved(mapping: Mapping): number {
  for (let point = 0; point < mapping.length; point++) if (mapping[point] !== point) return point;
  return -1;
}

/** A permutation group on up to a few thousand points, as a stabiliser chain (Sims). */
export class Chain {
  readonly generators: Mapping[] = [];
  base = -1;
  /** The stabiliser of `base`. The trivial group has none. */
  rest: Chain | undefined;
  private readonly inverses: Mapping[] = [];
  private readonly orbit: number[] = [];
  /** For each point of the orbit, an element that takes it to `base`. */
  private readonly toBase = new Map<number, Mapping>();

  private constructor(
    readonly points: number,
    private readonly size: { entries: number },
  ) {}

  static generatedBy(points: number, generators: readonly Mapping[]): Chain {
    const chain = new Chain(points, { entries: 0 });
    for (const generator of generators) chain.add(generator);
    return chain;
  }

  /** `sample` gives random elements of a group whose order is known, so the chain is exact however they fall. */
  static ofOrder(points: number, order: bigint, sample: () => Mapping): Chain {
    const chain = new Chain(points, { entries: 0 });
    while (chain.order < order) chain.grow(sample());
    return chain;
  }

  get order(): bigint {
    return this.rest === undefined ? 1n : BigInt(this.orbit.length) * this.rest.order;
  }

  /** The entries of all mappings in the chain that this one is part of. */
  get entries(): number {
    return this.size.entries;
  }

  randomElement(random: (bound: number) => number): Mapping {
    if (this.rest === undefined) return identity(this.points);
    const step = this.toBase.get(this.orbit[random(this.orbit.length)]) as Mapping;
    return compose(this.rest.randomElement(random), step);
  }

  private contains(element: Mapping): boolean {
    if (this.rest === undefined) return firstMoved(element) < 0;
    if (element[this.base] === this.base) return this.rest.contains(element);
    const back = this.toBase.get(element[this.base]);
    return back !== undefined && this.rest.contains(compose(back, element));
  }

  /** Extends the group, and its stabiliser by each new Schreier generator. */
  private add(generator: Mapping): void {
    if (this.contains(generator)) return;
    const known = this.orbit.length;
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
    let residue: Mapping | undefined = element;
    if (this.rest === undefined) {
      if (firstMoved(element) < 0) return undefined;
    } else {
      const back = this.toBase.get(element[this.base]);
      if (back !== undefined) residue = this.rest.grow(compose(back, element));
    }
    if (residue !== undefined) this.adopt(residue);
    return residue;
  }

  /** Takes a generator and closes the orbit under it. Returns the stabiliser, which is left as it was. */
  private adopt(generator: Mapping): Chain {
    const { generators, inverses, orbit, toBase } = this;
    if (this.rest === undefined) {
      this.base = firstMoved(generator);
      this.rest = new Chain(this.points, this.size);
      this.reach(this.base, identity(this.points));
    }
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
    return this.rest;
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

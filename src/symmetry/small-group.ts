/** Maps point i to the entry at i. */
export type Permutation = readonly number[];

/** A permutation group on a few dozen points, as a stabiliser chain with the base 0, 1, 2, ... (Sims, after Knuth). */
export class SmallGroup {
  /** For each level j: one element for each image of j, among those that fix the points below j. The identity is first. */
  readonly transversals: Permutation[][] = [];
  private readonly generators: Permutation[][] = [];

  /** The trivial group. */
  constructor(readonly points: number) {
    const identity = identityOn(points);
    for (let level = 0; level < points; level++) {
      this.transversals.push([identity]);
      this.generators.push([]);
    }
  }

  /** All permutations. Its chain is written down directly, so nothing may be added to it. */
  static symmetric(points: number): SmallGroup {
    const group = new SmallGroup(points);
    group.transversals.forEach((transversal, level) => {
      for (let image = level + 1; image < points; image++) transversal.push(transposition(points, level, image));
    });
    return group;
  }

  get order(): number {
    return this.transversals.reduce((product, transversal) => product * transversal.length, 1);
  }

  /** Extends the group by a generator, which fixes the points below `level`. */
  add(generator: Permutation, level = 0): void {
    if (this.contains(generator, level)) return;
    this.generators[level].push(generator);
    for (const element of [...this.transversals[level]]) this.extendOrbit(compose(generator, element), level);
  }

  private contains(permutation: Permutation, level: number): boolean {
    let rest = permutation;
    for (let point = level; point < this.points; point++) {
      if (rest[point] === point) continue;
      const element = this.sameImage(rest, point);
      if (element === undefined) return false;
      rest = divide(element, rest);
    }
    return true;
  }

  private extendOrbit(permutation: Permutation, level: number): void {
    const element = this.sameImage(permutation, level);
    if (element !== undefined) {
      this.add(divide(element, permutation), level + 1);
      return;
    }
    this.transversals[level].push(permutation);
    for (const generator of this.generators[level]) this.extendOrbit(compose(generator, permutation), level);
  }

  private sameImage(permutation: Permutation, level: number): Permutation | undefined {
    for (const element of this.transversals[level]) if (element[level] === permutation[level]) return element;
    return undefined;
  }
}

function identityOn(points: number): number[] {
  const identity: number[] = [];
  for (let point = 0; point < points; point++) identity.push(point);
  return identity;
}

export function transposition(points: number, first: number, second: number): Permutation {
  const result = identityOn(points);
  result[first] = second;
  result[second] = first;
  return result;
}

// Copies and loops, not `map`: its results are sometimes arrays of another kind, which deoptimises their readers.

/** `inner`, then `outer`. */
function compose(outer: Permutation, inner: Permutation): Permutation {
  const product = inner.slice();
  for (let point = 0; point < product.length; point++) product[point] = outer[inner[point]];
  return product;
}

/** `permutation`, then the inverse of `divisor`. */
function divide(divisor: Permutation, permutation: Permutation): Permutation {
  const quotient = permutation.slice();
  for (let point = 0; point < quotient.length; point++) quotient[point] = divisor.indexOf(permutation[point]);
  return quotient;
}

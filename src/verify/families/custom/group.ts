import { firstMoved, identity, inverse, type Permutation, product } from './permutation.js';

/** What making a permutation costs, and passing a level, in steps beside those for the points. */
const MAKING_STEPS = 300;
const LEVEL_STEPS = 4;

/** A chain has taken more than its budget. */
export class OverBudget extends Error {}

/** The steps that a chain may still take, and the entries that it may still store. A step finds one point's image. */
export class Budget {
  constructor(
    private steps: number,
    private entries: number,
  ) {}

  spend(steps: number, entries = 0): void {
    this.steps -= steps;
    this.entries -= entries;
    if (this.steps < 0 || this.entries < 0) throw new OverBudget();
  }
}

/**
 * A stabiliser chain: the orbit of one base point, and a chain for elements that fix it. It holds only products of what
 * it was given. So `contains` never accepts too much, and `order` is never too high. Both are exact once the chain is
 * complete: always if only `add` was used, and otherwise when `order` reaches an upper bound.
 */
export class PermutationGroup {
  readonly generators: Permutation[] = [];
  /** For each point in the orbit of the base, an element that takes it to the base. */
  readonly toBase = new Map<number, Permutation>();
  stabiliser: PermutationGroup | undefined;
  base = -1;
  private readonly orbit: number[] = [];

  /** The base starts as `plan` does. Beyond that, a level takes the first point that its first generator moves. */
  constructor(
    readonly points: number,
    private readonly budget: Budget,
    private readonly plan: readonly number[],
    private readonly depth = 0,
  ) {}

  /** From this level down. */
  *levels(): Generator<PermutationGroup> {
    for (let level: PermutationGroup = this; level.stabiliser !== undefined; level = level.stabiliser) yield level;
  }

  order(): bigint {
    return this.stabiliser === undefined ? 1n : BigInt(this.toBase.size) * this.stabiliser.order();
  }

  contains(element: Permutation): boolean {
    const rest = element.slice();
    this.sift(rest);
    return firstMoved(rest) < 0;
  }

  /** Schreier-Sims. By Schreier's lemma, what it passes on generates the stabiliser. */
  add(generator: Permutation): void {
    const rest = generator.slice();
    this.budget.spend(MAKING_STEPS + this.sift(rest));
    if (firstMoved(rest) < 0) return;
    const known = this.toBase.size;
    const stabiliser = this.adopt(generator);
    const element = new Uint16Array(this.points);
    this.orbit.forEach((point, place) => {
      const out = inverse(this.toBase.get(point) as Permutation);
      for (const step of place < known ? [generator] : this.generators) {
        this.budget.spend(3 * this.points);
        product(product(out, step, element), this.toBase.get(step[point]) as Permutation, element);
        stabiliser.add(point === this.base && step[point] === point ? step : element.slice());
      }
    });
  }

  /** Adds what is left of the element after sifting, to each level down to one whose base it moves. Returns whether any was left. */
  absorb(element: Permutation): boolean {
    const rest = element.slice();
    this.budget.spend(this.sift(rest));
    if (firstMoved(rest) < 0) return false;
    let level: PermutationGroup = this;
    for (let next = level.adopt(rest); rest[level.base] === level.base; next = level.adopt(rest)) level = next;
    return true;
  }

  /** Changes the element so that it fixes one base point after another, for as long as it can. Returns the steps. */
  private sift(element: Permutation): number {
    let steps = 2 * this.points;
    for (let level: PermutationGroup = this; level.stabiliser !== undefined; level = level.stabiliser) {
      steps += LEVEL_STEPS;
      if (element[level.base] === level.base) continue;
      const back = level.toBase.get(element[level.base]);
      if (back === undefined) break;
      product(element, back, element);
      steps += this.points;
    }
    return steps;
  }

  /** Takes a generator, and closes the orbit under it. Returns the next level. */
  private adopt(generator: Permutation): PermutationGroup {
    const { points, budget, generators, orbit, toBase } = this;
    const known = orbit.length;
    if (this.stabiliser === undefined) {
      this.stabiliser = new PermutationGroup(points, budget, this.plan, this.depth + 1);
      this.base = this.plan[this.depth] ?? firstMoved(generator);
      orbit.push(this.base);
      toBase.set(this.base, identity(points));
    }
    generators.push(generator);
    budget.spend(LEVEL_STEPS * known);
    for (let place = 0; place < orbit.length; place++) {
      for (let index = place < known ? generators.length - 1 : 0; index < generators.length; index++) {
        const image = generators[index][orbit[place]];
        if (toBase.has(image)) continue;
        budget.spend(2 * (points + MAKING_STEPS), points);
        orbit.push(image);
        toBase.set(image, product(inverse(generators[index]), toBase.get(orbit[place]) as Permutation));
      }
    }
    return this.stabiliser;
  }
}

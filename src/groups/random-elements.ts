import { followBy, identity, type Mapping, supportOf } from './mapping.js';

const SLOTS = 10;
/** Rounds of mixing before the first element. A swap and a cycle of 4,096 points need about this many. */
const WARM_UP = 50;

/** Elements of a group, by product replacement (Celler et al.). Only time rests on how they fall, and no result. */
export class RandomElements {
  /** About what an element costs. */
  readonly steps: number;
  private readonly supports: Uint16Array[];
  private readonly slots: Mapping[];
  private readonly saved: Uint16Array;

  constructor(
    points: number,
    private readonly generators: readonly Mapping[],
    private readonly random: () => number,
  ) {
    this.supports = generators.map(supportOf);
    this.steps = this.supports.reduce((sum, { length }) => sum + length, SLOTS * points);
    this.slots = Array.from({ length: SLOTS }, () => identity(points));
    this.saved = new Uint16Array(points);
    for (const slot of this.slots) this.stir(slot);
    for (let round = 0; round < WARM_UP; round++) this.next();
  }

  /** The caller may change it. */
  next(): Mapping {
    mix(this.slots, this.random);
    const slot = this.slots[Math.floor(this.random() * SLOTS)];
    this.stir(slot);
    return slot.slice();
  }

  /**
   * Multiplies by a random half of the generators. So each element is outside any proper subgroup at least half the
   * time (Babai et al.), even if the slots are too few to generate the group.
   */
  private stir(element: Mapping): void {
    const { generators, supports, saved } = this;
    for (let index = 0; index < generators.length; index++) {
      if (this.random() < 0.5) continue;
      const generator = generators[index];
      const support = supports[index];
      for (let i = 0; i < support.length; i++) saved[i] = element[generator[support[i]]];
      for (let i = 0; i < support.length; i++) element[support[i]] = saved[i];
    }
  }
}

/** Multiplies each element by another, in place. They generate the same group as before. */
export function mix(elements: readonly Mapping[], random: () => number): void {
  const { length } = elements;
  if (length === 1) return;
  for (let index = 0; index < length; index++) {
    followBy(elements[index], elements[(index + 1 + Math.floor(random() * (length - 1))) % length]);
  }
}

export function subproduct(elements: readonly Mapping[], random: () => number): Mapping {
  const product = identity(elements[0].length);
  for (const element of elements) if (random() < 0.5) followBy(product, element);
  return product;
}

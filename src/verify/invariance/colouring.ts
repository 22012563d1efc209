import type { ConstraintSet } from './constraint-set.js';
import { mix } from './constraints.js';
import type { Parts } from './parts.js';

/** Colour refinement on the free literals of one part. Any other literal has the colour of its image. */
export class Colouring {
  /** How many literals it has read. */
  work = 0;
  private readonly colours: Int32Array;
  /** The colours of the round before. They tell apart the few that 32 bits confuse. */
  private readonly earlier: Int32Array;
  private readonly sums: Int32Array;
  private constraints: Int32Array = new Int32Array(0);
  private free: Int32Array = new Int32Array(0);

  /** `images` is by slot. */
  constructor(
    private readonly set: ConstraintSet,
    private readonly parts: Parts,
    images: Int32Array,
  ) {
    this.colours = images.map(mix);
    this.earlier = new Int32Array(images.length);
    this.sums = new Int32Array(images.length);
  }

  /** Starts on a part, with one round. Returns a hash of its colours. */
  begin(part: number): number {
    this.constraints = this.parts.constraints.of(part);
    this.free = this.parts.freeSlots.of(part);
    for (const slot of this.free) this.colours[slot] = 0;
    return this.refine();
  }

  refine(): number {
    const { colours, sums, constraints, free } = this;
    const { slots, starts, kinds } = this.set;
    for (let i = 0; i < free.length; i++) sums[free[i]] = colours[free[i]];
    for (let index = 0; index < constraints.length; index++) {
      const [start, end] = [starts[constraints[index]], starts[constraints[index] + 1]];
      let sum = Math.imul(kinds[constraints[index]], 0x9e3779b1) + end - start;
      for (let i = start; i < end; i++) sum = (sum + colours[slots[i]]) | 0;
      sum = mix(sum);
      for (let i = start; i < end; i++) sums[slots[i]] += sum;
      this.work += end - start;
    }
    let hash = 0;
    for (let i = 0; i < free.length; i++) {
      const slot = free[i];
      this.earlier[slot] = colours[slot];
      colours[slot] = mix(mix(sums[slot]) + sums[slot ^ 1]);
      hash = (hash + colours[slot]) | 0;
    }
    return hash;
  }

  /** The free slots by colour, and within one by number. */
  sorted(): Int32Array {
    const { colours, earlier } = this;
    this.work += 8 * this.free.length;
    return this.free.toSorted((a, b) => colours[a] - colours[b] || earlier[a] - earlier[b] || a - b);
  }

  /** The places in a sorted list whose slot has the colour of the next. */
  tiesIn(sorted: Int32Array): number[] {
    const { colours, earlier } = this;
    const ties: number[] = [];
    for (let i = 0; i + 1 < sorted.length; i++) {
      if (colours[sorted[i]] === colours[sorted[i + 1]] && earlier[sorted[i]] === earlier[sorted[i + 1]]) ties.push(i);
    }
    return ties;
  }

  singleOut(slot: number): void {
    this.colours[slot] = mix(~this.colours[slot]);
  }
}

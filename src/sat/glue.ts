import { variableOf } from './literal.js';
import type { Trail } from './trail.js';

const LAST_STAMP = 0x3fffffff;

/** Measures the glue of a clause: the number of levels among its literals, which must be assigned. */
export class Glue {
  /** By level: equal to `stamp` where the clause last measured has a literal of that level. */
  private stamps: Int32Array;
  private stamp = 0;

  constructor(private readonly trail: Trail) {
    this.stamps = new Int32Array(trail.levelStarts.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.stamps = new Int32Array(this.trail.levelStarts.length);
    this.stamp = 0;
  }

  /** Stops counting at `most`. */
  of(literals: Int32Array, start: number, size: number, most: number): number {
    if (this.stamp === LAST_STAMP) this.reserve();
    const { stamps } = this;
    const levels = this.trail.levels;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let i = start; i < start + size && glue < most; i++) {
      const level = levels[variableOf(literals[i])];
      glue += Number(stamps[level] !== stamp);
      stamps[level] = stamp;
    }
    return glue;
  }
}

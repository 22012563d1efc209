import { widened } from './int-vector.js';
import { type Literal, NO_LITERAL, variableOf } from './literal.js';
import type { Trail } from './trail.js';

/** The first target lasts this many conflicts, and each later one this many more. */
const LIFETIME = 1000;

/** Target phases (Biere and Fleury): decisions lead back to the longest recent trail that had no conflict. */
export class Targets {
  /** By variable: its literal on that trail or an earlier one, or NO_LITERAL. */
  private literals: Int32Array;
  private size = 0;
  private lifetime = LIFETIME;
  private conflictsLeft = LIFETIME;

  constructor(private readonly trail: Trail) {
    this.literals = new Int32Array(trail.levels.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.literals = widened(this.literals, this.trail.levels.length);
  }

  of(variable: number): Literal {
    return this.literals[variable];
  }

  /** The current level has a conflict. */
  noteConflict(): void {
    const { trail, literals } = this;
    if (--this.conflictsLeft === 0) {
      this.lifetime += LIFETIME;
      this.conflictsLeft = this.lifetime;
      this.size = 0;
      literals.fill(NO_LITERAL);
    }
    const size = trail.levelStarts[trail.level];
    if (size <= this.size) return;
    this.size = size;
    for (let place = 0; place < size; place++) literals[variableOf(trail.literals[place])] = trail.literals[place];
  }
}

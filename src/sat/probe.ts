import { type ClauseRef, NO_CLAUSE } from './arena.js';
import { FALSE, type Literal, negate, TRUE, UNASSIGNED, variableOf } from './literal.js';
import type { Solver } from './solver.js';

/**
 * Tries literals out by unit propagation, on a level of its own above a fixpoint. Propagators, phases and activities
 * see nothing of it. Supposed literals are not on the trail, so they can be released in any order.
 */
export class Probe {
  /** How many literals it has propagated. */
  work = 0;
  /** The place on the trail of the first literal that it has implied. */
  start = 0;

  constructor(private readonly solver: Solver) {}

  open(): void {
    this.start = this.solver.trail.size;
    this.solver.trail.openLevel();
  }

  /** Makes an unassigned literal true, and draws no consequence yet. */
  suppose(literal: Literal): void {
    const { trail } = this.solver;
    trail.values[literal] = TRUE;
    trail.values[negate(literal)] = FALSE;
    trail.levels[variableOf(literal)] = trail.level;
    trail.reasons[variableOf(literal)] = NO_CLAUSE;
  }

  /** Draws the consequences of a supposed literal. Returns a false clause, or NO_CLAUSE. */
  propagate(literal: Literal): ClauseRef {
    const { watches } = this.solver;
    this.work++;
    const conflict = watches.propagateFrom(literal);
    return conflict === NO_CLAUSE ? watches.propagate() : conflict;
  }

  /** Takes back all consequences. The supposed literals stay. */
  retract(): void {
    const { trail } = this.solver;
    for (let place = this.start; place < trail.size; place++) this.release(trail.literals[place]);
    this.work += trail.size - this.start;
    trail.size = this.start;
    trail.propagated = this.start;
  }

  /** For a supposed literal, after `retract`. */
  release(literal: Literal): void {
    const { values } = this.solver.trail;
    values[literal] = UNASSIGNED;
    values[negate(literal)] = UNASSIGNED;
  }

  /** Once all is retracted and released. */
  close(): void {
    this.solver.trail.level--;
  }
}

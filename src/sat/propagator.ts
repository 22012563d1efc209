import type { IntVector } from './int-vector.js';
import type { Literal } from './literal.js';

/**
 * A constraint that joins the search without being written as clauses, after IPASIR-UP. It follows assignments by
 * reading `solver.trail` from where it last stopped, and acts through `solver.imply` and `solver.addClause`.
 */
export interface Propagator {
  /**
   * Called at each fixpoint of unit propagation and of the propagators connected earlier. After it has implied a
   * literal or added a clause it is called again, so it may return early.
   */
  propagate?(): void;

  /** The trail is about to be cut to this size. The literals beyond it can still be read. */
  backtrack?(trailSize: number): void;

  /**
   * Fills the empty `clause` with the reason for `solver.imply(literal, hint)`: the literal itself first, then distinct
   * literals that were false before the call. Returns the rule that makes this clause a premise, or none if the proof's
   * reader can propagate the literal already.
   */
  explain?(literal: Literal, hint: number, clause: IntVector): string | undefined;

  /** Called when every variable has a value. To reject the assignment, add a clause that it falsifies. */
  checkModel?(): void;

  /** Counters for `--stats`. They only grow, and are summed over threads. */
  readonly statistics?: Readonly<Record<string, number>>;
}

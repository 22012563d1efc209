import type { Literal } from '../sat/literal.js';

/** Takes premises, each with the rule by which it holds. A solver is one; so is a DIMACS file being written. */
export interface ClauseSink {
  addClause(literals: ArrayLike<Literal>, rule: string): void;
}

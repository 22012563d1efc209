import { type ClauseRef, NO_CLAUSE } from './arena.js';
import { widened } from './int-vector.js';
import { FALSE, type Literal, negate, TRUE, variableOf } from './literal.js';

/** The current partial assignment, in the order in which it was made. Only `reserve` replaces the arrays. */
export class Trail {
  /** By literal: TRUE, FALSE or UNASSIGNED. */
  values: Int8Array;
  /** By variable. */
  levels: Int32Array;
  /** By variable: a clause, NO_CLAUSE for a decision, or `~i` where propagator i has yet to explain. */
  reasons: Int32Array;
  literals: Int32Array;
  /** By level: the place of its first literal, which is its decision. */
  levelStarts: Int32Array;
  size = 0;
  level = 0;
  /** The literals before this place have had their watches visited. */
  propagated = 0;

  constructor(variables: number) {
    this.values = new Int8Array(2 * variables + 2);
    this.levels = new Int32Array(variables + 1);
    this.reasons = new Int32Array(variables + 1);
    this.literals = new Int32Array(variables + 1);
    this.levelStarts = new Int32Array(variables + 3);
  }

  reserve(variables: number): void {
    this.values = widened(this.values, 2 * variables + 2);
    this.levels = widened(this.levels, variables + 1);
    this.reasons = widened(this.reasons, variables + 1);
    this.literals = widened(this.literals, variables + 1);
    this.levelStarts = widened(this.levelStarts, variables + 3);
  }

  assign(literal: Literal, reason: ClauseRef): void {
    const variable = variableOf(literal);
    this.values[literal] = TRUE;
    this.values[negate(literal)] = FALSE;
    this.levels[variable] = this.level;
    this.reasons[variable] = reason;
    this.literals[this.size++] = literal;
  }

  openLevel(): void {
    this.levelStarts[++this.level] = this.size;
  }

  decide(literal: Literal): void {
    this.openLevel();
    this.assign(literal, NO_CLAUSE);
  }

  decisionAt(level: number): Literal {
    return this.literals[this.levelStarts[level]];
  }
}

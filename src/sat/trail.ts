import { type ClauseRef, NO_CLAUSE } from './arena.js';
import { FALSE, type Literal, negate, TRUE, variableOf } from './literal.js';

/** The current partial assignment, in the order in which it was made. The arrays are never replaced. */
export class Trail {
  /** By literal: TRUE, FALSE or UNASSIGNED. */
  readonly values: Int8Array;
  /** By variable. */
  readonly levels: Int32Array;
  /** By variable: a clause, NO_CLAUSE for a decision, or `~i` where propagator i has yet to explain. */
  readonly reasons: Int32Array;
  readonly literals: Int32Array;
  /** By level: the place of its first literal, which is its decision. */
  readonly levelStarts: Int32Array;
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

import { type Arena, type ClauseRef, EXPLANATION, LITERALS } from './arena.js';
import { IntVector, widened } from './int-vector.js';
import { type Literal, positive, TRUE } from './literal.js';
import type { Propagator } from './propagator.js';
import type { Trail } from './trail.js';

/** Gives the reason for an assignment as a clause, asking its propagator only when it is first needed. */
export class Reasons {
  /** By variable: what its propagator passed to `imply`. */
  hints: Int32Array;
  /** The arena words that explanations have taken since the last compaction. */
  explainedWords = 0;
  private readonly explanation = new IntVector();

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly propagators: readonly Propagator[],
    private readonly keepsRules: boolean,
  ) {
    this.hints = new Int32Array(trail.reasons.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.hints = widened(this.hints, this.trail.reasons.length);
  }

  /** NO_CLAUSE for a decision. May replace the arena's array. */
  of(variable: number): ClauseRef {
    const reason = this.trail.reasons[variable];
    if (reason >= 0) return reason;
    const literal = this.trail.values[positive(variable)] === TRUE ? positive(variable) : positive(variable) + 1;
    const clause = this.explain(~reason, literal, this.hints[variable]);
    this.trail.reasons[variable] = clause;
    return clause;
  }

  explain(propagator: number, literal: Literal, hint: number): ClauseRef {
    const explanation = this.explanation;
    explanation.clear();
    const rule = this.propagators[propagator].explain?.(literal, hint, explanation);
    if (explanation.size === 0 || explanation.data[0] !== literal) {
      throw new Error('a propagator must explain an implied literal by a clause that starts with it');
    }
    this.explainedWords += LITERALS + explanation.size;
    return this.arena.allocate(explanation.data, explanation.size, EXPLANATION, this.keepsRules ? rule : undefined);
  }
}

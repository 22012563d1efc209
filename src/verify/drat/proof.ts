import type { Cnf } from '../../formats/cnf.js';
import { ClauseIndex } from './clause-index.js';
import { Clauses, LITERALS, NO_CLAUSE } from './clauses.js';
import { IntList } from './int-list.js';
import type { StepSink } from './parser.js';

// Offsets in a step.
export const STEP_CLAUSE = 0;
/** A lemma's first literal, on which it may be a RAT step, or `DELETION`. */
export const STEP_PIVOT = 1;
/** A lemma's number in the proof, from 1. */
export const STEP_NUMBER = 2;
export const STEP_SIZE = 3;
export const DELETION = 0;

/** A formula and its proof up to the empty clause, in memory. Tautologies, and deletions of nothing, are left out. */
export class Proof implements StepSink {
  readonly clauses: Clauses;
  readonly premises: IntList;
  readonly steps = new IntList();
  lemmas = 0;
  hasEmptyClause = false;
  private readonly index: ClauseIndex;

  /** `proofBytes` is a guess at the proof's size. A good one saves copying, which doubles the memory in use. */
  constructor(formula: Cnf, proofBytes: number) {
    this.clauses = new Clauses(
      1 + formula.literals.length + LITERALS * formula.clauseCount + Math.ceil(proofBytes / 2),
    );
    this.index = new ClauseIndex(this.clauses);
    this.premises = new IntList(formula.clauseCount);
    this.clauses.addAll(formula.literals, (clause) => {
      this.index.insert(clause);
      this.premises.push(clause);
    });
  }

  step(isDeletion: boolean, literals: Int32Array, size: number): void {
    if (this.hasEmptyClause) return;
    if (!isDeletion) this.lemmas++;
    if (!this.clauses.stage(literals, 0, size)) return;
    if (isDeletion) {
      const clause = this.index.removeStaged();
      if (clause !== NO_CLAUSE) this.record(clause, DELETION);
    } else if (size === 0) {
      this.hasEmptyClause = true;
    } else {
      const clause = this.clauses.add();
      this.index.insert(clause);
      this.record(clause, this.clauses.literal(literals[0]));
    }
  }

  private record(clause: number, pivot: number): void {
    const step = this.steps.extend(STEP_SIZE);
    this.steps.data[step + STEP_CLAUSE] = clause;
    this.steps.data[step + STEP_PIVOT] = pivot;
    this.steps.data[step + STEP_NUMBER] = this.lemmas;
  }
}

import { Clauses, NO_CLAUSE, NO_LITERAL } from './drat/clauses.js';
import { Propagation, TRUE, UNASSIGNED } from './drat/propagation.js';
import type { ObjectValues } from './family.js';
import type { Score } from './score.js';

export interface Goal {
  readonly score: Score;
  readonly least: number;
}

/** Looks for values of a formula's auxiliary variables, by backtracking with unit propagation. */
export class Extender {
  private readonly clauses = new Clauses(16);
  private readonly stored: number[] = [];
  private readonly objectLiterals: readonly number[];
  private readonly engine: Propagation;
  private readonly isRefuted: boolean;

  constructor(formula: { literals: number[]; objective?: { literals: number[] } }, objectVariables: number) {
    this.objectLiterals = Array.from({ length: objectVariables }, (_, i) => this.clauses.literal(i + 1));
    // The engine needs to know all variables.
    for (const literal of formula.objective?.literals ?? []) this.clauses.literal(literal);
    this.clauses.addAll(formula.literals, (clause) => this.stored.push(clause));
    this.engine = new Propagation(this.clauses, Int32Array.from(this.stored));
    this.isRefuted =
      !this.stored.every((clause) => this.engine.attach(clause)) || this.engine.propagate() !== NO_CLAUSE;
  }

  extends(object: ObjectValues, goal?: Goal): boolean {
    if (this.isRefuted) return false;
    const fixed = this.engine.assigned;
    const found =
      this.objectLiterals.every((literal, i) => this.assume(object[i] ? literal : literal ^ 1)) && this.search(goal);
    this.engine.backtrack(fixed);
    return found;
  }

  private assume(literal: number): boolean {
    if (this.engine.values[literal] === UNASSIGNED) this.engine.assign(literal, NO_CLAUSE);
    return this.engine.values[literal] === TRUE;
  }

  /** Succeeds only when it has seen a true literal in every clause, and with a goal, a value for each of its terms. */
  private search(goal: Goal | undefined): boolean {
    const { engine, stored, clauses } = this;
    const isFalse = (signed: number): boolean => engine.values[clauses.literal(-signed)] === TRUE;
    const terms = Array.from(goal?.score.terms.keys() ?? [], (signed) => clauses.literal(signed));
    const decisions: { literal: number; assigned: number; next: number }[] = [];
    for (let next = 0; ; ) {
      if (engine.propagate() !== NO_CLAUSE || (goal && goal.score.highest(isFalse) < goal.least)) {
        const last = decisions.pop();
        if (last === undefined) return false;
        engine.backtrack(last.assigned);
        engine.assign(last.literal ^ 1, NO_CLAUSE);
        next = last.next;
        continue;
      }
      while (next < stored.length && engine.find(stored[next], TRUE) !== NO_LITERAL) next++;
      const term = terms.find((each) => engine.values[each] === UNASSIGNED);
      if (next === stored.length && term === undefined) return true;
      const literal = term ?? engine.find(stored[next], UNASSIGNED);
      decisions.push({ literal, assigned: engine.assigned, next });
      engine.assign(literal, NO_CLAUSE);
    }
  }
}

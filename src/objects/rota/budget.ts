/** What one check may still spend. */
export class Budget {
  steps = 0;
  clauses = 0;

  get spent(): boolean {
    return this.steps <= 0 || this.clauses <= 0;
  }

  reset(steps: number, clauses: number): void {
    this.steps = steps;
    this.clauses = clauses;
  }

  /** A false clause ends the check, since the solver will leave this assignment. */
  noteClause(isFalse: boolean): void {
    this.clauses = isFalse ? 0 : this.clauses - 1;
  }
}

import { type ClauseRef, LITERALS, NO_CLAUSE, SIZE } from './arena.js';
import { IntVector } from './int-vector.js';
import { variableOf } from './literal.js';
import type { Solver } from './solver.js';

/** Traces a conflict back through the current level. The two lists are a clause that follows by unit propagation. */
export class Causes {
  /** The negations of the level's assumptions that the conflict needs. */
  readonly assumed = new IntVector();
  /** The false literals that it needs from the levels below, except level 0. */
  readonly earlier = new IntVector();
  /** The conflict, and the reasons that lead to it. */
  readonly clauses = new IntVector();
  /** By variable: equal to `stamp` once this trace has met it. */
  private stamps = new Float64Array(0);
  private stamp = 0;

  constructor(private readonly solver: Solver) {}

  trace(conflict: ClauseRef): void {
    const { assumed, earlier, clauses } = this;
    const { trail, arena, reasons } = this.solver;
    if (this.stamps.length < trail.levels.length) this.stamps = new Float64Array(trail.levels.length);
    const { stamps } = this;
    const stamp = ++this.stamp;
    assumed.clear();
    earlier.clear();
    clauses.clear();
    clauses.push(conflict);
    for (let next = 0; next < clauses.size; next++) {
      const clause = clauses.data[next];
      const data = arena.words.data;
      const end = clause + LITERALS + data[clause + SIZE];
      for (let i = clause + LITERALS; i < end; i++) {
        const variable = variableOf(data[i]);
        const level = trail.levels[variable];
        if (stamps[variable] === stamp || level === 0) continue;
        stamps[variable] = stamp;
        if (level < trail.level) earlier.push(data[i]);
        else if (trail.reasons[variable] === NO_CLAUSE) assumed.push(data[i]);
        else clauses.push(reasons.of(variable));
      }
    }
  }
}

import { FLAGS, FORGETTABLE, GLUE_SHIFT, LITERALS, SIZE } from './arena.js';
import { IntVector } from './int-vector.js';
import { isNegative, positive, variableOf } from './literal.js';
import type { Solver } from './solver.js';

/** What one solver has learnt, for another with the same premises and propagators. */
export interface Learnt {
  /** Pairs of a literal, in its saved phase, and its activity in thousandths of a conflict. */
  readonly activities: Int32Array;
  /** As `Solver.addLemmas` takes them. They do not rest on any assumption or decision. */
  readonly clauses: Int32Array;
}

const MOST_CLAUSE_WORDS = 1 << 21;
const ACTIVITY_UNIT = 1e-3;
const MOST_ACTIVITY = 1e9;

/** Takes only what speaks of the variables up to `last`, and of the clauses those of least glue. */
export function exportLearnt(solver: Solver, last: number): Learnt {
  const activities = new IntVector();
  for (let variable = 1; variable <= last; variable++) {
    const units = Math.min(Math.floor(solver.activity.weightOf(variable) / ACTIVITY_UNIT), MOST_ACTIVITY);
    if (units === 0) continue;
    activities.push(positive(variable) | solver.phases[variable]);
    activities.push(units);
  }
  // Another proof would lack the steps that lead to them.
  const clauses = solver.certifying ? new Int32Array(0) : bestClauses(solver, last);
  return { activities: activities.view().slice(), clauses };
}

function bestClauses({ arena }: Solver, last: number): Int32Array {
  const data = arena.words.data;
  const glueOf = (clause: number): number => data[clause + FLAGS] >> GLUE_SHIFT;
  const learnt: number[] = [];
  for (let clause = arena.first(); clause < arena.end(); clause = arena.next(clause)) {
    if ((data[clause + FLAGS] & FORGETTABLE) !== 0) learnt.push(clause);
  }
  const words = new IntVector();
  for (const clause of learnt.sort((first, second) => glueOf(first) - glueOf(second) || second - first)) {
    if (words.size >= MOST_CLAUSE_WORDS) break;
    const literals = data.subarray(clause + LITERALS, arena.next(clause));
    if (literals.some((literal) => variableOf(literal) > last)) continue;
    words.push(glueOf(clause));
    words.push(data[clause + SIZE]);
    for (const literal of literals) words.push(literal);
  }
  return words.view().slice();
}

export function importLearnt(solver: Solver, { activities, clauses }: Learnt): void {
  solver.backtrack(0);
  for (let at = 0; at < activities.length; at += 2) {
    const variable = variableOf(activities[at]);
    solver.phases[variable] = Number(isNegative(activities[at]));
    solver.activity.bump(variable, activities[at + 1] * ACTIVITY_UNIT);
  }
  if (!solver.certifying) solver.addLemmas(clauses);
}

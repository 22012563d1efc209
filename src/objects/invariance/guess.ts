import type { FormulaBuilder } from '../../encode/formula-builder.js';
import { listAt } from '../../verify/invariance/constraints.js';

export type Clause = readonly number[];

export function renamed(clause: Clause, rename: (variable: number) => number): number[] {
  return clause.map((literal) => (literal < 0 ? -rename(-literal) : rename(literal)));
}

/**
 * Guesses a value for each auxiliary variable of the clauses, as a function of the lower variables, and returns a
 * literal that is true where some clause then fails. Where that literal cannot be true, the clauses can be satisfied.
 *
 * A variable takes the value that its later uses prefer, unless a clause in which it is the highest variable forces the
 * other. That guess is right for gates and counters that are numbered after their inputs.
 */
export function failureOfGuess(builder: FormulaBuilder, clauses: readonly Clause[], objectVariables: number): number {
  const byHighest = new Map<number, Clause[]>();
  const usedNegatively = new Set<number>();
  for (const clause of clauses) {
    const highest = clause.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
    listAt(byHighest, highest).push(clause);
    for (const literal of clause) if (literal < 0 && -literal < highest) usedNegatively.add(-literal);
  }
  const guesses = new Map<number, number>();
  const guessOf = (variable: number): number => {
    if (variable <= objectVariables) return variable;
    // Without clauses of its own, nothing forces it.
    if (!guesses.has(variable)) guesses.set(variable, usedNegatively.has(variable) ? builder.or([]) : builder.and([]));
    return guesses.get(variable) as number;
  };
  const falsity = (clause: Clause): number => -builder.or(renamed(clause, guessOf));
  const failures: number[] = [];
  for (const [variable, own] of [...byHighest].sort(([first], [second]) => first - second)) {
    const reluctant = usedNegatively.has(variable) ? variable : -variable;
    const forcing = variable > objectVariables ? own.filter((clause) => clause.includes(reluctant)) : [];
    if (forcing.length > 0) {
      const forced = builder.or(forcing.map((clause) => falsity(clause.filter((literal) => literal !== reluctant))));
      guesses.set(variable, reluctant > 0 ? forced : -forced);
    }
    for (const clause of own) if (forcing.length === 0 || !clause.includes(reluctant)) failures.push(falsity(clause));
  }
  return builder.or(failures);
}

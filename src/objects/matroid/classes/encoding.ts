import { flagOf } from '../../../basics/options.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import type { ClassInUse } from '../../../matroid/conditions.js';
import type { SetVariables } from '../../../matroid/subsets.js';
import { type Literal, positive } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';
import type { PrefixCheck } from '../growth.js';
import type { MatroidClaim } from '../spec.js';
import { Denial } from './denial.js';

export interface Clauses {
  /** At least their number. It is left out where they are a few for each pair of elements. */
  bound?(claim: MatroidClaim): number;
  add(sink: ClauseSink, sets: SetVariables, claim: MatroidClaim): void;
}

/** How a search keeps to one class. The verifier must know each rule that it names. */
export interface ClassEncoding {
  /** Those that are few enough to add at once. */
  readonly clauses?: Clauses;
  /** Finds the others as they are needed, on the first elements, */
  check?(solver: Solver, sets: SetVariables, claim: MatroidClaim): PrefixCheck;
  /** or by propagators of its own. */
  connect?(solver: Solver, sets: SetVariables, claim: MatroidClaim): void;
  /** What `encode` writes in place of those, */
  readonly written?: Clauses;
  /** or else the rules of the clauses that only a search finds. */
  readonly searchedRules?: readonly string[];
}

/** Right for any class, and slow: it tests each whole matroid, and denies one that fails. */
export function byTest({ name, test }: Pick<ClassInUse, 'name' | 'test'>): ClassEncoding {
  const rule = flagOf(name).slice('--'.length);
  return {
    searchedRules: [rule],
    check(solver, sets) {
      const [denial, holds] = [new Denial(solver, sets), test()];
      return { rejects: (prefix, isWhole) => isWhole && !holds(prefix) && denial.deny(prefix, rule) };
    },
  };
}

/** The clause that one of the r-sets that suit is a basis. */
export function someBasis(sets: SetVariables, suits: (set: number) => boolean): Literal[] {
  const clause: Literal[] = [];
  sets.ofSize(sets.rank).forEach((set, place) => {
    if (suits(set)) clause.push(positive(place + 1));
  });
  return clause;
}

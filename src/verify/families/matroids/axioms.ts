import type { Rule } from '../../family.js';
import type { Premise } from '../../premise.js';
import type { SetVariables } from './set-variables.js';

/** A rule that takes no arguments and speaks of sets alone. The sets are those of its negative literals, smallest first. */
export function setRule(sets: SetVariables, test: (clause: Premise, negated: readonly number[]) => boolean): Rule {
  return (clause, args) => {
    const negated: number[] = [];
    for (const literal of clause.literals) {
      if (!sets.isSet(Math.abs(literal))) return false;
      if (literal > 0) continue;
      // Smaller sets have greater variables.
      let at = negated.push(-literal) - 1;
      for (; at > 0 && negated[at - 1] < -literal; at--) negated[at] = negated[at - 1];
      negated[at] = -literal;
    }
    return args.length === 0 && test(clause, negated);
  };
}

/** Clauses that hold in every matroid of rank `sets.rank` and at least this girth. I(S) says that S is independent. */
export function matroidAxioms(sets: SetVariables, girth: number): Record<string, Rule> {
  /** -I(S), the other negative literals, and I(S + e) for each e of `pool` outside S. */
  function isAugmentation(clause: Premise, negated: readonly number[], pool: readonly number[]): boolean {
    const [small] = negated;
    const supersets = sets.supersetsOf(small);
    let size = negated.length;
    for (const element of pool) {
      if (supersets[element] === small) continue;
      if (!clause.has(supersets[element])) return false;
      size++;
    }
    return size === clause.literals.length;
  }

  function isExchange(clause: Premise, negated: readonly number[]): boolean {
    if (negated.length !== 2 || sets.sizeOf(negated[0]) >= sets.sizeOf(negated[1])) return false;
    return isAugmentation(clause, negated, sets.elementsOf(negated[1]));
  }

  return {
    empty: setRule(sets, (clause) => clause.is([sets.empty])),

    hereditary: setRule(sets, ({ literals }, negated) => {
      if (literals.length !== 2 || negated.length !== 1) return false;
      const subset = Math.max(literals[0], literals[1]);
      return sets.sizeOf(subset) < sets.sizeOf(negated[0]) && sets.supersetsOf(subset).includes(negated[0]);
    }),

    exchange: setRule(sets, isExchange),

    // The exchange from X + b + c to X + a.
    augment: setRule(
      sets,
      (clause, negated) =>
        clause.literals.length === 4 &&
        isExchange(clause, negated) &&
        sets.sizeOf(negated[1]) === sets.sizeOf(negated[0]) + 1,
    ),

    span: setRule(
      sets,
      (clause, negated) =>
        negated.length === 1 && sets.sizeOf(negated[0]) < sets.rank && isAugmentation(clause, negated, sets.ground),
    ),

    girth: setRule(sets, ({ literals }, negated) => {
      if (literals.length === 0) return isGirthImpossible(sets, girth);
      return literals.length === 1 && negated.length === 0 && sets.sizeOf(literals[0]) < girth;
    }),
  };
}

/** Any `rank + 1` elements are dependent. */
export function isGirthImpossible({ elements, rank }: SetVariables, girth: number): boolean {
  return elements > rank && girth > rank + 1;
}

import { elementsOf, sizeOf } from '../../../basics/bit-sets.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import { separationBelow } from '../../../matroid/separation.js';
import { type SetVariables, subsetsOfSize } from '../../../matroid/subsets.js';
import type { PrefixCheck } from '../growth.js';
import { type ClassEncoding, someBasis } from './encoding.js';

type Rule = 'connected' | 'separation';

/** Separations with a side of more elements are too many to deny at once. */
const SMALL_SIDE = 2;

export const connected: ClassEncoding = {
  clauses: { add: (sink, sets) => addSmallSides(sink, sets, 'connected', 2) },
  check: (solver, sets) => separationCheck(solver, sets, 'connected', 2),
  written: {
    bound: ({ elements, rank }) => sidesOf(elements) * (rank + 1),
    add(sink, sets, { elements, rank }) {
      for (let side = 1; side <= sidesOf(elements); side++) {
        for (let meeting = 0; meeting <= rank; meeting++)
          addUnseparated(sink, sets, 'connected', side, meeting, rank - meeting);
      }
    },
  },
};

export const connectivity: ClassEncoding = {
  clauses: {
    bound: ({ elements }) => (elements + 2) ** 2,
    add: (sink, sets, { connectivity = 1 }) => addSmallSides(sink, sets, 'separation', connectivity),
  },
  check: (solver, sets, { connectivity = 1 }) => separationCheck(solver, sets, 'separation', connectivity),
  searchedRules: ['separation'],
};

/** One side of each separation: the one without the last element. */
function sidesOf(elements: number): number {
  return elements > 1 ? 2 ** (elements - 1) - 1 : 0;
}

/** A circuit or a cocircuit of j elements is one side of a j-separation, if as many are left. */
function addSmallSides(sink: ClauseSink, sets: SetVariables, rule: Rule, least: number): void {
  const { elements, rank } = sets;
  for (let size = 1; size < least && size <= SMALL_SIDE && 2 * size <= elements; size++) {
    for (const side of subsetsOfSize(elements, size)) {
      addUnseparated(sink, sets, rule, side, size - 1, rank);
      addUnseparated(sink, sets, rule, side, size, rank - 1);
    }
  }
}

/** A separation gives a clause that from then on prunes every matroid which has it too. */
function separationCheck(sink: ClauseSink, sets: SetVariables, rule: Rule, least: number): PrefixCheck {
  return {
    rejects(prefix, isWhole) {
      const side = isWhole ? separationBelow(prefix, least) : 0;
      if (side === 0) return false;
      addUnseparated(sink, sets, rule, side, prefix.rankOf(side), prefix.rankOf(prefix.ground & ~side));
      return true;
    },
  };
}

/** The side or the rest has a greater rank than these: some basis has more of its elements. */
function addUnseparated(
  sink: ClauseSink,
  sets: SetVariables,
  rule: Rule,
  side: number,
  rankOfSide: number,
  rankOfRest: number,
): void {
  const clause = someBasis(sets, (set) => sizeOf(set & side) > rankOfSide || sizeOf(set & ~side) > rankOfRest);
  // The two ranks of a direct sum add up to the whole, so its rule names one.
  const ranks = rule === 'connected' ? [rankOfSide] : [rankOfSide, rankOfRest];
  sink.addClause(clause, [rule, ...ranks, ...elementsOf(side)].join(' '));
}

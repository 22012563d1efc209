import { binomial } from '../../../basics/combinatorics.js';
import type { SetVariables } from '../../../verify/families/matroids/set-variables.js';
import type { Block, Clause } from '../constraints.js';
import { range, subsets, sum, without } from '../subsets.js';

/** If S and B are independent and B is larger, then S + b is independent for some b in B alone. */
export function exchangeClause(sets: SetVariables, small: readonly number[], large: readonly number[]): Clause {
  return [-sets.setOf(small), -sets.setOf(large), ...without(large, small).map((b) => sets.setOf([...small, b]))];
}

export function hereditaryClause(sets: SetVariables, set: readonly number[], element: number): Clause {
  return [-sets.setOf(set), sets.setOf(without(set, [element]))];
}

/** For each set of one of these sizes, `count` clauses. */
export function perSet(
  sets: SetVariables,
  sizes: readonly number[],
  clausesOf: (set: number[], outside: number[]) => Iterable<Clause>,
  count = (_size: number) => 1,
): Pick<Block, 'size' | 'constraints'> {
  return {
    size: sum(sizes.map((size) => binomial(sets.elements, size) * count(size))),
    *constraints() {
      for (const size of sizes) {
        for (const set of subsets(sets.ground, size)) yield* clausesOf(set, without(sets.ground, set));
      }
    },
  };
}

/** Their models are the matroids of this rank. Exchange between sets that differ by little implies all exchange. */
export function axioms(sets: SetVariables): Block[] {
  const { elements: n, rank: r } = sets;
  const blocks: Omit<Block, 'field'>[] = [
    { says: 'The empty set is independent', size: 1, width: 1, constraints: () => [[sets.empty]] },
    {
      says: 'If S is independent, so is S - e',
      width: 2,
      ...perSet(
        sets,
        range(1, r + 1),
        (set) => set.map((e) => hereditaryClause(sets, set, e)),
        (size) => size,
      ),
    },
    {
      says: 'If X + a and X + b + c are independent, so is X + a + b or X + a + c',
      width: 4,
      ...perSet(
        sets,
        range(0, r - 1),
        (set, outside) =>
          outside.flatMap((a) =>
            Array.from(subsets(without(outside, [a]), 2), (pair) =>
              exchangeClause(sets, [...set, a], [...set, ...pair]),
            ),
          ),
        (size) => 3 * binomial(n - size, 3),
      ),
    },
    {
      says: `The rank is ${r}: if a smaller set S is independent, so is some S + e`,
      width: n + 1,
      ...perSet(sets, range(0, r), (set, outside) => [
        [-sets.setOf(set), ...outside.map((e) => sets.setOf([...set, e]))],
      ]),
    },
  ];
  return blocks.map((block) => ({ field: 'elements', ...block }));
}

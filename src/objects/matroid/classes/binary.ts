import { select } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import { subsetsOfSize, subsetsOutside } from '../../../matroid/subsets.js';
import { negative } from '../../../sat/literal.js';
import type { ClassEncoding } from './encoding.js';

/** By Tutte's theorem: no minor is U(2,4), that is, no contraction to rank 2 has four points. */
export const binary: ClassEncoding = {
  written: {
    bound: ({ elements, rank }) => binomial(elements, rank - 2) * binomial(elements - rank + 2, 4),
    add(sink, sets, { elements, rank }) {
      const pairsOfFour = subsetsOfSize(4, 2);
      for (const contracted of subsetsOfSize(elements, rank - 2)) {
        for (const four of subsetsOutside(contracted, elements, 4)) {
          const clause = pairsOfFour.map((pair) => negative(sets.variableOf(contracted | select(pair, four))));
          sink.addClause(clause, 'binary');
        }
      }
    },
  },
};

import { elementsOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import { subsetsOfSize, subsetsOutside } from '../../../matroid/subsets.js';
import { positive } from '../../../sat/literal.js';
import type { ClassEncoding } from './encoding.js';

/** No two non-bases differ in one element alone. */
export const sparsePaving: ClassEncoding = {
  clauses: {
    bound: ({ elements, rank }) => binomial(elements, rank - 1) * binomial(elements - rank + 1, 2),
    add(sink, sets, { elements, rank }) {
      for (const common of subsetsOfSize(elements, rank - 1)) {
        for (const pair of subsetsOutside(common, elements, 2)) {
          const bases = elementsOf(pair).map((element) => positive(sets.variableOf(common | (1 << element))));
          sink.addClause(bases, 'sparse-paving');
        }
      }
    },
  },
};

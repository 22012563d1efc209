import { elementsOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import { subsetsOfSize } from '../../../matroid/subsets.js';
import { positive } from '../../../sat/literal.js';
import { type ClassEncoding, someBasis } from './encoding.js';

/** A claim states loopless, simple and paving by this too. */
export const girth: ClassEncoding = {
  clauses: {
    bound: ({ elements, rank, girth }) => binomial(elements, Math.min(girth - 1, rank)),
    add(sink, sets, { elements, rank, girth }) {
      if (girth === 1) return;
      if (girth > rank + 1 && elements > rank) sink.addClause([], 'girth');
      const size = Math.min(girth - 1, rank);
      for (const small of subsetsOfSize(elements, size)) {
        const within = (set: number): boolean => (set & small) === small;
        if (size >= sets.leastSize) sink.addClause([positive(sets.variableOf(small))], 'girth');
        else sink.addClause(someBasis(sets, within), ['in-basis', ...elementsOf(small)].join(' '));
      }
    },
  },
};

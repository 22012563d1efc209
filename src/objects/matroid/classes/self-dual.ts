import { isSelfDual } from '../../../matroid/isomorphism.js';
import { byTest, type ClassEncoding } from './encoding.js';

export const selfDual: ClassEncoding = {
  ...byTest({ name: 'selfDual', test: () => isSelfDual }),
  clauses: {
    add(sink, _, { elements, rank }) {
      if (elements !== 2 * rank) sink.addClause([], 'self-dual');
    },
  },
};

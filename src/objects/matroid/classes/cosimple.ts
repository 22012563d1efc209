import { type ClassEncoding, someBasis } from './encoding.js';

/** The dual has no loop and no parallel pair: some basis avoids any one or two elements. */
export const cosimple: ClassEncoding = {
  clauses: {
    add(sink, sets) {
      for (let a = 0; a < sets.elements; a++) {
        for (let b = a; b < sets.elements; b++) {
          const avoiding = someBasis(sets, (set) => (set & ((1 << a) | (1 << b))) === 0);
          sink.addClause(avoiding, `cosimple ${a} ${b}`);
        }
      }
    },
  },
};

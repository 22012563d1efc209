import { integer, required, toggle } from '../../basics/options.js';

export const MOST_RANK = 6;

export const ROTA_PROBLEM = {
  // A function, so that a greater rank gets as far as `claimOf`, which says why it cannot be had.
  rank: required(
    'r',
    integer('R', `the rank, from 1 to ${MOST_RANK}`, 1, () => MOST_RANK, 'last'),
  ),
  girth: integer('G', 'only matroids with no circuit of fewer than G elements', 1, ({ rank }) => rank + 1, 'greatest'),
  columns: integer(
    'C',
    'rows of C independent elements, to be arranged as C bases (default: R)',
    1,
    ({ rank }) => rank,
    'last',
  ),
  rainbow: integer(
    'K',
    'only the case of exactly K disjoint rainbow bases',
    0,
    ({ rank, columns = rank }) => columns - 1,
    'same',
  ),
};

/** Only a search takes these, and not `encode`. */
export const ROTA_LISTING = { all: toggle('list one counterexample of each class under the row permutations') };

export const ROTA_OPTIONS = { ...ROTA_PROBLEM, ...ROTA_LISTING };

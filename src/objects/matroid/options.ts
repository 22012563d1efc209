import { integer, type OptionsOf, required, toggle } from '../options.js';

/** The minimality check has tables with an entry for each subset. */
export const MOST_ELEMENTS = 24;

export const MATROID_SIZE = {
  elements: required(
    'n',
    integer('N', 'the number of elements; with --count, also a range such as 1..9', 0, MOST_ELEMENTS, 'last'),
    'allowed',
  ),
  rank: required(
    'r',
    integer('R', 'the rank; with --count, also a range, and by default all', 0, MOST_ELEMENTS, 'last'),
    'implied',
  ),
};

export const MATROID_CLASSES = {
  loopless: toggle('no loops'),
  simple: toggle('no loops and no parallel elements'),
  cosimple: toggle('the dual is simple'),
  paving: toggle('no circuit has fewer elements than the rank'),
  sparsePaving: toggle('paving, and so is the dual'),
  connected: toggle('not a direct sum'),
  binary: toggle('representable over GF(2)'),
  /** No circuit has fewer elements than this. */
  girth: integer('G', 'no circuit has fewer than G elements', 1, MOST_ELEMENTS + 1, 'greatest'),
};

export const MATROID_OPTIONS: typeof MATROID_SIZE & typeof MATROID_CLASSES = { ...MATROID_SIZE, ...MATROID_CLASSES };

/** The flags of `isofree matroids`, which docs/matroids.md defines. */
export interface MatroidOptions extends OptionsOf<typeof MATROID_OPTIONS> {}

import { objectiveOptions } from '../objective.js';
import { integer, matroidValue, type Option, type OptionsOf, repeatable, required, sizes, toggle } from '../options.js';
import type { MatroidSource } from './matroid.js';

/** The minimality check has tables with an entry for each subset. */
export const MOST_ELEMENTS = 24;

export const MATROID_SIZE = {
  elements: required(
    'n',
    integer('N', 'the number of elements, or a range such as 1..9', 0, MOST_ELEMENTS, 'last'),
    'allowed',
  ),
  rank: required('r', integer('R', 'the rank, or a range; by default all', 0, MOST_ELEMENTS, 'last'), 'implied'),
};

export const MATROID_SETTING = {
  /** The sizes of classes of consecutive elements. An isomorphism must map each class to itself. */
  partition: sizes('SIZES', 'classes of consecutive elements that isomorphisms keep, as in 4,4', MOST_ELEMENTS),
  /** The lines are the same, in any order. The search is quicker if there is none, and slower if there are many. */
  expectNone: toggle('search in the way that is quickest if there is no such matroid'),
};

const fieldOrders: Option<number | readonly number[]> = repeatable(
  integer('Q', 'representable over GF(Q), for a prime power up to 32', 2, 32, 'same'),
);

function matroidList(help: string): Option<MatroidSource | readonly MatroidSource[]> {
  return repeatable(matroidValue<MatroidSource>(help));
}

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
  field: fieldOrders,
  regular: toggle('representable over GF(2) and GF(3), and so over every field'),
  graphic: toggle('the cycle matroid of a graph'),
  cographic: toggle('the dual is graphic'),
  connectivity: integer('K', "K-connected, in Tutte's sense", 1, MOST_ELEMENTS + 1, 'greatest'),
  noMinor: matroidList('no minor is M: a name such as F7* or U2,4, or N,R,LINE'),
  minor: matroidList('some minor is M'),
  extends: matroidList('some restriction is M'),
  selfDual: toggle('isomorphic to its dual'),
  excludedMinors: toggle('minor-minimal outside the class that the field, graphic and --no-minor flags give'),
};

export const MATROID_OBJECTIVE = objectiveOptions('bases');

export const MATROID_COUNTING = {
  byListing: toggle('with --count: meet every matroid, even where counting extensions is quicker'),
};

export const MATROID_OPTIONS: typeof MATROID_SIZE &
  typeof MATROID_SETTING &
  typeof MATROID_CLASSES &
  typeof MATROID_OBJECTIVE &
  typeof MATROID_COUNTING = {
  ...MATROID_SIZE,
  ...MATROID_SETTING,
  ...MATROID_CLASSES,
  ...MATROID_OBJECTIVE,
  ...MATROID_COUNTING,
};

/** The flags of `isofree matroids`, which docs/matroids.md defines. */
export interface MatroidOptions extends OptionsOf<typeof MATROID_OPTIONS> {}

/** The classes alone. */
export interface MatroidClasses extends OptionsOf<typeof MATROID_CLASSES> {}

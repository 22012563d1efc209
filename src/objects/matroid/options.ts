import { integer, type OptionsOf, required, sizes, toggle } from '../../basics/options.js';
import { MATROID_CLASSES } from '../../matroid/classes.js';
import { objectiveOptions } from '../objective.js';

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

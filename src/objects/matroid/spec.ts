import { InputError, requireInteger } from '../../formats/input-error.js';
import type { Spec } from '../problem.js';

/** The minimality check has tables with an entry for each subset. */
export const MOST_ELEMENTS = 24;

export interface MatroidClasses {
  readonly loopless?: boolean;
  readonly simple?: boolean;
  readonly cosimple?: boolean;
  readonly paving?: boolean;
  readonly sparsePaving?: boolean;
  readonly connected?: boolean;
  readonly binary?: boolean;
  /** No circuit has fewer elements than this. */
  readonly girth?: number;
}

/** A user's clauses, each ended by 0. The first variables are the r-sets in colexicographic order. */
export interface UserFormula {
  readonly variables: number;
  readonly literals: readonly number[];
}

export interface MatroidSpec extends Spec, MatroidClasses {
  readonly kind: 'matroids';
  readonly elements: number;
  readonly rank: number;
  readonly formula?: UserFormula;
  /** The axioms to use. By default the local ones, unless they are too many. */
  readonly encoding?: 'local' | 'exchange';
}

/** A spec with the classes that are bounds on the girth folded into one. It is also the certificate's claim. */
export type MatroidClaim = {
  readonly kind: 'matroids';
  readonly elements: number;
  readonly rank: number;
  readonly girth: number;
  readonly cosimple: boolean;
  readonly sparsePaving: boolean;
  readonly connected: boolean;
  readonly binary: boolean;
  readonly formula?: UserFormula;
};

export function claimOf(spec: MatroidSpec): MatroidClaim {
  const elements = requireInteger('elements', spec.elements, 0, MOST_ELEMENTS);
  const rank = requireInteger('rank', spec.rank, 0, MOST_ELEMENTS);
  if (rank > elements) throw new InputError(`--rank must be at most the number of elements, ${elements}, not ${rank}`);
  const girth = Math.max(
    requireInteger('girth', spec.girth ?? 1, 1, MOST_ELEMENTS + 1),
    spec.loopless ? 2 : 1,
    spec.simple ? 3 : 1,
    spec.paving || spec.sparsePaving ? rank : 1,
  );
  return {
    kind: 'matroids',
    elements,
    rank,
    girth,
    cosimple: Boolean(spec.cosimple),
    sparsePaving: Boolean(spec.sparsePaving),
    connected: Boolean(spec.connected),
    binary: Boolean(spec.binary),
    ...(spec.formula && { formula: spec.formula }),
  };
}

/** A spec with the same count that is quicker to search: the dual, where the rank is high and the class has one. */
export function quickestToCount(spec: MatroidSpec): MatroidSpec {
  const { elements, rank, loopless, simple, cosimple, paving, girth = 1, formula } = spec;
  if (2 * rank <= elements || rank > elements || loopless || paving || girth > 1 || formula) return spec;
  return { ...spec, rank: elements - rank, simple: cosimple, cosimple: simple };
}

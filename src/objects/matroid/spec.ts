import { InputError } from '../../formats/input-error.js';
import { checkOptions, optionsIn, withoutUnused } from '../options.js';
import type { Spec } from '../problem.js';
import { checkedFormula, type UserFormula } from '../user-formula.js';
import { MATROID_CLASSES, MATROID_OPTIONS, type MatroidOptions } from './options.js';

export interface MatroidSpec extends Spec, MatroidOptions {
  readonly kind: 'matroids';
  readonly formula?: UserFormula;
  /** The axioms to use. By default the local ones, unless they are too many. */
  readonly encoding?: 'local' | 'exchange';
}

/** A spec with the classes that are bounds on the girth folded into one. It is also the certificate's claim. */
export type MatroidClaim = {
  readonly kind: 'matroids';
  readonly girth: number;
  readonly formula?: UserFormula;
} & Omit<MatroidOptions, 'loopless' | 'simple' | 'paving'>;

/** Version 1 of the certificate has these fields in every claim. */
const ALWAYS_STATED = { girth: 1, cosimple: false, sparsePaving: false, connected: false, binary: false };

export function claimOf(spec: MatroidSpec): MatroidClaim {
  const { elements, rank } = spec;
  const givenGirth = spec.girth ?? 1;
  checkOptions(MATROID_OPTIONS, { ...spec, girth: givenGirth }, (name) => name);
  if (rank > elements) throw new InputError(`--rank must be at most the number of elements, ${elements}, not ${rank}`);
  const { loopless, simple, paving, ...classes } = optionsIn(MATROID_CLASSES, spec);
  const girth = Math.max(givenGirth, loopless ? 2 : 1, simple ? 3 : 1, paving || classes.sparsePaving ? rank : 1);
  const formula = spec.formula && checkedFormula(spec.formula);
  return { kind: 'matroids', elements, rank, ...ALWAYS_STATED, ...withoutUnused({ ...classes, girth, formula }) };
}

/** A spec with the same count that is quicker to search: the dual, where the rank is high and the class has one. */
export function quickestToCount(spec: MatroidSpec): MatroidSpec {
  const { elements, rank, loopless, simple, cosimple, paving, girth = 1, formula } = spec;
  if (2 * rank <= elements || rank > elements || loopless || paving || girth > 1 || formula) return spec;
  return { ...spec, rank: elements - rank, simple: cosimple, cosimple: simple };
}

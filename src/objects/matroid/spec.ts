import { InputError } from '../../formats/input-error.js';
import { dualOf, type MatroidSize } from '../../formats/revlex.js';
import { requireOneObjective } from '../objective.js';
import { checkOptions, optionsIn, partitionOf, withoutUnused } from '../options.js';
import type { Spec } from '../problem.js';
import { checkedFormula, type UserFormula, type UserOrder } from '../user-formula.js';
import { type Conditions, conditionsOf } from './conditions.js';
import { gainsByCounting } from './counting/scope.js';
import { MATROID_COUNTING, MATROID_OBJECTIVE, MATROID_SETTING, MATROID_SIZE, type MatroidOptions } from './options.js';

export interface MatroidSpec extends Spec, MatroidOptions {
  readonly kind: 'matroids';
  readonly formula?: UserFormula;
  readonly order?: UserOrder;
  /** The axioms to use. By default the local ones, as a propagator where they are many. */
  readonly encoding?: 'local' | 'exchange';
  /** Count the classes, or their members, from the extensions of smaller matroids. Nothing can be listed then. */
  readonly counting?: 'classes' | 'labelled';
}

/** A spec with its conditions in normal form, and paving folded into the girth. It is the certificate's claim. */
export type MatroidClaim = Pick<MatroidSize, keyof MatroidSize> &
  Omit<Conditions, 'paving'> &
  Pick<MatroidSpec, 'kind' | 'partition' | 'formula' | 'counting' | keyof typeof MATROID_OBJECTIVE>;

/** Version 1 of the certificate has these fields in every claim. */
const ALWAYS_STATED = { girth: 1, cosimple: false, sparsePaving: false, connected: false, binary: false };

const LEAST_RANK_FOR_DUALS = 4;

export function claimOf(spec: MatroidSpec): MatroidClaim {
  const { elements, rank } = spec;
  checkOptions(MATROID_SIZE, spec, (name) => name);
  checkOptions({ ...MATROID_SETTING, ...MATROID_OBJECTIVE, ...MATROID_COUNTING }, spec);
  requireOneObjective(spec);
  const { paving, ...conditions } = conditionsOf(spec);
  if (rank > elements) throw new InputError(`--rank must be at most the number of elements, ${elements}, not ${rank}`);
  const girth = Math.max(conditions.girth, paving || conditions.sparsePaving ? rank : 1);
  const formula = spec.formula && checkedFormula(spec.formula);
  const partition = spec.partition && partitionOf(spec.partition, elements, 'elements');
  const objective = optionsIn(MATROID_OBJECTIVE, spec);
  const used = withoutUnused({ ...conditions, girth, partition, formula, ...objective, counting: spec.counting });
  return { kind: 'matroids', elements, rank, ...ALWAYS_STATED, ...used };
}

/** A spec with the same count that is quicker to list: the dual, where the rank is high and the class has one. */
export function quickestToCount(spec: MatroidSpec): MatroidSpec {
  return (2 * spec.rank > spec.elements && dualSpec(spec)) || spec;
}

/** A spec that gives the whole count without a list, if the class allows that and it is quicker. */
export function withoutListing(spec: MatroidSpec, labelled = false): MatroidSpec | undefined {
  if (spec.byListing || spec.expectNone) return undefined;
  const quickest = quickestToCount(spec);
  // Cosimple matroids can be counted only as their duals. At a low rank, a list is quicker than that.
  const candidates = [quickest, quickest.rank >= LEAST_RANK_FOR_DUALS ? dualSpec(quickest) : undefined];
  const chosen = candidates.find((each) => each !== undefined && gainsByCounting(claimOf(each)));
  return chosen && { ...chosen, counting: labelled ? 'labelled' : 'classes' };
}

function dualSpec(spec: MatroidSpec): MatroidSpec | undefined {
  const { elements, rank, loopless, simple, cosimple, paving, girth = 1, graphic, cographic, formula } = spec;
  if (rank > elements || loopless || paving || girth > 1 || spec.extends || formula) return undefined;
  const { noMinor, minor } = conditionsOf(spec);
  return {
    ...spec,
    rank: elements - rank,
    simple: cosimple,
    cosimple: simple,
    graphic: cographic,
    cographic: graphic,
    noMinor: noMinor?.map(dualOf),
    minor: minor?.map(dualOf),
  };
}

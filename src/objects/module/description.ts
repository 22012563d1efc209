import { shown } from '../../basics/checks.js';
import { InputError } from '../../formats/input-error.js';
import type { RowOfRange } from '../../formats/manifest.js';
import type { Views } from '../custom/problem.js';
import type { Spec } from '../problem.js';
import type { Gate, IndexedVariables, UserFormula, UserObjective } from '../user-formula.js';
import type { ModuleParameters, Propagator, SolverView } from './types.js';

/** A module may build its problem with another copy of the package, so problems are known by this key, not by class. */
export const DESCRIBE: unique symbol = Symbol.for('isofree.describe');
export const DESCRIPTION_VERSION = 2;
const MATROID_FIELDS_OF_VERSION_1 =
  'kind elements rank loopless simple cosimple paving sparsePaving connected binary girth'.split(' ');

export interface Cardinality {
  readonly least: number;
  readonly most: number;
  readonly literals: readonly number[];
}

/** What a user has added to a family, in signed literals. */
export interface Constraints {
  /** The object variables, then the user's own and the gates' in the order in which they were made. */
  readonly variables: number;
  /** Each is ended by 0. */
  readonly clauses: readonly number[];
  readonly cardinalities: readonly Cardinality[];
  readonly gates: readonly Gate[];
  readonly indexed?: readonly IndexedVariables[];
  /** For matroids: how many sets have a variable, and which of the user's variables stand for small ones. */
  readonly smallSets?: { readonly count: number; readonly aliases: readonly (readonly [own: number, set: number])[] };
  readonly order?: readonly number[];
  /** It is `determined` if the object alone gives each of its literals a value. */
  readonly objective?: UserObjective & { readonly determined: boolean };
}

/** All of a problem that is plain JSON, and so can travel to another thread. */
export interface Blueprint {
  readonly family: Spec;
  readonly objectVariables: number;
  readonly constraints: Constraints;
}

/** What the test of a problem's constraints has found. */
export interface SymmetryFinding {
  readonly provedSymmetric: boolean;
  /** The group permutes the constraints as they are written, which the verifier can see too. */
  readonly symmetricAsWritten?: true;
  /** The user has said so, and the propagators are not tested. */
  readonly assumeSymmetric?: true;
}

/** Its symmetry is tested once, when it is made. */
export interface ModuleSpec extends Spec, SymmetryFinding {
  readonly kind: 'module';
  readonly path: string;
  /** With the defaults filled in. */
  readonly parameters: ModuleParameters;
  /** SHA-256 of the module's text. */
  readonly digest: string;
  /** The same for each other file that its code comes from, by the path from its folder. */
  readonly sources?: Readonly<Record<string, string>>;
  /** SHA-256 of the blueprint that it built. */
  readonly blueprintDigest: string;
  readonly range?: RowOfRange;
  /** In a resumed run: the constraints as they were encoded when it began. */
  readonly formula?: UserFormula;
}

/** A user's problem as it stands at one moment. */
export interface Description {
  readonly version: number;
  readonly blueprint: Blueprint;
  readonly propagators: readonly ((solver: SolverView) => Propagator)[];
  readonly views?: Views;
  /** Where the problem came from a module: the spec by which any thread can load it again. */
  readonly module?: ModuleSpec;
}

/** The least that can say it. An older copy of the package would pass over a new field, and count another problem. */
export function versionFor({ family, constraints }: Blueprint): number {
  const isNew = (field: string): boolean => family.kind === 'matroids' && !MATROID_FIELDS_OF_VERSION_1.includes(field);
  const { indexed, smallSets, order, objective = family.maximize ?? family.minimize } = constraints;
  return indexed || smallSets || order || objective || Object.keys(family).some(isNew) ? 2 : 1;
}

export function describe(problem: unknown): Description {
  const method = (problem as { [DESCRIBE]?: () => Description } | undefined)?.[DESCRIBE];
  if (typeof method !== 'function') {
    throw new InputError(`expected a problem, as from matroids, graphs or defineObjects, and got ${shown(problem)}`);
  }
  const description = method.call(problem);
  if (description.version <= DESCRIPTION_VERSION) return description;
  throw new InputError('the problem was made by a version of isofree that this one cannot run');
}

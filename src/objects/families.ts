import { InputError } from '../formats/input-error.js';
import type { Setting } from './invariance/setting.js';
import type { Encoding, Problem, Spec, Symmetry } from './problem.js';

/** What a family that takes a user's formula knows about its group. */
interface Invariance {
  /** Generators of the group, on the variables that the family shares with the formula. */
  generatorsOf(spec: Spec, shared: number): Symmetry[];
  settingOf(spec: Spec): Setting;
}

/** Each part is loaded only when it is asked for. Each throws an InputError, at once, for a spec that it cannot take. */
interface Family {
  problem(): Promise<{ createProblem(spec: Spec): Problem }>;
  encoding(): Promise<{ createEncoding(spec: Spec): Encoding }>;
  invariance?(): Promise<Invariance>;
}

const FAMILIES: Readonly<Record<string, Family>> = {
  matroids: {
    problem: () => import('./matroid/problem.js'),
    encoding: () => import('./matroid/encoding.js'),
    invariance: () => import('./matroid/invariance.js'),
  },
  graphs: {
    problem: () => import('./graph/problem.js'),
    encoding: () => import('./graph/encoding.js'),
    invariance: () => import('./graph/invariance.js'),
  },
  rota: { problem: () => import('./rota/problem.js'), encoding: () => import('./rota/encoding.js') },
};

/** A part of the spec's built-in family. */
export function loadFamily<Part extends keyof Family>({ kind }: Spec, part: Part): ReturnType<Required<Family>[Part]> {
  const load = FAMILIES[kind]?.[part];
  if (load === undefined) throw new InputError(`unknown kind of problem: ${kind}`);
  return load() as ReturnType<Required<Family>[Part]>;
}

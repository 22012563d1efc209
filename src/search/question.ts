import { loadFamily } from '../objects/families.js';
import type { Cube } from './cube.js';
import type { Host } from './host.js';
import type { Monitor } from './monitor.js';
import type { BoundStore } from './optimum/bounds.js';
import { isUsers, loadProblem, type Spec, type Subject } from './registry.js';
import type { Estimate } from './sampling/estimate.js';
import type { Store } from './store.js';

export const MOST_PARTS = 10_000;
export const ESTIMATE_SECONDS = 30;

/** One of so many shares of a search. */
export interface Part {
  /** From 0, as in geng. */
  readonly index: number;
  readonly of: number;
}

/** What a job is to find out. Where the problem has an objective, it is about the best objects. */
export interface Question {
  /** `labelled` counts the members of the classes. */
  readonly asks: 'list' | 'count' | 'labelled';
  readonly limit?: number;
  readonly part?: Part;
  /** Disjoint cubes to search in place of the whole problem. With `part`, they are that share as it was cut before. */
  readonly roots?: readonly Cube[];
  /** Sample for so much CPU time, in place of the search. */
  readonly estimate?: { readonly seconds: number; readonly seed?: number };
  /** A directory, which becomes a certificate only if the search runs to its end. */
  readonly certificate?: string;
  readonly store?: Store;
  /** Begin the run in the store, and search nothing. */
  readonly planOnly?: boolean;
  /** What other jobs have found out about optima. This one adds to it. */
  readonly knownBounds?: BoundStore;
  readonly jobs?: number;
  /** A step may never return, so all run on workers, which an abort can end. */
  readonly mayHang?: boolean;
  /** On abort, the job throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told what the answer rests on. */
  readonly onWarning?: (message: string) => void;
  /** Called once nothing is left to refuse, before the first search. */
  readonly onStart?: (monitor: Monitor) => void | Promise<void>;
}

export interface Answer {
  readonly total: bigint;
  /** False after a limit, and where nothing was searched. */
  readonly complete: boolean;
  /** Undefined without an objective, or without an object. */
  readonly optimum?: number;
  readonly estimate?: Estimate;
}

export async function subjectOf(spec: Spec, host: Host): Promise<Subject> {
  return { spec, problem: await loadProblem(spec, host) };
}

/** The spec that answers the question soonest. A stored one must not come here: it is searched as it stands. */
export async function specToAnswer(spec: Spec, { asks, limit, part, certificate }: Question): Promise<Spec> {
  if (asks === 'list' || certificate !== undefined || isUsers(spec)) return spec;
  const { specToCount } = await loadFamily(spec, 'problem');
  const needsList = limit !== undefined || part !== undefined;
  return specToCount?.(spec, { labelled: asks === 'labelled', needsList }) ?? spec;
}

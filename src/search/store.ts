// What keeps a job's results beyond the life of the process, so that a stopped job goes on.
import type { Problem } from '../objects/problem.js';
import type { Cube } from './cube.js';
import type { BoundStore } from './optimum/bounds.js';
import type { StageToRun } from './optimum/stages.js';
import type { Spec } from './registry.js';
import type { CubeRunner } from './threads.js';

/** What decides which results a search needs. */
export interface Plan {
  readonly spec: Spec | undefined;
  /** Disjoint cubes to search in place of the whole problem. They cannot make a certificate. */
  readonly roots?: readonly Cube[];
  /** Batches then hold no objects, and come in no particular order. */
  readonly countOnly: boolean;
  /** Batches come as they are found, with their objects. */
  readonly anyOrder: boolean;
  readonly limit?: number;
  readonly certificate?: string;
}

export interface Store {
  /** Begins the run, or makes sure that the stored one is about this problem. */
  open(problem: Problem, plan: Plan): void;
  results(problem: Problem, plan: Plan): Promise<ResultStore>;
  /** In place of `results`, for an optimum. */
  stages(): StageStore;
}

/** The results of one search. It writes the certificate too, if there is to be one. */
export interface ResultStore {
  /** A runner that answers from the store where it can, and stores what `threads` finds. */
  around(threads: CubeRunner): CubeRunner;
  /** Each cube has been answered. */
  finish(count: number): void;
  /** Once this has ended, all results are safe. */
  close(failure?: unknown): Promise<void>;
}

export interface StageStore {
  readonly bounds: BoundStore;
  storeOf(stage: StageToRun): Store;
  close(): void;
}

// What keeps a job's results beyond the life of the process, so that a stopped job goes on.

import type { Problem } from '../objects/problem.js';
import type { BoundStore } from './optimum/bounds.js';
import type { StageToRun } from './optimum/stages.js';
import type { Plan, ResultStore } from './search.js';

export interface Store {
  /** Begins the run, or makes sure that the stored one is about this problem. */
  open(problem: Problem, plan: Plan): void;
  results(problem: Problem, plan: Plan): Promise<ResultStore>;
  /** In place of `results`, for an optimum. */
  stages(): StageStore;
}

export interface StageStore {
  readonly bounds: BoundStore;
  storeOf(stage: StageToRun): Store;
  close(): void;
}

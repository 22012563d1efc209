import type { Objective } from '../objects/problem.js';
import type { Stages, ValueBounds } from './optimum/stages.js';
import type { Search, SearchProgress, Work } from './search.js';

/** A front's view of a running job. An optimum takes several searches, and any other job one. */
export class Monitor {
  /** The latest. */
  search: Search | undefined;
  /** Of all the searches, also in cubes that were cut short. */
  readonly work: Work = { cubes: 0, cpuSeconds: 0, counters: {} };
  /** Whether the job has run to its end, and met no limit. */
  complete = false;

  constructor(
    /** Only for an optimum. */
    readonly objective?: Objective,
    private readonly stages?: Stages,
  ) {}

  progress(): SearchProgress {
    return this.search?.progress() ?? { found: 0, cubesDone: 0, cubesLeft: 0 };
  }

  /** Undefined without an objective, and once it is known that there is no object. */
  bounds(): ValueBounds | undefined {
    return this.stages?.bounds();
  }
}

import type { Objective } from '../objects/objective.js';
import type { Stages, ValueBounds } from './optimum/stages.js';
import type { Search, SearchProgress, SearchStatistics } from './search.js';
import type { StageStore } from './store.js';

/** A front's view of a running job. An optimum takes several searches, and any other job one. */
export class Monitor {
  readonly searches: Search[] = [];
  /** Whether the job has run to its end, and met no limit. */
  complete = false;

  constructor(
    /** Only for an optimum. */
    readonly objective?: Objective,
    private readonly stages?: Stages,
    private readonly stageStore?: StageStore,
  ) {}

  progress(): SearchProgress {
    return this.searches.at(-1)?.progress() ?? { found: 0, cubesDone: 0, cubesLeft: 0 };
  }

  /** Undefined without an objective, and once it is known that there is no object. */
  bounds(): ValueBounds | undefined {
    return this.stages?.bounds();
  }

  /** The work of all the searches, and the objects of the last. */
  statistics(): SearchStatistics {
    const total = { objects: 0 as number | bigint, cubes: 0, cpuSeconds: 0, counters: {} as Record<string, number> };
    for (const { objects, cubes, cpuSeconds, counters } of this.searches.map((search) => search.statistics())) {
      total.objects = objects;
      total.cubes += cubes;
      total.cpuSeconds += cpuSeconds;
      for (const name in counters) total.counters[name] = (total.counters[name] ?? 0) + counters[name];
    }
    return total;
  }

  /** Leaves nothing half written. The job sees to that itself, unless the process ends in the middle of a step. */
  tidy(): void {
    this.searches.at(-1)?.discardIfIncomplete();
    this.stageStore?.close();
  }
}

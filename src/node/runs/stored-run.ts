import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../formats/input-error.js';
import { isOptimised } from '../../objects/objective.js';
import type { Problem } from '../../objects/problem.js';
import { wholeCases } from '../../search/cube.js';
import type { Plan, ResultStore } from '../../search/search.js';
import type { StageStore, Store } from '../../search/store.js';
import { makeCertificateTarget, requireCertificateTarget } from './certificate.js';
import { RUN_FILE } from './layout.js';
import { workersOf } from './presence.js';
import { RunDirectory, type RunFlags, type RunPlan } from './run-directory.js';
import { RunStore, type StoreOptions } from './run-store.js';
import { attend, openStage, StoredBounds } from './stages.js';

export interface RunOptions extends Omit<StoreOptions, 'certificate'> {
  /** They go into a new run's plan. */
  readonly flags?: RunFlags;
  /** For a row of a table: the directory that holds this run and the others. */
  readonly outer?: string;
}

/** A run directory as the store of a job. */
export class StoredRun implements Store {
  private constructor(
    private readonly begin: (problem: Problem, plan: RunPlan) => RunDirectory,
    private readonly options: RunOptions,
    /** Undefined until a new run has begun. */
    public run?: RunDirectory,
  ) {}

  static resuming(run: RunDirectory, options: RunOptions): StoredRun {
    return new StoredRun(() => run, options, run);
  }

  static beginning(directory: string, options: RunOptions): StoredRun {
    return new StoredRun((problem, plan) => {
      const { certificate } = plan;
      RunDirectory.requireFree(directory, plan.spec);
      if (certificate !== undefined) requireCertificateTarget(certificate);
      const run = RunDirectory.create(directory, problem, plan, options.outer);
      try {
        if (certificate !== undefined) makeCertificateTarget(certificate);
      } catch (error) {
        // Else the run would stand in the way of the same command with a better path.
        rmSync(join(directory, RUN_FILE));
        throw error;
      }
      return run;
    }, options);
  }

  open(problem: Problem, { spec, roots = wholeCases(problem), countOnly, anyOrder, limit, certificate }: Plan): void {
    if (spec === undefined) {
      throw new InputError(
        'a run directory cannot hold a propagator of the calling script: put the problem into a module, for loadModule',
      );
    }
    const { cubeSeconds, flags = {} } = this.options;
    const denominator = problem.denominator?.toString();
    const plan = { spec, roots, countOnly, anyOrder, limit, denominator, certificate, cubeSeconds, flags };
    this.run ??= this.begin(problem, plan);
    this.run.requireSame(problem);
    if (certificate === undefined) return;
    // Only the last stage of an optimum knows whether a certificate there is its own.
    if (!isOptimised(problem)) requireCertificateTarget(certificate, this.run);
    makeCertificateTarget(certificate);
  }

  results(problem: Problem, { certificate }: Plan): Promise<ResultStore> {
    const run = this.run as RunDirectory;
    // A process with a label has cubes of its own.
    const [other] = this.options.label === undefined ? workersOf(run) : [];
    if (other !== undefined) {
      this.options.warn(
        `process ${other.pid} on ${other.host} works on ${run.name} too: that does no harm, but both solve the same cubes`,
      );
    }
    return RunStore.open(run, problem, { ...this.options, certificate });
  }

  stages(): StageStore {
    const run = this.run as RunDirectory;
    const { warn, cubeSeconds = run.plan.cubeSeconds } = this.options;
    const { output, ...listing } = run.plan.flags;
    const seeking = { format: listing.format, count: true };
    return {
      bounds: new StoredBounds(run),
      storeOf: (stage) =>
        new StoredRun((_, plan) => openStage(run, stage, plan), {
          warn,
          cubeSeconds,
          flags: stage.lists ? listing : seeking,
        }),
      close: attend(run),
    };
  }
}

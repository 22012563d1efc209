import { setImmediate } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import type { Problem, Spec } from '../objects/problem.js';
import type { CubeResult, CubeTask } from './cube.js';
import { CubeSolver } from './cube-solver.js';
import type { Signals } from './signals.js';
import type { WorkerSetup } from './worker.js';

/** Whatever turns tasks into results. */
export interface CubeRunner {
  /** How many tasks it can run at once, for now. */
  readonly capacity: number;
  run(task: CubeTask): Promise<CubeResult>;
  close(): Promise<void>;
}

/** A search that ends within this time never starts a pool. */
const WARM_UP_SECONDS = 0.25;
/** How long a task on the main thread keeps the event loop waiting. */
const SLICE_SECONDS = 0.02;

/** Runs tasks on the calling thread, and once the search proves to be no small one, on a pool. */
export class Threads implements CubeRunner {
  private readonly local: CubeSolver;
  private pool: Promise<Piscina<CubeTask, CubeResult>> | undefined;
  private warmUpLeft: number;

  /** Without a spec no worker could rebuild the problem, so all tasks stay on this thread. */
  constructor(
    problem: Problem,
    private readonly spec: Spec | undefined,
    private readonly jobs: number,
    private readonly signals: Signals,
  ) {
    this.local = new CubeSolver(problem, signals);
    if (spec === undefined || jobs === 1) this.warmUpLeft = Number.POSITIVE_INFINITY;
    else this.warmUpLeft = problem.cases.some((each) => each.leastSeconds !== undefined) ? 0 : WARM_UP_SECONDS;
  }

  get capacity(): number {
    return this.warmUpLeft > 0 ? 1 : this.jobs;
  }

  run(task: CubeTask): Promise<CubeResult> {
    return this.warmUpLeft > 0 || this.spec === undefined ? this.runHere(task) : this.runOnPool(task, this.spec);
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async runHere(task: CubeTask): Promise<CubeResult> {
    const startedAt = performance.now();
    const run = this.local.run({ ...task, seconds: Math.min(task.seconds, this.warmUpLeft) }, SLICE_SECONDS);
    for (;;) {
      await setImmediate();
      const step = run.next();
      const seconds = (performance.now() - startedAt) / 1e3;
      if (!step.done) continue;
      this.warmUpLeft -= seconds;
      return step.value;
    }
  }

  private async runOnPool(task: CubeTask, spec: Spec): Promise<CubeResult> {
    this.pool ??= this.startPool({ spec, signalMemory: this.signals.memory });
    const pool = await this.pool;
    try {
      return await pool.run(task);
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      const lost = code?.startsWith('ERR_WORKER') || /^worker exited/.test(message);
      throw lost ? new Error(`a worker was lost (${message}), so the search is incomplete`) : error;
    }
  }

  private async startPool(workerData: WorkerSetup): Promise<Piscina<CubeTask, CubeResult>> {
    const { Piscina } = await import('piscina');
    const filename = new URL('./worker.js', import.meta.url).href;
    const pool = new Piscina<CubeTask, CubeResult>({
      filename,
      workerData,
      minThreads: this.jobs,
      maxThreads: this.jobs,
    });
    // A worker that dies between tasks holds no cube, and piscina replaces it.
    pool.on('error', () => {});
    return pool;
  }
}

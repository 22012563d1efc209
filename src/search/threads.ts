import { setImmediate } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { HOOK_MEGABYTES, roomForThreads, THREAD_LIMITS, THREAD_MEGABYTES } from '../formats/address-space.js';
import { InputError } from '../formats/input-error.js';
import type { Problem, Spec } from '../objects/problem.js';
import { BAD_INPUT, type CubeResult, type CubeTask } from './cube.js';
import { CubeSolver } from './cube-solver.js';
import type { Signals } from './signals.js';
import { Turns } from './turns.js';
import type { WorkerSetup } from './worker.js';

/** Whatever turns tasks into results. */
export interface CubeRunner {
  /** How many tasks it can run at once, for now. */
  readonly capacity: number;
  /** With fewer tasks than this, a core is idle. */
  readonly cores: number;
  run(task: CubeTask): Promise<CubeResult>;
  close(): Promise<void>;
}

/** A search that ends within this time never starts a pool. A worker takes about as long to get up to speed. */
const WARM_UP_SECONDS = 0.25;
/** Up to this many jobs the calling thread is one of them. With more it has enough to do serving the others. */
const MOST_JOBS_SHARED = 4;
/** How long a task on the calling thread keeps the event loop waiting, and with it any worker that wants a task. */
const SLICE_SECONDS = 0.001;

/** Runs tasks on the calling thread, and once the search proves to be no small one, on a pool as well. */
export class Threads implements CubeRunner {
  private readonly local: CubeSolver;
  private localIsBusy = false;
  private readonly jobs: number;
  private readonly workers: number;
  private pool: Promise<Piscina<CubeTask, CubeResult>> | undefined;
  private warmUpLeft: number;
  /** With these, one more task runs than there are jobs. */
  private readonly turns: Turns | undefined;

  /** Without a spec no worker could rebuild the problem, so all tasks stay on this thread. */
  constructor(
    problem: Problem,
    private readonly spec: Spec | undefined,
    wantedJobs: number,
    private readonly signals: Signals,
    mayHang = false,
  ) {
    this.local = new CubeSolver(problem, signals);
    // One step of a hard case can take minutes, and on this thread it would hold up a timeout or Ctrl-C.
    const hard = spec !== undefined && (mayHang || problem.mayStall === true);
    const room = roomForThreads(THREAD_MEGABYTES + (spec?.kind === 'module' ? HOOK_MEGABYTES : 0));
    const jobs = Math.max(1, Math.min(wantedJobs, room + Number(!hard && room < MOST_JOBS_SHARED)));
    this.jobs = jobs;
    // A warm-up ends in a split.
    const splitsLate = problem.cases.some((each) => each.leastSeconds !== undefined);
    if (hard && splitsLate && jobs > 1 && jobs < room) this.turns = new Turns();
    this.turns?.admit(jobs);
    if (this.turns !== undefined) this.workers = jobs + 1;
    else this.workers = hard || jobs > MOST_JOBS_SHARED ? jobs : jobs - 1;
    if (spec === undefined || this.workers === 0) this.warmUpLeft = Number.POSITIVE_INFINITY;
    else this.warmUpLeft = hard || splitsLate ? 0 : WARM_UP_SECONDS;
  }

  get capacity(): number {
    return this.turns === undefined ? this.cores : this.workers;
  }

  get cores(): number {
    return this.warmUpLeft > 0 ? 1 : this.jobs;
  }

  run(task: CubeTask): Promise<CubeResult> {
    if (this.warmUpLeft > 0 || this.spec === undefined) {
      return this.runHere({ ...task, seconds: Math.min(task.seconds, this.warmUpLeft) });
    }
    return this.workers < this.jobs && !this.localIsBusy ? this.runHere(task) : this.runOnPool(task, this.spec);
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async runHere(task: CubeTask): Promise<CubeResult> {
    const startedAt = performance.now();
    const run = this.local.run(task, SLICE_SECONDS);
    this.localIsBusy = true;
    try {
      for (;;) {
        await setImmediate();
        const step = run.next();
        if (step.done) return step.value;
      }
    } finally {
      this.localIsBusy = false;
      this.warmUpLeft -= (performance.now() - startedAt) / 1e3;
    }
  }

  private async runOnPool(task: CubeTask, spec: Spec): Promise<CubeResult> {
    this.pool ??= this.startPool({ spec, signalMemory: this.signals.memory, turnMemory: this.turns?.memory });
    const pool = await this.pool;
    try {
      return await pool.run(task);
    } catch (error) {
      const { message, code, cause } = error as NodeJS.ErrnoException;
      if (cause === BAD_INPUT) throw new InputError(message);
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
      minThreads: this.workers,
      maxThreads: this.workers,
      resourceLimits: THREAD_LIMITS,
    });
    // A worker that dies between tasks holds no cube, and piscina replaces it.
    pool.on('error', () => {});
    return pool;
  }
}

import { availableParallelism } from 'node:os';
import { roomForThreads } from '../files/address-space.js';
import { MOST_JOBS, startThreads } from '../files/thread-pool.js';
import { requireInteger } from '../formats/input-error.js';
import type { Family } from './family.js';
import type { PartChecker, PartResult, PartTask, Setting } from './part.js';
import { loadFamily } from './registry.js';
import { Rejection, reject } from './rejection.js';

export interface CheckOptions {
  /** Threads; by default all cores. */
  readonly jobs?: number;
  /** Told of each part that has passed. */
  readonly onPart?: (task: PartTask) => void;
}

/** `worker` is the entry of a thread that serves parts with this checker. */
export interface Checking<S extends Setting> {
  readonly Checker: new (setting: S, family: Family) => PartChecker<S>;
  readonly setting: S;
  readonly worker: URL;
}

/** Below this much work beside the largest part, starting threads costs more than it saves. */
const POOL_BYTES = 4 << 20;
/** Small parts travel to a thread together, up to this much work. */
const BATCH_BYTES = 1 << 20;
/** Opening a part's files takes about as long as checking this many bytes. */
const PART_OVERHEAD_BYTES = 4 << 10;

/** Calls `work` on each item in order, `jobs` at a time. After a failure it starts no more. */
export async function inParallel<T>(
  items: readonly T[],
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length) await work(items[next++]);
  };
  try {
    await Promise.all(Array.from({ length: jobs }, lane));
  } finally {
    next = items.length;
  }
}

export function jobsOf({ jobs }: CheckOptions): number {
  return requireInteger('jobs', jobs ?? availableParallelism(), 1, MOST_JOBS);
}

/** Checks every task, in their order, which should be largest first. The results are by the parts' names. */
export async function checkParts<S extends Setting>(
  { Checker, setting, worker }: Checking<S>,
  family: Family,
  tasks: readonly PartTask[],
  options: CheckOptions,
): Promise<Map<string, PartResult>> {
  const [jobs, results] = [jobsOf(options), new Map<string, PartResult>()];
  const done = (task: PartTask, result: PartResult): void => {
    results.set(result.id, result);
    options.onPart?.(task);
  };
  if (jobs === 1 || tasks.slice(1).reduce((sum, task) => sum + weight(task), 0) < POOL_BYTES) {
    const checker = new Checker(setting, family);
    for (const task of tasks) done(task, checker.check(task));
    return results;
  }
  const batches = batched(tasks);
  const threads = Math.max(1, Math.min(jobs, batches.length, roomForThreads()));
  const pool = await startThreads<PartTask[], PartResult[] | string>(worker, threads, setting);
  await inParallel(batches, threads, async (batch) => {
    const answer = await pool.run(batch);
    for (const [i, result] of (typeof answer === 'string' ? reject(answer) : answer).entries()) done(batch[i], result);
  }).finally(() => pool.destroy());
  return results;
}

/** What a thread does with each batch. A rejection comes back as its message, since an error loses its class. */
export async function serveParts<S extends Setting>(
  Checker: Checking<S>['Checker'],
  setting: S,
): Promise<(tasks: readonly PartTask[]) => PartResult[] | string> {
  const checker = new Checker(setting, await loadFamily(setting.claim));
  return (tasks) => {
    try {
      return tasks.map((task) => checker.check(task));
    } catch (error) {
      if (error instanceof Rejection) return error.message;
      throw error;
    }
  };
}

function weight(task: PartTask): number {
  return task.bytes + PART_OVERHEAD_BYTES;
}

function batched(tasks: readonly PartTask[]): PartTask[][] {
  const batches: PartTask[][] = [];
  let room = 0;
  for (const task of tasks) {
    if (weight(task) > room) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    batches[batches.length - 1].push(task);
    room -= weight(task);
  }
  return batches;
}

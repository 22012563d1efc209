import { roomForThreads, THREAD_LIMITS } from '../formats/address-space.js';
import type { Family } from './family.js';
import { PartChecker, type PartResult, type PartTask, type Setting } from './part.js';
import { reject } from './rejection.js';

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

/** Checks every task, in their order, which should be largest first. */
export async function checkParts(
  setting: Setting,
  family: Family,
  tasks: readonly PartTask[],
  jobs: number,
  done: (result: PartResult) => void,
): Promise<void> {
  if (jobs === 1 || tasks.slice(1).reduce((sum, task) => sum + weight(task), 0) < POOL_BYTES) {
    const checker = new PartChecker(setting, family);
    for (const task of tasks) done(checker.check(task));
    return;
  }
  const batches = batched(tasks);
  const threads = Math.max(1, Math.min(jobs, batches.length, roomForThreads()));
  const { Piscina } = await import('piscina');
  const pool = new Piscina<PartTask[], PartResult[] | string>({
    filename: new URL('./worker.js', import.meta.url).href,
    workerData: setting,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: THREAD_LIMITS,
  });
  // A thread that dies fails its task as well, and that is the failure to report.
  pool.on('error', () => {});
  try {
    await inParallel(batches, threads, async (batch) => {
      const results = await pool.run(batch);
      for (const result of typeof results === 'string' ? reject(results) : results) done(result);
    });
  } finally {
    await pool.destroy();
  }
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

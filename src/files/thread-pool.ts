import type { Piscina } from 'piscina';
import { THREAD_LIMITS } from './address-space.js';

export const MOST_JOBS = 1024;

/** Each thread loads `entry`, whose default export answers a task. */
export async function startThreads<Task, Result>(
  entry: URL,
  threads: number,
  workerData: unknown,
): Promise<Piscina<Task, Result>> {
  const { Piscina } = await import('piscina');
  const size = { minThreads: threads, maxThreads: threads };
  const pool = new Piscina<Task, Result>({ filename: entry.href, workerData, ...size, resourceLimits: THREAD_LIMITS });
  // A thread that dies fails its task, and that is the failure to report. Between tasks it is simply replaced.
  pool.on('error', () => {});
  return pool;
}

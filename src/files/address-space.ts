// Clusters limit a job's address space, with `ulimit -v`. A thread that cannot reserve its share aborts the process.
import { existsSync, readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

/** By default each thread reserves 512 MB for compiled code, of which it needs a few. */
export const THREAD_LIMITS: ResourceLimits = { codeRangeSizeMb: 32 };
/** With its stack, the C library's arena and a modest heap. */
export const THREAD_MEGABYTES = 320;
/** Node's thread for the hooks of a module has the default share. */
export const HOOK_MEGABYTES = 700;
/** For the calling thread's heap and the arenas of Node's own threads, which are still to grow. */
const SPARE_MEGABYTES = 600;

const LIMITS = '/proc/self/limits';

/** How many further threads there is room for. */
export function roomForThreads(megabytesEach = THREAD_MEGABYTES): number {
  const limit = existsSync(LIMITS) && /^Max address space\s+(\d+)/m.exec(readFileSync(LIMITS, 'latin1'))?.[1];
  if (!limit) return Number.POSITIVE_INFINITY;
  const used = Number(/^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1]) / 1024;
  return Math.floor((Number(limit) / 2 ** 20 - used - SPARE_MEGABYTES) / megabytesEach);
}

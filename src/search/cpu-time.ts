import { existsSync, readFileSync } from 'node:fs';

const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat';
const available = existsSync(SCHEDULER_STATISTICS);

/** This thread's CPU time. Node 20 has no call for it, so off Linux the wall clock stands in. */
export function threadSeconds(): number {
  if (!available) return performance.now() / 1e3;
  return Number.parseInt(readFileSync(SCHEDULER_STATISTICS, 'latin1'), 10) / 1e9;
}

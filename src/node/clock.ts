import { existsSync, readFileSync } from 'node:fs';
import type { Clock } from '../basics/clock.js';

const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat';
const hasStatistics = existsSync(SCHEDULER_STATISTICS);

export const CLOCK: Clock = {
  now: () => performance.now(),
  // Node 20 has no call for it, so off Linux the wall clock stands in.
  threadSeconds: () =>
    hasStatistics ? Number.parseInt(readFileSync(SCHEDULER_STATISTICS, 'latin1'), 10) / 1e9 : performance.now() / 1e3,
  processSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  pause: (milliseconds) =>
    new Promise((resolve) => (milliseconds ? setTimeout(resolve, milliseconds) : setImmediate(resolve))),
};

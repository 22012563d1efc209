import { hasEnded, InterruptedError, reportFailure } from './exit.js';

/** A terminal that closes sends SIGHUP. Slurm's users have it send SIGUSR1 or SIGUSR2 before a time limit. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'] as const;

/** A signal, or the seconds of a timeout. */
export type StopCause = (typeof STOP_SIGNALS)[number] | number;

let running: AbortController | undefined;

/** A second Ctrl-C or SIGTERM ends the process at once. The others often come twice. */
export function killsIfRepeated(cause: StopCause): boolean {
  return cause === 'SIGINT' || cause === 'SIGTERM';
}

export function errorFor(cause: StopCause): Error {
  if (cause === 'SIGINT') return new InterruptedError('interrupted: the search is incomplete');
  if (typeof cause === 'number') return new Error(`timeout after ${cause} s: the search is incomplete`);
  return new Error(`terminated${cause === 'SIGTERM' ? '' : ` by ${cause}`}: the search is incomplete`);
}

/** Aborts the work of `withStopSignal`. Outside it there is nothing to save. */
export function stop(cause: StopCause): void {
  if (hasEnded()) return;
  if (running === undefined) process.exit(reportFailure(errorFor(cause)));
  running.abort(errorFor(cause));
}

/** Node opens its debugger on SIGUSR1. Once a listener has come and gone, the signal ends the process as others do. */
export function disarmDebugger(): void {
  process.on('SIGUSR1', stop).off('SIGUSR1', stop);
}

/** Runs `work` with a signal that aborts on each of `STOP_SIGNALS`, and after the timeout. */
export async function withStopSignal<T>(
  timeout: number | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  running = new AbortController();
  for (const name of STOP_SIGNALS) {
    process[killsIfRepeated(name) ? 'once' : 'on'](name, stop);
  }
  const timer = timeout === undefined ? undefined : setTimeout(stop, 1e3 * timeout, timeout);
  try {
    return await work(running.signal);
  } finally {
    clearTimeout(timer);
    for (const name of STOP_SIGNALS) process.off(name, stop);
    running = undefined;
  }
}

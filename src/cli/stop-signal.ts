import { InterruptedError } from './exit.js';

/** Runs `work` with a signal that aborts on Ctrl-C, on SIGTERM and after the timeout. */
export async function withStopSignal<T>(
  timeout: number | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new InterruptedError('interrupted: the search is incomplete'));
  const terminate = (): void => controller.abort(new Error('terminated: the search is incomplete'));
  const expire = (): void => controller.abort(new Error(`timeout after ${timeout} s: the search is incomplete`));
  // A second Ctrl-C finds no handler, and ends the process at once.
  process.once('SIGINT', interrupt).once('SIGTERM', terminate);
  const timer = timeout === undefined ? undefined : setTimeout(expire, 1e3 * timeout);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    process.off('SIGINT', interrupt).off('SIGTERM', terminate);
  }
}

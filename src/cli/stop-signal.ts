import { closeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { THREAD_LIMITS } from '../files/address-space.js';
import { hasEnded, InterruptedError, reportFailure } from './exit.js';

/** A terminal that closes sends SIGHUP. Slurm's users have it send SIGUSR1 or SIGUSR2 before a time limit. */
const OTHER_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'] as const;
export const STOP_SIGNALS = ['SIGINT', ...OTHER_SIGNALS] as const;

/** A signal, or the seconds of a timeout. */
export type StopCause = (typeof STOP_SIGNALS)[number] | number;

export interface WatchdogSetup {
  /** Once the main thread knows of a stop, it adds to this whenever its event loop turns. */
  readonly pulse: Int32Array;
  /** It sets this to 1 when it is ending the command, */
  readonly exiting: Int32Array;
  /** and this when the timeout no longer holds. */
  readonly inTime: Int32Array;
  /** In seconds, and when it is up, by `Date.now`. */
  readonly timeout?: { readonly seconds: number; readonly at: number };
  /** Its process number. */
  readonly supervisor?: number;
  /** The key, for `Symbol.for`, of the global function that ends the command. It takes a cause. */
  readonly entry: string;
}

type Handlers = Readonly<Record<'first' | 'second', (cause: StopCause) => void>>;

/** In a child process, this variable holds the number of the process that supervises it. */
export const SUPERVISOR_VARIABLE = 'ISOFREE_SUPERVISOR';
export const supervisor = (process.send && Number(process.env[SUPERVISOR_VARIABLE])) || undefined;
delete process.env[SUPERVISOR_VARIABLE];

const ENTRY = 'isofree.abandon';
const PULSE_MS = 100;
const WATCHDOG_DELAY_MS = 250;

const [pulse, exiting, inTime] = [0, 1, 2].map(() => new Int32Array(new SharedArrayBuffer(4)));
/** In the order in which they were added. */
const lastActs = new Set<(error: Error) => void>();
let handlers: Handlers | undefined;
let firstCause: StopCause | undefined;

/** A second Ctrl-C or SIGTERM ends the process at once. The others often come twice. */
function killsIfRepeated(cause: StopCause): boolean {
  return cause === 'SIGINT' || cause === 'SIGTERM';
}

export function errorFor(cause: StopCause): Error {
  if (cause === 'SIGINT') return new InterruptedError('interrupted: the search is incomplete');
  if (typeof cause === 'number') return new Error(`timeout after ${cause} s: the search is incomplete`);
  return new Error(`terminated${cause === 'SIGTERM' ? '' : ` by ${cause}`}: the search is incomplete`);
}

/**
 * From now on Ctrl-C and the timeout end the command, whatever it is doing. So does the death of its supervisor. The
 * watchdog costs a small search more than its work, so with `shortSteps` it starts only if the command goes on.
 */
export function watchForStops(seconds: number | undefined, shortSteps: boolean): void {
  // The watchdog takes this signal over once it has started.
  process.on('SIGINT', stop);
  if (seconds !== undefined) setTimeout(stop, 1e3 * seconds, seconds).unref();
  Object.assign(globalThis, { [Symbol.for(ENTRY)]: breakIn });
  const timeout = seconds === undefined ? undefined : { seconds, at: Date.now() + 1e3 * seconds };
  const workerData: WatchdogSetup = { pulse, exiting, inTime, timeout, supervisor, entry: ENTRY };
  const startWatchdog = (): void => {
    const options = { workerData, resourceLimits: THREAD_LIMITS, execArgv: [], env: {} };
    new Worker(new URL('./watchdog.js', import.meta.url), options).on('message', stop).unref();
  };
  if (shortSteps) setTimeout(startWatchdog, WATCHDOG_DELAY_MS).unref();
  else startWatchdog();
}

/** Tells the work of `withStops`. Outside it there is nothing to save. */
export function stop(cause: StopCause): void {
  if (hasEnded() || (typeof cause === 'number' && inTime[0] === 1)) return;
  const isFirst = firstCause === undefined;
  firstCause ??= cause;
  if (isFirst) setInterval(() => Atomics.add(pulse, 0, 1), PULSE_MS).unref();
  Atomics.add(pulse, 0, 1);
  // A supervisor passes on what the terminal has sent to both, and itself sees to a second Ctrl-C.
  if (!isFirst && (supervisor !== undefined || cause !== firstCause || !killsIfRepeated(cause))) return;
  (handlers?.[isFirst ? 'first' : 'second'] ?? abandon)(cause);
}

/** Until the returned function is called, `act` runs if the command ends without unwinding. It may add to the message. */
export function onAbandon(act: (error: Error) => void): () => void {
  lastActs.add(act);
  return () => lastActs.delete(act);
}

function abandon(): never {
  Atomics.store(exiting, 0, 1);
  const error = errorFor(firstCause as StopCause);
  for (const act of [...lastActs].reverse()) {
    try {
      act(error);
    } catch (failure) {
      reportFailure(failure);
    }
  }
  const code = reportFailure(error);
  process.exit(process.exitCode || code);
}

/** The watchdog calls this in the middle of any step. */
function breakIn(cause: StopCause | undefined): void {
  Atomics.store(exiting, 0, 1);
  if (hasEnded()) return;
  firstCause ??= cause;
  // Node would say that it waits for a debugger.
  process.on('exit', () => closeSync(2));
  abandon();
}

/** Node opens its debugger on SIGUSR1. Once a listener has come and gone, the signal ends the process as others do. */
export function disarmDebugger(): void {
  process.on('SIGUSR1', stop).off('SIGUSR1', stop);
}

/**
 * Runs `work` with each of `STOP_SIGNALS` caught. `first` hears of the first stop, and `second` of one that is
 * repeated. By default each ends the command.
 */
export async function withStops<T>(
  work: () => Promise<T>,
  { first = abandon, second = abandon }: Partial<Handlers> = {},
): Promise<T> {
  handlers = { first, second };
  for (const name of OTHER_SIGNALS) process.on(name, stop);
  try {
    return await work();
  } finally {
    for (const name of OTHER_SIGNALS) process.off(name, stop);
    handlers = undefined;
    // An answer that was found in time is printed whole.
    Atomics.store(inTime, 0, 1);
  }
}

/** Runs `work` with a signal that aborts on a stop. */
export function withStopSignal<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stopper = new AbortController();
  return withStops(() => work(stopper.signal), { first: (cause) => stopper.abort(errorFor(cause)) });
}

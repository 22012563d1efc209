// The entry of a thread that watches the main one. While that is deep in one long step, no timer or signal handler of
// its own can run. This thread still sees Ctrl-C, the time limit and the death of a supervisor, and breaks in.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import type { StopCause, WatchdogSetup } from './stop-signal.js';

const POLL_MS = 50;
/** After a stop, the main thread may be silent this long. */
const PATIENCE_MS = 1000;
/** It cannot be broken into while it waits in a call to the system. */
const BREAK_IN_MS = 500;

const { pulse, exiting, inTime, timeout, supervisor, entry }: WatchdogSetup = workerData;
const nothing = new Int32Array(new SharedArrayBuffer(4));
let cause: StopCause | undefined;
let [beats, heardAt, isBrokenIn] = [0, 0, false];

function request(given: StopCause): void {
  if (cause === undefined) [cause, heardAt] = [given, Date.now()];
  parentPort?.postMessage(given);
}

function breakIn(): void {
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: `globalThis[Symbol.for('${entry}')](${JSON.stringify(cause)})` });
  [isBrokenIn, heardAt] = [true, Date.now()];
}

function kill(): void {
  writeSync(2, 'isofree: killed in a call that does not return: the work is incomplete\n');
  process.kill(process.pid, 'SIGKILL');
}

function watch(): never {
  for (;;) {
    Atomics.wait(nothing, 0, 0, POLL_MS);
    const isLate = timeout !== undefined && Date.now() >= timeout.at && Atomics.load(inTime, 0) === 0;
    if (cause === undefined && isLate) request(timeout.seconds);
    if (cause === undefined && supervisor !== undefined && process.ppid !== supervisor) request('SIGTERM');
    if (Atomics.load(pulse, 0) !== beats) [beats, heardAt] = [Atomics.load(pulse, 0), Date.now()];
    if (heardAt === 0 || Atomics.load(exiting, 0) === 1) continue;
    if (!isBrokenIn && Date.now() - heardAt > PATIENCE_MS) breakIn();
    else if (isBrokenIn && Date.now() - heardAt > BREAK_IN_MS) kill();
  }
}

for (;;) {
  try {
    runInNewContext('watch()', { watch }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    request('SIGINT');
  }
}

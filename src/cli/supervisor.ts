// Code in an endless loop lets no timer or signal handler of its thread run, and a user's module can have one anywhere.
// So a command on a module runs in a process of its own, which this one can always end.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { EXIT, reportFailure } from './exit.js';
import { errorFor, STOP_SIGNALS, type StopCause, stop } from './stop-signal.js';

const MARK = 'ISOFREE_SUPERVISED';
/** How long the process may take to answer a request to stop. After its answer it may take its time. */
const ANSWER_SECONDS = 3;

let supervised = false;

/** Runs this command again in a child process, and exits as that does. It returns only in the child. */
export async function superviseUsersCode(timeout?: number): Promise<void> {
  if (supervised) return;
  if (process.env[MARK] !== undefined && process.send !== undefined) return obeySupervisor();
  const child = fork(process.argv[1], process.argv.slice(2), { env: { ...process.env, [MARK]: '1' } });
  let firstCause: StopCause | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const request = (cause: StopCause): void => {
    if (cause === firstCause && (cause === 'SIGINT' || cause === 'SIGTERM')) child.kill('SIGKILL');
    if (firstCause !== undefined) return;
    firstCause = cause;
    deadline = setTimeout(() => child.kill('SIGKILL'), 1e3 * ANSWER_SECONDS);
    child.send(cause, () => {});
  };
  for (const name of STOP_SIGNALS) process.on(name, request);
  if (timeout !== undefined) setTimeout(request, 1e3 * timeout, timeout);
  child.on('message', (message) => message === MARK && clearTimeout(deadline));
  const [status, signal] = await once(child, 'exit');
  if (status !== null) process.exit(status);
  const cause = firstCause ?? STOP_SIGNALS.find((name) => name === signal);
  process.exit(reportFailure(cause ? errorFor(cause) : new Error(`ended by ${signal}: the search is incomplete`)));
}

function obeySupervisor(): void {
  supervised = true;
  delete process.env[MARK];
  process.on('message', (cause: StopCause) => {
    process.send?.(MARK, undefined, undefined, () => {});
    stop(cause);
  });
  process.on('disconnect', () => process.exit(EXIT.incomplete));
  process.channel?.unref();
}

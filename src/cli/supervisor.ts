// Code in an endless loop lets no timer or signal handler of its thread run, and a user's module can have one anywhere.
// So a command on a module runs in a process of its own, which this one can always end.
import { fork, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { discardUnfinished } from '../formats/certificate-directory.js';
import { CERTIFICATE_ENTRIES } from '../formats/manifest.js';
import { HAND_ON_SECONDS } from '../search/cube-solver.js';
import { markEnded, reportFailure } from './exit.js';
import { statOf } from './files/paths.js';
import { resumeAdvice } from './search/advice.js';
import type { SearchFlags } from './search/options.js';
import { errorFor, killsIfRepeated, STOP_SIGNALS, type StopCause, stop } from './stop-signal.js';

const MARK = 'ISOFREE_SUPERVISED';
/** How long a process with no work to hand on may take to answer a stop. After its answer it may take its time. */
const ANSWER_SECONDS = 3;

let supervised = false;

/** Runs this command again in a child process, and exits as that does. It returns only in the child. */
export async function superviseUsersCode({ timeout, runDir, certificate, output }: SearchFlags): Promise<void> {
  if (supervised) return;
  if (process.env[MARK] !== undefined && process.send !== undefined) return obeySupervisor();
  const tidy = runDir === undefined && certificate !== undefined ? tidierOf(certificate) : undefined;
  const outcome = await runChild(timeout, runDir === undefined ? ANSWER_SECONDS : HAND_ON_SECONDS);
  markEnded();
  if (typeof outcome === 'number') process.exit(outcome);
  tidy?.();
  if (runDir !== undefined && existsSync(runDir)) outcome.message += await resumeAdvice(runDir, output);
  process.exit(reportFailure(outcome));
}

/** Gives its exit code, or the error to report for a child that was killed. */
async function runChild(timeout: number | undefined, answerSeconds: number): Promise<number | Error> {
  const [program, ...args] = process.argv.slice(1);
  const child = fork(program, args, { env: { ...process.env, [MARK]: '1' }, stdio: descriptorsFor(args) });
  let firstCause: StopCause | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const request = (cause: StopCause): void => {
    if (cause === firstCause && killsIfRepeated(cause)) child.kill('SIGKILL');
    if (firstCause !== undefined) return;
    firstCause = cause;
    deadline = setTimeout(() => child.kill('SIGKILL'), 1e3 * answerSeconds);
    child.send(cause, () => {});
  };
  for (const name of STOP_SIGNALS) process.on(name, request);
  if (timeout !== undefined) setTimeout(request, 1e3 * timeout, timeout);
  child.on('message', (message) => message === MARK && clearTimeout(deadline));
  const [status, signal] = await once(child, 'exit');
  const cause = firstCause ?? STOP_SIGNALS.find((name) => name === signal);
  return status ?? (cause ? errorFor(cause) : new Error(`ended by ${signal}: the search is incomplete`));
}

/** The standard streams, and each descriptor that an argument names, as in `-o /dev/fd/5`, keep their numbers. */
function descriptorsFor(args: readonly string[]): StdioOptions {
  const named = Array.from(args.join(' ').matchAll(/\/(?:dev|proc\/self)\/fd\/(\d+)/g), ([, number]) => Number(number));
  const kept = [0, 1, 2, ...named.filter((descriptor) => statOf(descriptor) !== undefined)];
  const slots = Array.from({ length: Math.max(...kept) + 1 }, (_, slot) => (kept.includes(slot) ? slot : 'ignore'));
  return [...slots, 'ipc'];
}

/** Returns what removes the unfinished certificate of a child that was killed, and nothing that is there now. */
function tidierOf(directory: string): () => void {
  const entries = (): number => CERTIFICATE_ENTRIES.filter((name) => existsSync(join(directory, name))).length;
  const [existed, wasFree] = [existsSync(directory), entries() === 0];
  return () => {
    if (wasFree && entries() === 1) discardUnfinished(directory, !existed);
  };
}

function obeySupervisor(): void {
  supervised = true;
  delete process.env[MARK];
  process.on('message', (cause: StopCause) => {
    process.send?.(MARK, undefined, undefined, () => {});
    stop(cause);
  });
  process.on('disconnect', () => process.exit(reportFailure(errorFor('SIGTERM'))));
  process.channel?.unref();
}

// A user's module can loop for ever, block or crash anywhere. So a command on a module runs in a process of its own,
// which this one can always end.
import { fork, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { HAND_ON_SECONDS } from '../search/cube-solver.js';
import { markEnded, reportFailure } from './exit.js';
import { draftOf, isReplaceable, settleDraft } from './files/drafts.js';
import { statOf } from './files/paths.js';
import { tidierOf } from './files/stores.js';
import { resumeAdvice } from './search/advice.js';
import { keepingOf, type SearchFlags } from './search/options.js';
import {
  errorFor,
  STOP_SIGNALS,
  type StopCause,
  SUPERVISOR_VARIABLE,
  stop,
  supervisor,
  withStops,
} from './stop-signal.js';

const ANSWER = 'isofree has been told to stop';
/** How long a process with no work to hand on may take to answer a signal. After its answer it may take its time. */
const ANSWER_SECONDS = 1.5;

let isObeying = false;

/** Runs this command again in a child process, and exits as that does. It returns only in the child. */
export async function superviseUsersCode({ runDir, certificate, output }: SearchFlags): Promise<void> {
  if (supervisor !== undefined) return obeySupervisor();
  const tidy = runDir === undefined && certificate !== undefined ? tidierOf(certificate) : undefined;
  const [program, ...args] = process.argv.slice(1);
  const env = { ...process.env, [SUPERVISOR_VARIABLE]: `${process.pid}` };
  // The child will choose the same name.
  const draft = output !== undefined && isReplaceable(output) && draftOf(output);
  const child = fork(program, args, { env, stdio: descriptorsFor(args) });
  let firstCause: StopCause | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const kill = (): boolean => child.kill('SIGKILL');
  const request = (cause: StopCause): void => {
    firstCause = cause;
    // The child's own watchdog sees to these two.
    if (cause === 'SIGINT') child.kill(cause);
    if (cause === 'SIGINT' || typeof cause === 'number') return;
    deadline = setTimeout(kill, 1e3 * (runDir === undefined ? ANSWER_SECONDS : HAND_ON_SECONDS));
    child.send(cause, () => {});
  };
  child.on('message', (message) => message === ANSWER && clearTimeout(deadline));
  const follow = async (): Promise<never> => {
    const [status, signal] = await once(child, 'exit');
    markEnded();
    if (status !== null) process.exit(status);
    const cause = firstCause ?? STOP_SIGNALS.find((name) => name === signal);
    const error = cause ? errorFor(cause) : new Error(`ended by ${signal}: the search is incomplete`);
    tidy?.();
    if (runDir !== undefined && existsSync(runDir)) error.message += resumeAdvice(runDir, output);
    const code = reportFailure(error);
    if (draft) settleDraft(draft, output, keepingOf({ runDir }));
    process.exit(code);
  };
  await withStops(follow, { first: request, second: kill });
}

/** The standard streams, and each descriptor that an argument names, as in `-o /dev/fd/5`, keep their numbers. */
function descriptorsFor(args: readonly string[]): StdioOptions {
  const named = Array.from(args.join(' ').matchAll(/\/(?:dev|proc\/self)\/fd\/(\d+)/g), ([, number]) => Number(number));
  const kept = [0, 1, 2, ...named.filter((descriptor) => statOf(descriptor) !== undefined)];
  const slots = Array.from({ length: Math.max(...kept) + 1 }, (_, slot) => (kept.includes(slot) ? slot : 'ignore'));
  return [...slots, 'ipc'];
}

function obeySupervisor(): void {
  if (isObeying) return;
  isObeying = true;
  process.on('message', (cause: StopCause) => {
    process.send?.(ANSWER, undefined, undefined, () => {});
    stop(cause);
  });
  process.channel?.unref();
}

import { fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../formats/input-error.js';
import { runTask, type Task } from '../symmetry/task.js';
import { InterruptedError } from './exit.js';

export class TimeoutError extends Error {
  override readonly name = 'TimeoutError';
}

/** Runs a task until it ends, Ctrl-C is pressed, or the process is `timeout` seconds old. */
export async function runInterruptibly<T>(task: Task<T>, timeout?: number): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new InterruptedError('interrupted'));
  const expire = (): void => controller.abort(new TimeoutError(`stopped at the timeout of ${timeout} s`));
  const timer = timeout === undefined ? undefined : setTimeout(expire, Math.max(0, 1000 * timeout - performance.now()));
  process.once('SIGINT', interrupt);
  try {
    return await runTask(task, controller.signal);
  } finally {
    clearTimeout(timer);
    process.off('SIGINT', interrupt);
  }
}

/** Paths by the name of their argument. */
type Paths = Readonly<Record<string, string | undefined>>;

/** Refuses an output that would overwrite an input or another output, also through a link. */
export function requireSeparateFiles(inputs: Paths, outputs: Paths): void {
  const taken = new Map<string | undefined, string>();
  for (const [name, path] of Object.entries(inputs)) if (path !== undefined) taken.set(identityOf(path), name);
  for (const [name, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === '-') throw new InputError(`${name} needs the name of a file, not -`);
    const identity = identityOf(path);
    if (identity !== undefined && taken.has(identity)) {
      throw new InputError(`${name} ${path} would overwrite ${taken.get(identity)}: choose another path`);
    }
    taken.set(identity, name);
  }
}

/** Undefined for a pipe or a device, where nothing can be overwritten. */
function identityOf(path: string): string | undefined {
  const file = path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false });
  if (file === undefined) return resolve(path);
  return file.isFile() ? `${file.dev}:${file.ino}` : undefined;
}

/** Resolves once stdout has taken the data, and rejects with EPIPE if its reader has gone. */
export function print(data: string | Uint8Array): Promise<void> {
  // The callback gets the error. Without a listener the stream would throw it as well.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  return new Promise((done, fail) => process.stdout.write(data, (error) => (error ? fail(error) : done())));
}

import { setImmediate } from 'node:timers/promises';

/** Long work that yields wherever it can be stopped. */
export type Task<T> = Generator<void, T, void>;

/** How long a task runs between turns of the event loop. Shorter answers Ctrl-C sooner. */
const SLICE_MILLISECONDS = 25;

/** Runs a task while timers and signals still get their turn. An abort throws the signal's reason. */
export async function runTask<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
    await setImmediate();
  }
}

/** Runs a task until it ends or the clock (`performance.now`) passes the deadline. Returns whether it ended. */
export function* until(deadline: number, task: Task<void>): Task<boolean> {
  while (!task.next().done) {
    if (performance.now() > deadline) return false;
    yield;
  }
  return true;
}

import type { Clock } from './clock.js';

/** Long work that yields wherever it can be stopped. */
export type Task<T> = Generator<void, T, void>;

/** How long a task runs between turns of the event loop. Shorter answers Ctrl-C sooner. */
const SLICE_MILLISECONDS = 25;

/** Runs a task while timers and signals still get their turn. An abort throws the signal's reason. */
export async function runTask<T>(task: Task<T>, clock: Clock, signal?: AbortSignal): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    const sliceEnd = clock.now() + SLICE_MILLISECONDS;
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (clock.now() < sliceEnd);
    await clock.pause();
  }
}

import { startThreads } from '../files/thread-pool.js';
import { InputError } from '../formats/input-error.js';
import type { CubeResult, CubeTask } from '../search/cube.js';
import type { Pool, WorkerSetup } from '../search/host.js';

/** The `cause` of an InputError on its way from a worker: an error's class does not survive the trip. */
export const BAD_INPUT = 'bad input';

export async function startPool(workers: number, setup: WorkerSetup): Promise<Pool> {
  const pool = await startThreads<CubeTask, CubeResult>(new URL('./worker.js', import.meta.url), workers, setup);
  return {
    run: (task) =>
      pool.run(task).catch((error) => {
        const { message, code, cause } = error as NodeJS.ErrnoException;
        if (cause === BAD_INPUT) throw new InputError(message);
        const lost = code?.startsWith('ERR_WORKER') || /^worker exited/.test(message);
        throw lost ? new Error(`a worker was lost (${message}), so the search is incomplete`) : error;
      }),
    close: () => pool.destroy(),
  };
}

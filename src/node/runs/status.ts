import { type Presence, workersOf } from './presence.js';
import { ResultTree, type Survey } from './result-tree.js';
import type { RunDirectory } from './run-directory.js';

export interface RunStatus extends Survey {
  readonly workers: readonly Presence[];
  /** Cubes, as of each process's last note. */
  readonly running: number;
  /** Of the stored results, and the time for which the running cubes have run. */
  readonly cpuSeconds: number;
  readonly damagedLines: number;
}

/** Writes nothing, and reads no objects or parts. */
export async function statusOf(run: RunDirectory): Promise<RunStatus> {
  const workers = workersOf(run);
  const tree = await ResultTree.read(run);
  const survey = tree.survey(false);
  const ages = workers.flatMap(({ running }) => running);
  const cpuSeconds = ages.reduce((sum, age) => sum + age, tree.cpuSeconds);
  return { ...survey, workers, running: ages.length, cpuSeconds, damagedLines: tree.damagedLines };
}

import { join } from 'node:path';
import { InputError } from '../../formats/input-error.js';
import { RUN_FILE } from '../../node/runs/layout.js';
import { RunDirectory } from '../../node/runs/run-directory.js';
import { rowFoldersIn } from '../files/row-folders.js';
import { superviseUsersCode } from '../supervisor.js';
import type { SearchFlags } from './options.js';

/** Opens a stored run. If it has a user's code, this returns in a child process. */
export async function takeUp(directory: string, given: SearchFlags = {}): Promise<RunDirectory> {
  const [row] = rowFoldersIn(directory, RUN_FILE);
  if (row !== undefined) {
    throw new InputError(`${directory} holds a run for each value: name one, such as ${join(directory, row.name)}`);
  }
  const run = RunDirectory.open(directory, given.assumeSymmetric);
  if (run.spec.kind === 'module') await superviseUsersCode({ ...given, runDir: directory });
  return run;
}

import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { certificatePath } from '../../runs/run-directory.js';
import { warn } from '../exit.js';
import { listObjects } from '../search/listing.js';
import { addSessionOptions, type SearchFlags } from '../search/options.js';
import { takeUp } from '../search/stored.js';

export function register(program: Command): void {
  const command = program
    .command('resume')
    .description('go on with a search that was begun with --run-dir, and print its whole result')
    .argument('<DIR>', 'the run directory')
    .option('--format <FORMAT>', 'default: as the run was begun')
    .option('--certificate <DIR>', 'put the certificate here, in place of where the run was told to');
  addSessionOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  isofree matroids -n 12 -r 3 --count --run-dir twelve --timeout 60
  isofree resume twelve -j 16`,
    )
    .action(resume);
}

export async function resume(directory: string, given: SearchFlags): Promise<void> {
  const [resumed, files] = await takeUp(directory, given);
  const { output, ...shown } = resumed.plan.flags as SearchFlags;
  if (given.certificate !== undefined) {
    if (resumed.certificate === undefined) {
      throw new InputError(`${directory} was begun without --certificate, so it has kept no proofs`);
    }
    certificatePath(directory, given.certificate);
  }
  if (output !== undefined && output !== '-' && given.output === undefined) {
    warn(`the result goes to stdout; ${output}, which the run was given, stays as it is and may be short`);
  }
  // The stored spec is searched as it stands: no default of today's command may reach it.
  const search = resumed.spec.kind === 'rota' ? (await import('./rota.js')).searchRota : listObjects;
  await search(resumed.spec, { ...shown, ...files, ...given, resumed });
}

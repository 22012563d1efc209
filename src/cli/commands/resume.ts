import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { RUN_FILE } from '../../runs/layout.js';
import { certificatePath, type RunDirectory } from '../../runs/run-directory.js';
import { warn } from '../exit.js';
import { faultOfRange, makeRowFolders, rowFoldersIn } from '../files/row-folders.js';
import { guardSearch } from '../search/guard.js';
import { listObjects } from '../search/listing.js';
import { addSessionOptions, type SearchFlags } from '../search/options.js';
import { takeUp } from '../search/stored.js';
import type { TableRow } from '../search/table.js';
import { superviseUsersCode } from '../supervisor.js';

export function register(program: Command): void {
  const command = program
    .command('resume')
    .description('go on with a search that was begun with --run-dir, and print its whole result')
    .argument('<DIR>', 'the run directory')
    .option('--format <FORMAT>', 'default: as the run was begun')
    .option('--certificate <DIR>', 'put the certificate here, in place of where the run was told to')
    .option('--assume-symmetric', "skip the test of a module's propagators: objects are lost if it would fail");
  addSessionOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  isofree matroids -n 13 -r 3 --count --run-dir thirteen --timeout 60
  isofree resume thirteen -j 16`,
    )
    .action(resume);
}

export async function resume(directory: string, given: SearchFlags): Promise<void> {
  const folders = rowFoldersIn(directory, RUN_FILE);
  if (folders.length === 0) {
    const flags = await resumedFlags(directory, given);
    // The stored spec is searched as it stands: no default of today's command may reach it.
    const search = flags.resumed.spec.kind === 'rota' ? (await import('./rota.js')).searchRota : listObjects;
    return search(flags.resumed.spec, flags);
  }
  await superviseUsersCode({ ...given, runDir: directory });
  const rows: TableRow[] = [];
  for (const { name, values } of folders) {
    const elsewhere = given.certificate !== undefined && { certificate: join(given.certificate, name) };
    const flags = await resumedFlags(join(directory, name), { ...given, ...elsewhere, outerDir: directory });
    const { parameters } = flags.module ?? {};
    if (!flags.count || flags.part || Object.entries(values).some(([key, value]) => parameters?.[key] !== value)) {
      throw new InputError(`${join(directory, name)} is no row of a table: resume it by itself`);
    }
    guardSearch(flags);
    rows.push({ sizes: values, spec: flags.resumed.spec, flags });
  }
  const fault = faultOfRange(rows.map(({ flags }, index) => [folders[index].name, flags?.module?.range]));
  if (fault !== undefined) throw new InputError(`${directory}: ${fault}`);
  if (given.certificate !== undefined)
    makeRowFolders(
      given.certificate,
      folders.map(({ name }) => name),
    );
  const { printTable } = await import('../search/table.js');
  await printTable(rows, { format: rows[0].flags?.format, ...given, runDir: directory });
}

async function resumedFlags(directory: string, given: SearchFlags): Promise<SearchFlags & { resumed: RunDirectory }> {
  const [resumed, files] = await takeUp(directory, given);
  const { output, ...shown } = resumed.plan.flags as SearchFlags;
  if (given.certificate !== undefined) {
    if (resumed.certificate === undefined) {
      throw new InputError(`${directory} was begun without --certificate, so it has kept no proofs`);
    }
    certificatePath(directory, given.certificate);
  }
  if (output !== undefined && output !== '-' && given.output === undefined) {
    warn(`the result goes to stdout, and not to ${output}, which the run was given: use -o for that`);
  }
  if (resumed.spec.stage !== undefined)
    warn(`${directory} is only one stage: resume the run that holds it for the result`);
  return { ...shown, ...files, ...given, resumed };
}

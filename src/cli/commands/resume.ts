import { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import type { Spec } from '../../objects/problem.js';
import { certificatePath, RunDirectory } from '../../runs/run-directory.js';
import { warn } from '../exit.js';
import { addSessionOptions, type SearchFlags } from '../search-options.js';
import { listObjects } from '../search-session.js';

/** The commands that print more than a list or a count, by their kind of spec. Its fields are named as their options. */
const REPORTING_COMMANDS = new Map([['rota', () => import('./rota.js')]]);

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
  const resumed = RunDirectory.open(directory);
  const { spec, flags } = resumed.plan;
  const { output, ...shown } = flags as SearchFlags;
  if (given.certificate !== undefined) {
    if (resumed.certificate === undefined) {
      throw new InputError(`${directory} was begun without --certificate, so it has kept no proofs`);
    }
    certificatePath(directory, given.certificate);
  }
  if (output !== undefined && output !== '-' && given.output === undefined) {
    warn(`the result goes to stdout; ${output}, to which the run first wrote, stays as it is and may be short`);
  }
  await runSpec(spec, { ...shown, certificate: resumed.certificate, ...given, runDir: directory, resumed });
}

async function runSpec(spec: Spec, flags: SearchFlags): Promise<void> {
  const module = await REPORTING_COMMANDS.get(spec.kind)?.();
  if (module === undefined) return listObjects(spec, flags);
  const program = new Command().exitOverride();
  module.register(program);
  const [command] = program.commands;
  for (const [name, value] of Object.entries({ ...spec, ...flags })) command.setOptionValue(name, value);
  await command.parseAsync([], { from: 'user' });
}

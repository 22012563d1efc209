import type { Command } from 'commander';
import { listObjects } from '../search/listing.js';
import { addSearchOptions, type SearchFlags } from '../search/options.js';
import { superviseUsersCode } from '../supervisor.js';

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('list or count the objects of a problem written on the library')
    .argument('<MODULE>', 'an ES module whose default export builds the problem')
    .argument('[name=value...]', "values for the module's parameters");
  addSearchOptions(command)
    .option('--format <FORMAT>', "one of the family's formats; for a new object, its own, jsonl or bits")
    .addHelpText(
      'after',
      `
Examples:
  isofree run encodings/ramsey.js n=17 s=4 t=4
  isofree run encodings/latin-squares.js n=6 --count
  isofree run encodings/steiner-triple-systems.js v=13 --certificate sts13`,
    )
    .action(async (path: string, assignments: string[], flags: SearchFlags) => {
      await superviseUsersCode(flags);
      const { describeModule } = await import('../../objects/module/load.js');
      const { splitAssignments } = await import('../../objects/module/parameters.js');
      const { module, views } = await describeModule(path, splitAssignments(assignments));
      const preferred = views && (Object.keys(views.formats ?? {})[0] ?? 'jsonl');
      await listObjects(module, { ...flags, module, format: flags.format ?? preferred });
    });
}

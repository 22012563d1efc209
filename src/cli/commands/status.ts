import type { Command } from 'commander';
import { workersOf } from '../../runs/presence.js';
import { ResultTree } from '../../runs/result-tree.js';
import { RunDirectory } from '../../runs/run-directory.js';
import { Output } from '../output.js';

export function register(program: Command): void {
  program
    .command('status')
    .description('show how far a run has come')
    .argument('<DIR>', 'the run directory')
    .addHelpText('after', '\nExamples:\n  isofree status twelve')
    .action(async (directory: string) => {
      const run = RunDirectory.open(directory);
      const tree = await ResultTree.read(run);
      const { open, done, found, finished } = tree.survey(false);
      const running = Math.min(open.length, workersOf(run).flatMap((each) => each.running).length);
      const rows = {
        state: finished ? 'complete' : 'incomplete',
        'cubes done': done,
        'cubes running': running,
        'cubes left': open.length - running,
        'objects so far': found,
        'cpu seconds so far': tree.cpuSeconds.toFixed(1),
      };
      const lines = Object.entries(rows).map(([name, value]) => `${`${name}:`.padEnd(26)}${value}\n`);
      await (await Output.open(undefined)).write(lines.join(''));
    });
}

#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { reportFailure } from './exit.js';

/** Each has a module in commands/ that exports `register`. Only the one in use is loaded, to start quickly. */
const COMMANDS = [
  'matroids',
  'graphs',
  'rota',
  'run',
  'solve',
  'break',
  'encode',
  'verify',
  'draw',
  'resume',
  'status',
  'slurm',
];

interface CommandModule {
  register(program: Command): void | Promise<void>;
}

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const program = new Command('isofree')
  .description('SAT modulo Symmetries: matroids and graphs up to isomorphism, with certificates')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .addHelpText(
    'after',
    `
Examples:
  isofree matroids -n 8 -r 4 --count
  isofree graphs -n 17 --ramsey 4,4
  isofree rota -r 4 --certificate rank4 && isofree verify rank4`,
  );

try {
  const requested = process.argv[2];
  for (const name of COMMANDS.includes(requested) ? [requested] : COMMANDS) {
    const command: CommandModule = await import(`./commands/${name}.js`);
    await command.register(program);
  }
  await program.parseAsync();
} catch (error) {
  // Exits outright, since a write to a stalled reader would keep the process alive.
  process.exit(reportFailure(error));
}

#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { needed } from './arguments.js';
import { EXIT, guardExitCodes, markEnded, reportFailure } from './exit.js';
import { disarmDebugger, watchForStops } from './stop-signal.js';

/** Only the one in use is loaded, to start quickly. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void | Promise<void> }>> = {
  matroids: () => import('./commands/matroids.js'),
  inspect: () => import('./commands/inspect.js'),
  graphs: () => import('./commands/graphs.js'),
  rota: () => import('./commands/rota.js'),
  run: () => import('./commands/run.js'),
  solve: () => import('./commands/solve.js'),
  maxsat: () => import('./commands/maxsat.js'),
  break: () => import('./commands/break.js'),
  append: () => import('./commands/append.js'),
  encode: () => import('./commands/encode.js'),
  verify: () => import('./commands/verify.js'),
  export: () => import('./commands/export.js'),
  draw: () => import('./commands/draw.js'),
  resume: () => import('./commands/resume.js'),
  status: () => import('./commands/status.js'),
  slurm: () => import('./commands/slurm.js'),
};

const VERSION_FLAGS = ['-V', '--version'];
const LINGER_MS = 2000;

guardExitCodes();
disarmDebugger();

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const program = new Command('isofree')
  .description('SAT modulo Symmetries: matroids and graphs up to isomorphism, with certificates')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .hook('preAction', (_, command) => watchForStops(command.opts().timeout))
  .addHelpText(
    'after',
    `
Examples:
  isofree matroids -n 8 -r 4 --count
  isofree graphs -n 17 --ramsey 4,4
  isofree rota -r 4 --certificate rank4 && isofree verify rank4`,
  );

try {
  const commands = VERSION_FLAGS.includes(process.argv[2]) ? [] : needed(COMMANDS, process.argv[2]);
  for (const [, load] of commands) await (await load()).register(program);
  await program.parseAsync();
} catch (error) {
  // Exits outright, since a write to a stalled reader would keep the process alive. The help must get out first.
  if (!(error instanceof CommanderError && error.exitCode === EXIT.finished)) process.exit(reportFailure(error));
}
markEnded();
// A timer or a socket that a user's module has left open would keep the process alive.
setTimeout(() => process.exit(), LINGER_MS).unref();

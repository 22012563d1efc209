import type { Command } from 'commander';
import { runTask } from '../../basics/task.js';
import { Optimiser } from '../../cnf/maxsat/optimiser.js';
import { ALGORITHMS, type Algorithm } from '../../cnf/maxsat/schedule.js';
import { FileWriter, writeWhole } from '../../files/file-writer.js';
import { readWcnf } from '../../files/formulas.js';
import { CLOCK } from '../../node/clock.js';
import { choiceFlag, seconds } from '../arguments.js';
import { comment, EXIT, reportFailure, warn } from '../exit.js';
import { replaceWhenWhole } from '../files/drafts.js';
import { guardProof } from '../files/proof-file.js';
import { printAnswer } from '../output.js';
import { onAbandon, withStopSignal } from '../stop-signal.js';

interface MaxSatFlags {
  readonly algorithm?: Algorithm;
  readonly proof?: string;
  readonly relaxed?: boolean;
  readonly timeout?: number;
  readonly stats?: boolean;
}

const ZERO = 0x30;
/** For a reader of the model, once the command is ending. */
const PATIENCE_MS = 10_000;

export function register(program: Command): void {
  program
    .command('maxsat')
    .description('solve weighted partial MaxSAT: exit 30 with an optimum, 20 if the hard clauses have no model')
    .argument('<file>', 'WCNF, or DIMACS as soft clauses of weight 1; plain or compressed; - for standard input')
    .addOption(choiceFlag('--algorithm <name>', 'how to search (default: auto, which alternates)', ALGORITHMS))
    .option('--proof <file>', "write a proof of the optimum, or of the bounds reached, in VeriPB's format")
    .option('--relaxed', 'read a file that disagrees with its header, or has none and not one clause a line')
    .option('--timeout <seconds>', 'stop with the best model (exit 10), or without one (exit 3)', seconds)
    .option('--stats', 'print statistics on stderr')
    .addHelpText(
      'after',
      `
Examples:
  isofree maxsat formula.wcnf.xz --timeout 60
  isofree maxsat formula.wcnf --algorithm core
  isofree maxsat formula.wcnf --proof formula.pbp; isofree verify formula.wcnf formula.pbp`,
    )
    .action(maxsat);
}

async function maxsat(file: string, flags: MaxSatFlags): Promise<void> {
  await guardProof({ 'the formula': file }, { '--proof': flags.proof });
  let optimiser: Optimiser | undefined;
  const forget = onAbandon(() => {
    const [chunks, code] = answerOf(optimiser?.best()?.model, false);
    // The stream would queue what a pipe does not take at once, and the exit would drop that.
    for (const chunk of chunks) writeWhole(FileWriter.STDOUT, Buffer.from(chunk), PATIENCE_MS);
    process.exitCode = code;
  });
  const formula = await readWcnf(file, { relaxed: flags.relaxed, warn });
  let isSettled = false;
  try {
    isSettled = await withStopSignal((signal) => {
      const search = async (path?: string): Promise<boolean> => {
        const proof = path === undefined ? undefined : new FileWriter(path);
        optimiser = await Optimiser.open(formula, { algorithm: flags.algorithm, proof, onImproved });
        return runUntilStopped(optimiser, signal);
      };
      return flags.proof === undefined ? search() : replaceWhenWhole(flags.proof, search);
    });
  } catch (error) {
    // A proof that cannot be written loses no model.
    process.exitCode = reportFailure(error);
    if (process.exitCode === EXIT.badInput) return;
  }
  forget();
  if (flags.stats) {
    for (const [name, work] of Object.entries(optimiser?.work() ?? {})) comment(`work of ${name} search: ${work}`);
    comment(`seconds: ${process.uptime().toFixed(2)}`);
  }
  const [chunks, code] = answerOf(optimiser?.best()?.model, isSettled);
  await printAnswer(chunks);
  process.exitCode = code;
}

function onImproved(cost: bigint): void {
  // Unlike a write to the stream, this does not throw where the reader has gone.
  console.log(`o ${cost}`);
}

/** Returns whether the formula is settled. Either way the proof is whole. */
async function runUntilStopped(optimiser: Optimiser, signal: AbortSignal): Promise<boolean> {
  try {
    await optimiser
      .solve((task) => runTask(task, CLOCK, signal))
      .catch((error) => {
        if (error !== signal.reason) throw error;
        warn(`${error.message}; no model costs less than ${optimiser.lowerBound}`);
      });
    optimiser.conclude();
    return optimiser.isSettled;
  } finally {
    optimiser.close();
  }
}

function answerOf(
  model: Uint8Array | undefined,
  isSettled: boolean,
): [chunks: (string | Uint8Array)[], exitCode: number] {
  if (model === undefined)
    return isSettled ? [['s UNSATISFIABLE\n'], EXIT.unsatisfiable] : [['s UNKNOWN\n'], EXIT.incomplete];
  const digits = model.subarray(1).map((value) => ZERO + value);
  if (isSettled) return [['s OPTIMUM FOUND\nv ', digits, '\n'], EXIT.optimum];
  return [['s SATISFIABLE\nv ', digits, '\n'], EXIT.satisfiable];
}

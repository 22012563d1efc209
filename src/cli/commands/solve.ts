import type { Command } from 'commander';
import { runTask } from '../../basics/task.js';
import type { Model } from '../../cnf/model.js';
import { FormulaSolver } from '../../cnf/solve.js';
import { type AnalysisOptions, analyse, type BreakOptions } from '../../cnf/symmetry/break.js';
import { modelChunks } from '../../formats/dimacs-writer.js';
import type { Renumbering } from '../../formats/renumbering.js';
import { CLOCK } from '../../node/clock.js';
import { choiceFlag } from '../arguments.js';
import { addFormulaOptions, type FormulaFlags, readFormula, refuseFlags, withProof } from '../cnf-command.js';
import { comment, EXIT, reportFailure } from '../exit.js';
import { Draft } from '../files/drafts.js';
import { printAnswer } from '../output.js';
import { onAbandon, withStopSignal } from '../stop-signal.js';

const MODES = ['none', 'static', 'propagate'] as const;

interface SolveFlags extends FormulaFlags {
  readonly symmetry?: (typeof MODES)[number];
  readonly stats?: boolean;
}

export function register(program: Command): void {
  const modeHelp = 'how to use symmetries (default: none, or static with --symmetries)';
  const command = program
    .command('solve')
    .description('decide a DIMACS formula: exit 10 if satisfiable, 20 if not')
    .addOption(choiceFlag('--symmetry <mode>', modeHelp, MODES));
  addFormulaOptions(command)
    .option('--stats', 'print statistics on stderr')
    .addHelpText(
      'after',
      `
Examples:
  isofree solve formula.cnf.xz --timeout 60
  isofree solve formula.cnf --symmetry propagate
  isofree solve formula.cnf --symmetry static --proof formula.pbp; isofree verify formula.cnf formula.pbp`,
    )
    .action(solve);
}

async function solve(file: string, given: SolveFlags): Promise<void> {
  const flags = { ...given, symmetry: given.symmetry ?? (given.symmetries === undefined ? 'none' : 'static') };
  if (flags.symmetry === 'propagate')
    refuseFlags(flags, ['proof'], 'cannot be given: --symmetry propagate has no proofs, static has');
  if (flags.symmetry !== 'static') refuseFlags(flags, ['lexLimit', 'proofLimit'], 'needs --symmetry static');
  if (flags.symmetry === 'none')
    refuseFlags(flags, ['symmetries', 'detectionTimeout'], 'needs --symmetry static or propagate');
  const forget = onAbandon(() => console.log('s UNKNOWN'));
  const [renumbering, analysisOptions] = await readFormula(file, flags);
  let model: Model | undefined;
  try {
    model = await withStopSignal((signal) => decide(renumbering, analysisOptions, flags, signal)).finally(forget);
  } catch (error) {
    process.exitCode = reportFailure(error);
    if (process.exitCode !== EXIT.badInput) await printAnswer(['s UNKNOWN\n']);
    return;
  }
  await printAnswer(model === undefined ? ['s UNSATISFIABLE\n'] : modelChunks(renumbering.restoredValues(model)));
  process.exitCode = model === undefined ? EXIT.unsatisfiable : EXIT.satisfiable;
}

async function decide(
  renumbering: Renumbering,
  analysisOptions: AnalysisOptions,
  flags: Required<Pick<SolveFlags, 'symmetry'>> & SolveFlags,
  signal: AbortSignal,
): Promise<Model | undefined> {
  const { cnf } = renumbering;
  const mode = flags.symmetry;
  const symmetry =
    mode === 'none' ? undefined : { mode, analysis: await runTask(analyse(cnf, analysisOptions), CLOCK, signal) };
  const search = async (options: BreakOptions): Promise<Model | undefined> => {
    const solver = new FormulaSolver(cnf, { ...options, symmetry });
    const end = (): void => {
      forget();
      const statistics = { ...solver.counters(), seconds: process.uptime().toFixed(2) };
      if (flags.stats) for (const [name, value] of Object.entries(statistics)) comment(`${name}: ${value}`);
    };
    const forget = onAbandon(end);
    return runTask(solver.solve(), CLOCK, signal).finally(end);
  };
  const proof = flags.proof === undefined ? undefined : new Draft(flags.proof);
  try {
    const model = await withProof(flags, proof, renumbering, search, (found) =>
      found ? { model: trueLiterals(found, renumbering) } : 'UNSAT',
    );
    proof?.adopt();
    return model;
  } catch (error) {
    // Its steps hold, but it concludes nothing.
    if (proof !== undefined && error === signal.reason) proof.keeping = 'if there is no old file';
    throw error;
  }
}

function trueLiterals(model: Model, renumbering: Renumbering): Int32Array {
  return Int32Array.from(model.subarray(1), (value, i) => renumbering.original(value === 1 ? i + 1 : -i - 1));
}

import { type Command, Option } from 'commander';
import { runTask } from '../../basics/task.js';
import { FormulaSolver, type Model } from '../../cnf/solve.js';
import { type AnalysisOptions, analyse } from '../../cnf/symmetry/break.js';
import type { Cnf } from '../../formats/cnf.js';
import { addFormulaOptions, comment, type FormulaFlags, readFormula, refuseFlags, withProof } from '../cnf-command.js';
import { EXIT, reportFailure } from '../exit.js';
import { Output } from '../output.js';
import { withStopSignal } from '../stop-signal.js';

const MODES = ['none', 'static', 'propagate'] as const;

interface SolveFlags extends FormulaFlags {
  readonly symmetry?: (typeof MODES)[number];
  readonly stats?: boolean;
}

const LINE_WIDTH = 78;

export function register(program: Command): void {
  const modeHelp = 'how to use symmetries (default: none, or static with --symmetries)';
  const command = program
    .command('solve')
    .description('decide a DIMACS formula: exit 10 if satisfiable, 20 if not')
    .addOption(new Option('--symmetry <mode>', modeHelp).choices(MODES));
  addFormulaOptions(command)
    .option('--stats', 'print statistics on stderr')
    .addHelpText(
      'after',
      `
Examples:
  isofree solve formula.cnf.xz --timeout 60
  isofree solve formula.cnf --symmetry propagate
  isofree solve formula.cnf --symmetry static --proof formula.drat; isofree verify formula.cnf formula.drat`,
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
  const [cnf, analysisOptions] = await readFormula(file, flags);
  const output = await Output.open(undefined);
  let model: Model | undefined;
  try {
    model = await withStopSignal(flags.timeout, (signal) => decide(cnf, analysisOptions, flags, signal));
  } catch (error) {
    process.exitCode = reportFailure(error);
    if (process.exitCode !== EXIT.badInput) await output.write('s UNKNOWN\n');
    return;
  }
  await output.write(model === undefined ? 's UNSATISFIABLE\n' : `s SATISFIABLE\n${valueLines(model)}`);
  process.exitCode = model === undefined ? EXIT.unsatisfiable : EXIT.satisfiable;
}

async function decide(
  cnf: Cnf,
  analysisOptions: AnalysisOptions,
  flags: Required<Pick<SolveFlags, 'symmetry'>> & SolveFlags,
  signal: AbortSignal,
): Promise<Model | undefined> {
  const mode = flags.symmetry;
  const symmetry =
    mode === 'none' ? undefined : { mode, analysis: await runTask(analyse(cnf, analysisOptions), signal) };
  return withProof(flags, async (options) => {
    const solver = new FormulaSolver(cnf, { ...options, symmetry });
    try {
      return await runTask(solver.solve(), signal);
    } finally {
      const statistics = { ...solver.counters(), seconds: process.uptime().toFixed(2) };
      if (flags.stats) for (const [name, value] of Object.entries(statistics)) comment(`${name}: ${value}`);
    }
  });
}

function valueLines(model: Model): string {
  const lines: string[] = [];
  let line = 'v';
  for (let variable = 1; variable <= model.length; variable++) {
    const word = variable === model.length ? ' 0' : ` ${model[variable] === 1 ? variable : -variable}`;
    if (line.length + word.length > LINE_WIDTH) {
      lines.push(line);
      line = 'v';
    }
    line += word;
  }
  return `${[...lines, line].join('\n')}\n`;
}

import type { Command } from 'commander';
import { DratWriter } from '../../certificate/drat-writer.js';
import { readDimacs } from '../../formats/dimacs.js';
import { InputError } from '../../formats/input-error.js';
import { FormulaSolver, type Model } from '../../symmetry/solve.js';
import { seconds } from '../arguments.js';
import { EXIT, warn } from '../exit.js';
import { print, requireSeparateFiles, runInterruptibly } from '../formula-command.js';

interface SolveFlags {
  readonly proof?: string;
  readonly binaryProof?: boolean;
  readonly relaxed?: boolean;
  readonly timeout?: number;
  readonly stats?: boolean;
}

const LINE_WIDTH = 78;

export function register(program: Command): void {
  program
    .command('solve')
    .description('decide a DIMACS formula: exit 10 if satisfiable, 20 if not')
    .argument('<file>', 'DIMACS CNF, plain, gzip or xz; - for standard input')
    .option('--proof <file>', 'write a DRAT proof')
    .option('--binary-proof', 'write the proof in binary DRAT, not as text')
    .option('--relaxed', 'read a file that disagrees with its header, with a warning')
    .option('--timeout <seconds>', 'stop, print "s UNKNOWN" and exit 3', seconds)
    .option('--stats', 'print statistics on stderr')
    .addHelpText(
      'after',
      `
Examples:
  isofree solve formula.cnf
  isofree solve formula.cnf.xz --proof formula.drat --timeout 60`,
    )
    .action(solve);
}

async function solve(file: string, flags: SolveFlags): Promise<void> {
  if (flags.binaryProof && flags.proof === undefined) throw new InputError('--binary-proof needs --proof FILE');
  requireSeparateFiles({ 'the formula': file }, { '--proof': flags.proof });
  const cnf = await readDimacs(file, { relaxed: flags.relaxed, warn });
  const proof =
    flags.proof === undefined ? undefined : new DratWriter(flags.proof, flags.binaryProof ? 'binary' : 'text');
  const solver = new FormulaSolver(cnf, { proof });
  let model: Model | undefined;
  try {
    model = await runInterruptibly(solver.solve(), flags.timeout).finally(() => proof?.close());
  } catch (error) {
    if (!(error instanceof InputError)) await print('s UNKNOWN\n');
    throw error;
  } finally {
    if (flags.stats) printStatistics(solver.counters());
  }
  await print(model === undefined ? 's UNSATISFIABLE\n' : `s SATISFIABLE\n${valueLines(model)}`);
  process.exitCode = model === undefined ? EXIT.unsatisfiable : EXIT.satisfiable;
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

function printStatistics(counters: Record<string, number>): void {
  const entries = Object.entries({ ...counters, seconds: process.uptime().toFixed(2) });
  process.stderr.write(entries.map(([name, value]) => `c ${name}: ${value}\n`).join(''));
}

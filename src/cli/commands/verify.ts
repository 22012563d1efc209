import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { inputName } from '../../formats/text-input.js';
import { Rejection } from '../../verify/rejection.js';
import { counted } from '../../verify/wording.js';
import { wholeNumber } from '../arguments.js';
import { EXIT, warn } from '../exit.js';

interface Options {
  readonly jobs?: number;
  readonly with?: string;
  readonly relaxed?: boolean;
  readonly stats?: boolean;
  readonly quiet?: boolean;
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('check a certificate, or a DRAT proof that a formula is unsatisfiable')
    .usage('[options] DIR | FILE.cnf PROOF')
    .argument('<input>', "a certificate's directory, or a DIMACS formula")
    .argument('[proof]', "the formula's DRAT proof, text or binary")
    .option('-j, --jobs <J>', "threads for a certificate's parts (default: all cores)", wholeNumber(1, 1024))
    .option('--with <checker>', 'have drat-trim, by name or path, check each proof as well')
    .option('--relaxed', 'read a formula that disagrees with its header, with a warning')
    .option('--stats', 'print checking times on stderr')
    .option('-q, --quiet', 'show no progress')
    .addHelpText(
      'after',
      `
The last line starts with VERIFIED and the claim (exit 0), or with REJECTED and the cause (exit 1).

Examples:
  isofree rota -r 4 --certificate rank4 && isofree verify rank4
  isofree verify rank4 --with drat-trim
  isofree verify formula.cnf proof.drat`,
    )
    .action(verify);
}

async function verify(input: string, proof: string | undefined, options: Options): Promise<void> {
  // The exit code carries the verdict even where nobody reads it.
  process.stdout.on('error', () => {});
  try {
    const claim = await (proof === undefined ? certificate(input, options) : refutation(input, proof, options));
    if (options.with !== undefined)
      print(`${options.with} accepts ${proof === undefined ? 'every' : 'the'} proof as well`);
    print(`VERIFIED ${claim}`);
    process.exitCode = EXIT.finished;
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    print(`REJECTED ${error.message}`);
    process.exitCode = EXIT.rejected;
  }
  if (options.stats) process.stderr.write(`total: ${(performance.now() / 1000).toFixed(2)} s\n`);
}

/** Names come from the input, which must not be able to start a line of its own. */
function print(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}\n`);
}

async function certificate(directory: string, options: Options): Promise<string> {
  if (options.relaxed) throw new InputError('--relaxed is for a formula and its proof, not for a certificate');
  const { verifyCertificate } = await import('../../verify/certificate.js');
  const bar = process.stderr.isTTY && !options.quiet ? await progressBar() : undefined;
  const { statement, cases } = await verifyCertificate(directory, {
    jobs: options.jobs,
    outsideChecker: options.with,
    onProgress: (share) => bar?.update(share),
  }).finally(() => bar?.stop());
  for (const { name, parts, premises, lemmas, objects, seconds } of cases) {
    const figures = [counted(parts, 'part'), counted(premises, 'premise'), counted(lemmas, 'lemma')];
    print(`case ${name}: ${figures.join(', ')}, ${counted(objects, 'object')}`);
    if (options.stats) print(`case ${name}: ${seconds.toFixed(2)} s`, process.stderr);
  }
  return statement;
}

async function refutation(formula: string, proof: string, options: Options): Promise<string> {
  const { verifyRefutation } = await import('../../verify/refutation.js');
  const checked = await verifyRefutation(formula, proof, {
    relaxed: options.relaxed,
    warn,
    outsideChecker: options.with,
  });
  print(
    `${counted(checked.variables, 'variable')}, ${counted(checked.clauses, 'clause')}, ${counted(checked.lemmas, 'lemma')}`,
  );
  return `the formula in ${inputName(formula)} is unsatisfiable`;
}

async function progressBar(): Promise<{ update(share: number): void; stop(): void }> {
  const { SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar({
    format: 'verifying {bar} {percentage}% {duration_formatted}',
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(1, 0);
  return bar;
}

import { join } from 'node:path';
import type { Command } from 'commander';
import type { VerifiedProof } from '../../checkers/formula-proof.js';
import { MOST_JOBS } from '../../files/thread-pool.js';
import { InputError, inputName } from '../../formats/input-error.js';
import { MANIFEST_FILE, type RowOfRange } from '../../formats/manifest.js';
import { locate, Rejection, reject } from '../../verify/rejection.js';
import { counted, harmless } from '../../verify/wording.js';
import { wholeNumber } from '../arguments.js';
import { EXIT, reportFailure, warn } from '../exit.js';
import { guardDirectory } from '../files/guard.js';
import { faultOfRange, makeRowFolders, rowFoldersIn } from '../files/row-folders.js';
import { printAnswer } from '../output.js';
import type { CertificateFlags, Report } from '../verify-certificate.js';

interface Options extends CertificateFlags {
  readonly relaxed?: boolean;
}

export function register(program: Command): void {
  program
    .command('verify')
    .description('check a certificate, or a DRAT, LRAT or pseudo-Boolean proof about a formula')
    .usage('[options] DIR | FORMULA PROOF')
    .argument('<input>', "a certificate's directory, or a formula in DIMACS, WCNF or OPB")
    .argument('[proof]', "the formula's proof: DRAT or LRAT, text or binary, or VeriPB's format 3.0")
    .option('-j, --jobs <J>', "threads for a certificate's parts (default: all cores)", wholeNumber(1, MOST_JOBS))
    .option('--trim <OUT>', 'write a certificate that holds only what the refutations use, with LRAT proofs')
    .option(
      '--with <checker>',
      'have drat-trim (DRAT), cake_lpr (LRAT) or veripb, by name or path, check each proof as well',
    )
    .option('--relaxed', 'read a formula that lacks its header or disagrees with it, with a warning')
    .option('--stats', 'print checking times on stderr')
    .option('-q, --quiet', 'show no progress')
    .addHelpText(
      'after',
      `
The last line starts with VERIFIED and the claim (exit 0), or with REJECTED and the cause (exit 1).

Examples:
  isofree rota -r 4 --certificate rank4 && isofree verify rank4
  isofree verify rank4 --with drat-trim
  isofree verify rank4 --trim small && isofree verify small --with cake_lpr
  isofree verify formula.cnf proof.drat
  isofree verify formula.wcnf proof.pbp
  isofree verify formula.opb proof.pbp --with veripb`,
    )
    .action(verify);
}

async function verify(input: string, proof: string | undefined, options: Options): Promise<void> {
  let report: Report;
  try {
    report = await (proof === undefined ? certificates(input, options) : formulaProof(input, proof, options));
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    // The proof is wrong whether or not that can be printed.
    await print([`REJECTED ${error.message}`]).catch(reportFailure);
    process.exitCode = EXIT.rejected;
    return printTotal(options);
  }
  const outside = `${options.with} accepts ${proof === undefined ? 'every' : 'the'} proof as well`;
  await print([...report.figures, ...(options.with === undefined ? [] : [outside]), `VERIFIED ${report.claim}`]);
  printTotal(options);
}

/** Names come from the input, which must not be able to start a line of its own. */
function print(lines: readonly string[]): Promise<void> {
  return printAnswer(lines.map((line) => `${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}\n`));
}

function printTotal({ stats }: Options): void {
  if (stats) process.stderr.write(`total: ${(performance.now() / 1000).toFixed(2)} s\n`);
}

/** One certificate, or those that a search over ranges has left. A row's claim is verified, and not its name. */
async function certificates(directory: string, options: Options): Promise<Report> {
  if (options.relaxed) throw new InputError('--relaxed is for a formula and its proof, not for a certificate');
  const { trim } = options;
  const folders = rowFoldersIn(directory, MANIFEST_FILE);
  if (trim !== undefined) guardDirectory('--trim', trim);
  const { reportOn } = await import('../verify-certificate.js');
  if (folders.length === 0) return reportOn(directory, options);
  const names = folders.map(({ name }) => name);
  await requireWholeRange(directory, names);
  if (trim !== undefined) makeRowFolders(trim, names);
  const figures: string[] = [];
  for (const name of names) {
    const label = `folder ${harmless(name)}`;
    const { claim } = await reportOn(join(directory, name), { ...options, trim: trim && join(trim, name) }).catch(
      (error) => {
        throw locate(error, label);
      },
    );
    figures.push(`${label}: ${claim}`);
  }
  return { figures, claim: `${counted(folders.length, 'certificate')}, each with the claim on its line above` };
}

async function requireWholeRange(directory: string, names: readonly string[]): Promise<void> {
  const { readManifest } = await import('../../verify/manifest.js');
  const rows: [string, RowOfRange | undefined][] = [];
  for (const name of names) {
    const { range } = await readManifest(join(directory, name)).catch((error) => {
      throw locate(error, `folder ${harmless(name)}`);
    });
    rows.push([name, range]);
  }
  const fault = faultOfRange(rows);
  if (fault !== undefined) reject(harmless(fault));
  if (rows[0][1] === undefined) warn(`the certificates in ${directory} name no range, so a missing row would not show`);
}

async function formulaProof(formula: string, proof: string, options: Options): Promise<Report> {
  if (options.trim !== undefined) throw new InputError('--trim is for a certificate, not for a formula and its proof');
  const { verifyProof } = await import('../../checkers/formula-proof.js');
  const faults: string[] = [];
  const verified = await verifyProof(formula, proof, {
    relaxed: options.relaxed,
    warn(fault) {
      faults.push(fault);
      warn(fault);
    },
    outsideChecker: options.with,
  });
  const size = `${counted(verified.variables, 'variable')}, ${counted(...verified.formulaSize)}`;
  const claim =
    faults.length === 0
      ? claimAbout(`the formula in ${inputName(formula)}`, verified)
      : `only as read with --relaxed: ${claimAbout(`that formula (${size})`, verified)}, and the file may mean another (${faults.join('; ')})`;
  return {
    figures: [`${size}, ${counted(...verified.proofSize)}`],
    claim: `${claim}; the file's SHA-256 is ${verified.digest}`,
  };
}

function claimAbout(formula: string, { conclusion, isMaximised, isMaxSat }: VerifiedProof): string {
  if (conclusion.kind === 'SAT') return `${formula} is satisfiable`;
  if (conclusion.kind === 'NONE') return `NO CONCLUSION: each step holds, but the proof says nothing about ${formula}`;
  if (conclusion.kind !== 'BOUNDS' || conclusion.lower === undefined) return `${formula} is unsatisfiable`;
  const [bound, reached] = [conclusion.lower, conclusion.upper].map((value) => (value && isMaximised ? -value : value));
  if (reached === undefined)
    return `no solution of ${formula} has a ${isMaxSat ? 'cost' : 'value'} ${isMaximised ? 'above' : 'below'} ${bound}`;
  const range = bound === reached ? bound : isMaximised ? `from ${reached} to ${bound}` : `from ${bound} to ${reached}`;
  return `the ${isMaximised ? 'maximum' : isMaxSat ? 'minimum cost' : 'minimum'} of ${formula} is ${range}`;
}

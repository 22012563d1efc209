import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, resolve } from 'node:path';
import { InputError, quoted } from '../formats/input-error.js';
import type { ProofFormat } from '../formats/manifest.js';
import type { PartTask, Setting } from '../verify/part.js';
import { partPath } from '../verify/part-files.js';
import { locate, reject } from '../verify/rejection.js';
import { type CheckOptions, inParallel, jobsOf } from '../verify/schedule.js';
import { harmless } from '../verify/wording.js';
import type { Conclusion } from './pb/rules/conclusion.js';

const KEPT_CHARACTERS = 4000;
type Format = ProofFormat | 'pbp';
const FORMATS: Readonly<Record<Format, { readonly name: string; readonly checker: string }>> = {
  drat: { name: 'DRAT', checker: 'drat-trim' },
  lrat: { name: 'LRAT', checker: 'cake_lpr' },
  pbp: { name: 'a pseudo-Boolean proof', checker: 'veripb' },
};
/** By what the proof concludes. */
const VERDICTS: Readonly<Record<Conclusion['kind'], RegExp>> = {
  UNSAT: /^s VERIFIED( UNSAT| UNSATISFIABLE)?$/,
  SAT: /^s VERIFIED SATISFIABLE$/,
  BOUNDS: /^s VERIFIED BOUNDS /,
  NONE: /^s VERIFIED NO CONCLUSION$/,
};
/** cake_lpr and VeriPB give no verdict on a wrong proof, but say this on stderr. */
const FAILURE = /^(c Checking failed|c empty clause not derived|Error: (Verification|Syntax) error)/m;

/** Another program that checks proofs as drat-trim, cake_lpr and VeriPB do: `COMMAND FORMULA PROOF` prints `s VERIFIED`. */
export class OutsideChecker {
  private readonly running = new Set<ChildProcess>();

  private constructor(readonly command: string) {}

  /** Refuses a command that cannot be started, before any long work. */
  static async open(command: string): Promise<OutsideChecker> {
    try {
      const child = spawn(command, ['-h'], { stdio: 'ignore' });
      await once(child, 'spawn');
      child.kill();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new InputError(`cannot run ${command}: ${code === 'ENOENT' ? 'there is no such program' : message}`);
    }
    return new OutsideChecker(command);
  }

  /** The one that it reads, where its name tells. */
  get format(): Format | undefined {
    return (Object.keys(FORMATS) as Format[]).find((format) => FORMATS[format].checker === basename(this.command));
  }

  requireFormat(format: Format, holder: string): void {
    if (this.format === undefined || this.format === format) return;
    const detour = this.format === 'pbp' ? 'export' : format === 'drat' ? '--trim on' : undefined;
    const remedy = `use ${FORMATS[format].checker}${detour ? `, or ${detour} a certificate` : ''}`;
    throw new InputError(
      `${this.command} reads ${FORMATS[this.format].name}, and ${holder} holds ${FORMATS[format].name}: ${remedy}`,
    );
  }

  async check(
    formulaPath: string,
    proofPath: string,
    isBinaryDrat: boolean,
    conclusion: Conclusion['kind'] = 'UNSAT',
  ): Promise<void> {
    // Left to itself, drat-trim guesses the encoding from a few bytes, and can be wrong.
    const args = [resolve(formulaPath), resolve(proofPath), ...(isBinaryDrat ? ['-i'] : [])];
    const child = spawn(this.command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    this.running.add(child);
    let [output, complaints] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_CHARACTERS);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaints = (complaints + text).slice(0, KEPT_CHARACTERS);
    });
    const [, signal] = await once(child, 'close').finally(() => this.running.delete(child));
    // drat-trim's exit code is 1 for a formula that needs no lemma, so only its verdict counts.
    const verdict = output.split(/[\r\n]+/).findLast((line) => line.startsWith('s '));
    if (signal === null && VERDICTS[conclusion].test(verdict?.trim() ?? '')) return;
    if (signal !== null) throw new Error(`${this.command} was ended by ${signal} before its verdict`);
    if (verdict?.trim() === 's TIMEOUT') throw new Error(`${this.command} reached its own time limit`);
    if (verdict?.trim() === 's NOT VERIFIED' || FAILURE.test(complaints))
      reject(`${this.command} does not accept the proof`);
    if (output.includes('c MEMOUT') || complaints.includes('space exhausted'))
      throw new Error(`${this.command} ran out of memory`);
    const last =
      verdict ??
      /^Error: .*/m.exec(complaints)?.[0] ??
      (output || complaints)
        .trim()
        .split(/[\r\n]+/)
        .at(-1);
    throw new Error(`${this.command} gave no verdict: it printed ${last ? harmless(quoted(last)) : 'nothing'}`);
  }

  /** Checks the proof of each part of a certificate. */
  async checkParts(
    { directory, format }: Pick<Setting, 'directory' | 'format'>,
    tasks: readonly PartTask[],
    options: CheckOptions,
  ): Promise<void> {
    await inParallel(tasks, jobsOf(options), async (task) => {
      const { id } = task.part;
      const [formula, proof] = [partPath(directory, id, 'formula.cnf'), partPath(directory, id, `proof.${format}`)];
      await this.check(formula, proof, format === 'drat').catch((error) => {
        throw locate(error, `part ${id}`);
      });
      options.onPart?.(task);
    }).finally(() => this.stop());
  }

  /** Ends the checks that are still running. */
  stop(): void {
    for (const child of this.running) child.kill();
  }
}

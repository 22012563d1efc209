import type { Command } from 'commander';
import { flagOf } from '../basics/options.js';
import type { AnalysisOptions, BreakOptions } from '../cnf/symmetry/break.js';
import { DEFAULT_LEX_LIMIT } from '../cnf/symmetry/breaking/lex-clauses.js';
import { DEFAULT_DETECTION_SECONDS } from '../cnf/symmetry/group.js';
import { DEFAULT_PROOF_LIMIT } from '../cnf/symmetry/proof/proved-breaking.js';
import { FileWriter } from '../files/file-writer.js';
import { readCycles, readDimacs } from '../files/formulas.js';
import type { WrittenPermutation } from '../formats/cycles.js';
import { InputError } from '../formats/input-error.js';
import { Renumbering } from '../formats/renumbering.js';
import { DratWriter } from '../proofs/drat-writer.js';
import { renumberedProof } from '../proofs/renumbered-proof.js';
import { choiceFlag, collect, seconds, wholeNumber } from './arguments.js';
import { comment, warn } from './exit.js';
import type { Draft } from './files/drafts.js';
import { guardProof } from './files/proof-file.js';
import type { Ending } from './pb-proof.js';

const PROOF_FORMATS = ['drat', 'veripb'] as const;
const LRAT_NAME = /\.[lf]rat(\.gz)?$/i;
const VERIPB_NAME = /\.pbp(\.(gz|xz|lzma|bz2|zst))?$/i;

/** What `solve` and `break` share. */
export interface FormulaFlags {
  readonly output?: string;
  readonly proof?: string;
  readonly proofFormat?: (typeof PROOF_FORMATS)[number];
  readonly binaryProof?: boolean;
  readonly proofLimit?: number;
  readonly symmetries?: readonly string[];
  readonly detectionTimeout?: number;
  readonly lexLimit?: number;
  readonly relaxed?: boolean;
  readonly timeout?: number;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

const LARGEST_LIMIT = 2_000_000_000;

export function addFormulaOptions(command: Command): Command {
  const limit = wholeNumber(0, LARGEST_LIMIT);
  return command
    .argument('<file>', 'DIMACS CNF, plain or compressed; - for standard input')
    .option('--relaxed', 'read a file that lacks its header or disagrees with it, with a warning')
    .option(
      '--proof <file>',
      'write a proof: pseudo-Boolean justifies all breaking, and DRAT breaks only what it can show',
    )
    .addOption(
      choiceFlag('--proof-format <format>', 'default: veripb for a file named .pbp, or else drat', PROOF_FORMATS),
    )
    .option('--binary-proof', 'write the proof in binary DRAT, not as text')
    .option(
      '--proof-limit <clauses>',
      `clauses that a DRAT proof of breaking may copy (default: ${DEFAULT_PROOF_LIMIT})`,
      limit,
    )
    .option(
      '--symmetries <file>',
      'use these generators, in cycle notation, in place of detection (repeatable)',
      collect,
    )
    .option(
      '--detection-timeout <seconds>',
      `go on with the generators found by then (default: ${DEFAULT_DETECTION_SECONDS})`,
      seconds,
    )
    .option('--lex-limit <variables>', `auxiliary variables for one generator (default: ${DEFAULT_LEX_LIMIT})`, limit)
    .option('--timeout <seconds>', 'stop and exit 3', seconds)
    .option('-v, --verbose', 'list each generator and each matrix')
    .option('-q, --quiet', 'do not report on symmetries');
}

/** Refuses flags that would have no effect, and paths that would lose a file. Then reads the inputs. */
export async function readFormula(file: string, flags: FormulaFlags): Promise<[Renumbering, AnalysisOptions]> {
  if (flags.proof === undefined) refuseFlags(flags, ['proofFormat', 'binaryProof', 'proofLimit'], 'needs --proof FILE');
  else if (isPseudoBoolean(flags))
    refuseFlags(flags, ['binaryProof', 'proofLimit'], 'is for DRAT, not for a pseudo-Boolean proof');
  else
    refuseFlags(
      flags,
      ['lexLimit'],
      'does not apply with --proof in DRAT: use --proof-limit, or --proof-format veripb',
    );
  if (flags.proofFormat === undefined && LRAT_NAME.test(flags.proof ?? '')) {
    throw new InputError(
      `--proof ${flags.proof} would hold DRAT, as no LRAT is written: end the name in .drat or .pbp`,
    );
  }
  const inputs = { 'the formula': file, 'the symmetries': flags.symmetries };
  await guardProof(inputs, { '--output': flags.output, '--proof': flags.proof });
  const cnf = await readDimacs(file, { relaxed: flags.relaxed, warn });
  const lists: WrittenPermutation[][] = [];
  for (const path of flags.symmetries ?? []) lists.push(await readCycles(path, cnf.variables));
  const symmetries = flags.symmetries && lists.flat();
  const renumbering = new Renumbering(
    cnf,
    symmetries?.flatMap(({ images }) => [...images.keys()].filter((literal) => literal > 0)),
  );
  const { detectionTimeout, verbose } = flags;
  return [renumbering, { symmetries, renumbering, detectionTimeout, verbose, report: reporter(flags), warn }];
}

/** Has the proof, if there is a draft for one, complete there. `endingOf` says how a pseudo-Boolean proof ends. */
export async function withProof<T>(
  flags: FormulaFlags,
  draft: Draft | undefined,
  renumbering: Renumbering,
  work: (options: BreakOptions) => Promise<T>,
  endingOf: (result: T) => Ending,
): Promise<T> {
  const { proofLimit, lexLimit, detectionTimeout } = flags;
  const options = { proofLimit, lexLimit, detectionTimeout, report: reporter(flags) };
  if (draft === undefined) return work(options);
  if (isPseudoBoolean(flags)) {
    const { withPbProof } = await import('./pb-proof.js');
    return withPbProof(draft.path, renumbering, (logging) => work({ ...options, ...logging }), endingOf);
  }
  const writer = new DratWriter(new FileWriter(draft.path), flags.binaryProof ? 'binary' : 'text');
  try {
    return await work({ ...options, proof: renumberedProof(writer, renumbering) });
  } finally {
    writer.close();
  }
}

export function refuseFlags(flags: FormulaFlags, names: readonly (keyof FormulaFlags)[], why: string): void {
  const name = names.find((flag) => flags[flag] !== undefined);
  if (name !== undefined) throw new InputError(`${flagOf(name)} ${why}`);
}

function isPseudoBoolean({ proof = '', proofFormat }: FormulaFlags): boolean {
  return proofFormat === undefined ? VERIPB_NAME.test(proof) : proofFormat === 'veripb';
}

function reporter(flags: FormulaFlags): ((line: string) => void) | undefined {
  return flags.quiet ? undefined : comment;
}

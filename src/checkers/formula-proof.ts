// Checks a user's proof against a user's formula, whatever their formats.
import { createHash } from 'node:crypto';
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Chunks, peek } from '../files/chunks.js';
import { dimacsOf, streamFormula, wcnfOf } from '../files/formulas.js';
import { streamWhole } from '../files/text-input.js';
import type { Cnf } from '../formats/cnf.js';
import type { DimacsOptions } from '../formats/dimacs.js';
import { dimacsChunks, wcnfChunks } from '../formats/dimacs-writer.js';
import { InputError, inputName } from '../formats/input-error.js';
import { unweighted, type Wcnf } from '../formats/wcnf.js';
import { PROOF_HEAD_BYTES } from '../verify/drat/parser.js';
import { reject } from '../verify/rejection.js';
import { OutsideChecker } from './outside.js';
import type { Problem } from './pb/problem.js';
import type { Conclusion } from './pb/rules/conclusion.js';
import { formulaFormatOf, isAboutUnweighted, isPseudoBoolean, lratEncodingOf } from './proof-format.js';
import { checkClausalProof } from './refutation.js';

export interface ProofOptions extends DimacsOptions {
  /** drat-trim, cake_lpr or veripb, by name or path, to check the proof as well. */
  readonly outsideChecker?: string;
}

export interface VerifiedProof {
  readonly variables: number;
  readonly formulaSize: readonly [number, 'clause' | 'constraint'];
  readonly proofSize: readonly [number, 'lemma' | 'statement'];
  readonly conclusion: Conclusion;
  /** The formula's objective is to be maximised. The conclusion then bounds its negative. */
  readonly isMaximised: boolean;
  /** The formula is read as MaxSAT, and its objective is the weight of the false soft clauses. */
  readonly isMaxSat: boolean;
  /** SHA-256 of the formula's file. */
  readonly digest: string;
}

/** The outside checker reads fewer forms, so it gets copies as plain text, in this directory. */
interface SecondCheck {
  readonly checker: OutsideChecker;
  readonly directory: string;
}

/** More than the text of as many literals as the checker can hold. */
const MOST_PROOF_BYTES = 2 ** 36;

/** Throws a `Rejection` unless the proof holds. The formula is in DIMACS, WCNF or OPB; the proof in DRAT, LRAT or VeriPB's format. */
export async function verifyProof(
  formulaPath: string,
  proofPath: string,
  options: ProofOptions = {},
): Promise<VerifiedProof> {
  if (formulaPath === '-' && proofPath === '-')
    throw new InputError('the formula and the proof cannot both be standard input');
  if (options.outsideChecker === undefined) return check(formulaPath, proofPath, options);
  const checker = await OutsideChecker.open(options.outsideChecker);
  const directory = await mkdtemp(join(tmpdir(), 'isofree-'));
  return check(formulaPath, proofPath, options, { checker, directory }).finally(() =>
    rm(directory, { recursive: true }),
  );
}

async function check(
  formulaPath: string,
  proofPath: string,
  options: DimacsOptions,
  second?: SecondCheck,
): Promise<VerifiedProof> {
  const hash = createHash('sha256');
  let opened: Promise<[Buffer, Chunks]> | undefined;
  const openProof = (): Promise<[Buffer, Chunks]> => {
    opened ??= streamWhole(proofPath, MOST_PROOF_BYTES).then((chunks) => peek(chunks, PROOF_HEAD_BYTES));
    return opened;
  };
  const [format, formulaChunks] = await formulaFormatOf(
    await streamFormula(formulaPath, hash),
    formulaPath,
    async () => !options.relaxed && isPseudoBoolean((await openProof())[0]),
  );
  const formulaName = inputName(formulaPath);
  const copyAs = (ending: string): string | undefined => second && join(second.directory, `formula.${ending}`);
  let formula: Cnf | Wcnf | Problem = await (format === 'opb'
    ? readOpb(formulaChunks, formulaName, copyAs(format))
    : (format === 'cnf' ? dimacsOf : wcnfOf)(formulaChunks, formulaName, options));
  const [head, chunks] = await openProof();
  if (format === 'cnf' && isAboutUnweighted(head)) formula = unweighted(formula as Cnf, formulaName);
  const isMaxSat = 'softs' in formula;
  const formulaCopy = copyAs(isMaxSat ? 'wcnf' : format);
  if (formulaCopy !== undefined && 'clauseCount' in formula) {
    await writeFile(formulaCopy, 'softs' in formula ? wcnfChunks(formula) : dimacsChunks(formula));
  }
  const formulaSize =
    'clauseCount' in formula
      ? ([formula.clauseCount, 'clause'] as const)
      : ([formula.database.living, 'constraint'] as const);
  const facts = {
    variables: formula.variables,
    formulaSize,
    isMaximised: 'database' in formula && formula.isMaximised === true,
    isMaxSat,
    digest: hash.digest('hex'),
  };

  const name = inputName(proofPath);
  const copyFor = (format: 'drat' | 'lrat' | 'pbp'): string | undefined => {
    second?.checker.requireFormat(format, name);
    return second && join(second.directory, `proof.${format}`);
  };
  let proofCopy: string | undefined;
  let result: Pick<VerifiedProof, 'proofSize' | 'conclusion'>;
  if (isPseudoBoolean(head)) {
    proofCopy = copyFor('pbp');
    result = await checkPseudoBoolean(formula, copied(chunks, proofCopy), name);
    // Any assignment satisfies soft clauses, and the verdict would pass for one on the same clauses as hard ones.
    if ('isUnweighted' in formula && result.conclusion.kind === 'SAT')
      reject('a proof about unweighted MaxSAT must conclude BOUNDS, not SAT');
  } else if ('clauseCount' in formula && !isMaxSat) {
    // An empty proof is in both formats.
    const lrat = head.length === 0 && second?.checker.format === 'lrat' ? 'text' : lratEncodingOf(head, formula);
    proofCopy = copyFor(lrat ? 'lrat' : 'drat');
    const lemmas = await checkClausalProof(formula, { path: proofPath, head, chunks, lrat }, proofCopy);
    result = { proofSize: [lemmas, 'lemma'], conclusion: { kind: 'UNSAT' } };
  } else {
    throw new InputError(
      `${formulaName} is in ${format.toUpperCase()}, so ${name} must start with "pseudo-Boolean proof version 3.0"`,
    );
  }
  await second?.checker.check(formulaCopy as string, proofCopy as string, false, result.conclusion.kind);
  return { ...facts, ...result };
}

async function readOpb(chunks: Chunks, name: string, copyPath: string | undefined): Promise<Problem> {
  const { problemOfOpb } = await import('./pb/problem.js');
  return problemOfOpb(chunks, name, copyPath);
}

async function checkPseudoBoolean(
  formula: Cnf | Problem,
  chunks: Chunks,
  name: string,
): Promise<Pick<VerifiedProof, 'proofSize' | 'conclusion'>> {
  const [{ problemOfCnf }, { checkProof }] = await Promise.all([import('./pb/problem.js'), import('./pb/checker.js')]);
  const { conclusion, statements } = await checkProof(
    'clauseCount' in formula ? problemOfCnf(formula) : formula,
    chunks,
    name,
  );
  return { proofSize: [statements, 'statement'], conclusion };
}

/** The same chunks. Where a path is given, they are written there as they pass. */
async function* copied(chunks: Chunks, path: string | undefined): Chunks {
  const file = path === undefined ? undefined : await open(path, 'w');
  try {
    for await (const chunk of chunks) {
      await file?.writeFile(chunk);
      yield chunk;
    }
  } finally {
    await file?.close();
  }
}

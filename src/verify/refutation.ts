import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Chunks, peek, wholeLines } from '../formats/chunks.js';
import type { Cnf } from '../formats/cnf.js';
import { type DimacsOptions, readDimacs } from '../formats/dimacs.js';
import { dimacsChunks } from '../formats/dimacs-writer.js';
import { FileWriter } from '../formats/file-writer.js';
import { InputError } from '../formats/input-error.js';
import { inputName, MOST_LINE_BYTES, streamInput } from '../formats/text-input.js';
import { checkRefutation } from './drat/checker.js';
import { BinaryParser, isBinaryProof, PROOF_HEAD_BYTES, type StepSink, TextParser } from './drat/parser.js';
import { Proof } from './drat/proof.js';
import { LratChecker } from './lrat/checker.js';
import { BinaryLratParser, type LratSink, TextLratParser } from './lrat/parser.js';
import { LratWriter } from './lrat/writer.js';
import { OutsideChecker } from './outside.js';
import { lratEncodingOf, otherFormatOf } from './proof-format.js';
import { PastLimit, type ProofParser } from './proof-syntax.js';
import { Rejection } from './rejection.js';

export interface RefutationOptions extends DimacsOptions {
  /** drat-trim or cake_lpr, by name or path, to check the proof as well. */
  readonly outsideChecker?: string;
}

export interface VerifiedRefutation {
  readonly variables: number;
  readonly clauses: number;
  readonly lemmas: number;
  /** SHA-256 of the formula's file. */
  readonly digest: string;
}

interface ProofInput {
  readonly path: string;
  readonly head: Buffer;
  /** All of it, the head too. */
  readonly chunks: Chunks;
  /** Its encoding, if it is in LRAT. */
  readonly lrat: 'text' | 'binary' | undefined;
}

/** More than the text of as many literals as the checker can hold. */
const MOST_PROOF_BYTES = 2 ** 36;
const SPACE = 0x20;

/** Throws a `Rejection` unless the proof refutes the DIMACS formula. It is in DRAT or LRAT, as text or binary. */
export async function verifyRefutation(
  formulaPath: string,
  proofPath: string,
  options: RefutationOptions = {},
): Promise<VerifiedRefutation> {
  if (formulaPath === '-' && proofPath === '-')
    throw new InputError('the formula and the proof cannot both be standard input');
  const outside = options.outsideChecker === undefined ? undefined : await OutsideChecker.open(options.outsideChecker);
  const hash = createHash('sha256');
  const formula = await readDimacs(formulaPath, { ...options, hash });
  const [head, chunks] = await peek(streamInput(proofPath, MOST_PROOF_BYTES), PROOF_HEAD_BYTES);
  // An empty proof is in both formats.
  const lrat = head.length === 0 && outside?.format === 'lrat' ? 'text' : lratEncodingOf(head, formula);
  const proof = { path: proofPath, head, chunks, lrat };
  const lemmas = await (outside ? checkTwice(formula, proof, outside) : check(formula, proof));
  return { variables: formula.variables, clauses: formula.clauseCount, lemmas, digest: hash.digest('hex') };
}

/** Returns the number of lemmas. Where `copyPath` is given, the steps are written there as text. */
async function check(formula: Cnf, input: ProofInput, copyPath?: string): Promise<number> {
  try {
    return await (input.lrat ? checkLrat : checkDrat)(formula, input, copyPath);
  } catch (error) {
    const name = inputName(input.path);
    const other = error instanceof Rejection && !input.lrat ? otherFormatOf(input.head) : undefined;
    if (other !== undefined) throw new InputError(`${name} is ${other}, and verify reads proofs in DRAT and LRAT`);
    throw error instanceof PastLimit ? new InputError(`${name}, ${error.message}`) : error;
  }
}

async function checkDrat(formula: Cnf, { path, head, chunks }: ProofInput, copyPath?: string): Promise<number> {
  const proof = new Proof(formula, path === '-' ? 0 : statSync(path).size);
  const copy = copyPath === undefined ? undefined : new FileWriter(copyPath);
  const sink: StepSink = {
    step(isDeletion, literals, size) {
      proof.step(isDeletion, literals, size);
      if (copy) writeStep(copy, isDeletion, literals, size);
    },
  };
  const isBinary = isBinaryProof(head);
  await parse(chunks, isBinary ? new BinaryParser(sink, true) : new TextParser(sink), isBinary).finally(() =>
    copy?.close(),
  );
  checkRefutation(proof);
  return proof.lemmas;
}

function writeStep(file: FileWriter, isDeletion: boolean, literals: Int32Array, size: number): void {
  if (isDeletion) file.buffer.text('d ');
  for (let i = 0; i < size; i++) {
    file.buffer.integer(literals[i]);
    file.buffer.byte(SPACE);
  }
  file.buffer.text('0\n');
  file.flushIfFull();
}

async function checkLrat(formula: Cnf, { chunks, lrat }: ProofInput, copyPath?: string): Promise<number> {
  const checker = new LratChecker(formula);
  const copy = copyPath === undefined ? undefined : new LratWriter(copyPath, 'text');
  const sink: LratSink = {
    lemma(id, literals, hints) {
      checker.lemma(id, literals, hints);
      copy?.lemma(id, literals, hints);
    },
    deletion(ids) {
      checker.deletion(ids);
      copy?.deletion(ids);
    },
  };
  const isBinary = lrat === 'binary';
  await parse(chunks, isBinary ? new BinaryLratParser(sink, true) : new TextLratParser(sink), isBinary).finally(() =>
    copy?.close(),
  );
  checker.requireRefutation();
  return checker.lemmas;
}

async function parse(chunks: Chunks, parser: ProofParser, isBinary: boolean): Promise<void> {
  const pieces = isBinary ? chunks : wholeLines(chunks, MOST_LINE_BYTES, (problem) => parser.refuse(problem));
  for await (const piece of pieces) parser.feed(piece);
  parser.finish();
}

/** The outside checker reads fewer forms, so it gets copies as plain text. */
async function checkTwice(formula: Cnf, input: ProofInput, outside: OutsideChecker): Promise<number> {
  const format = input.lrat ? 'lrat' : 'drat';
  outside.requireFormat(format, inputName(input.path));
  const directory = await mkdtemp(join(tmpdir(), 'isofree-'));
  const [plainFormula, plainProof] = [join(directory, 'formula.cnf'), join(directory, `proof.${format}`)];
  try {
    await writeFile(plainFormula, dimacsChunks(formula));
    const lemmas = await check(formula, input, plainProof);
    await outside.check(plainFormula, plainProof, false);
    return lemmas;
  } finally {
    await rm(directory, { recursive: true });
  }
}

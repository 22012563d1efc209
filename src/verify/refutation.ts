import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peek, wholeLines } from '../formats/chunks.js';
import type { Cnf } from '../formats/cnf.js';
import { type DimacsOptions, readDimacs } from '../formats/dimacs.js';
import { dimacsChunks } from '../formats/dimacs-writer.js';
import { FileWriter } from '../formats/file-writer.js';
import { InputError } from '../formats/input-error.js';
import { inputName, MOST_LINE_BYTES, streamInput } from '../formats/text-input.js';
import { checkRefutation } from './drat/checker.js';
import { otherFormatOf } from './drat/other-formats.js';
import { BinaryParser, isBinaryProof, PastLimit, PROOF_HEAD_BYTES, type StepSink, TextParser } from './drat/parser.js';
import { Proof } from './drat/proof.js';
import { OutsideChecker } from './outside.js';
import { Rejection } from './rejection.js';

export interface RefutationOptions extends DimacsOptions {
  /** drat-trim, by name or path, to check the proof as well. */
  readonly outsideChecker?: string;
}

export interface VerifiedRefutation {
  readonly variables: number;
  readonly clauses: number;
  readonly lemmas: number;
  /** SHA-256 of the formula's file. */
  readonly digest: string;
}

/** More than the text of as many literals as the checker can hold. */
const MOST_PROOF_BYTES = 2 ** 36;
const SPACE = 0x20;

/** Throws a `Rejection` unless the DRAT proof, text or binary, refutes the DIMACS formula. */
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
  const lemmas = await (outside ? checkTwice(formula, proofPath, outside) : check(formula, proofPath));
  return { variables: formula.variables, clauses: formula.clauseCount, lemmas, digest: hash.digest('hex') };
}

/** Returns the number of lemmas. `copy` is given each step as well. */
async function check(formula: Cnf, path: string, copy?: StepSink): Promise<number> {
  const [head, chunks] = await peek(streamInput(path, MOST_PROOF_BYTES), PROOF_HEAD_BYTES);
  const proof = new Proof(formula, path === '-' ? 0 : statSync(path).size);
  const both: StepSink = {
    step(isDeletion, literals, size) {
      proof.step(isDeletion, literals, size);
      copy?.step(isDeletion, literals, size);
    },
  };
  const [sink, isBinary] = [copy ? both : proof, isBinaryProof(head)];
  const parser = isBinary ? new BinaryParser(sink, true) : new TextParser(sink);
  const pieces = isBinary ? chunks : wholeLines(chunks, MOST_LINE_BYTES, (problem) => parser.refuse(problem));
  try {
    for await (const piece of pieces) parser.feed(piece);
    parser.finish();
    checkRefutation(proof);
    return proof.lemmas;
  } catch (error) {
    const other = error instanceof Rejection ? otherFormatOf(head, formula.clauseCount) : undefined;
    if (other !== undefined) throw new InputError(`${inputName(path)} is ${other}, and verify reads proofs in DRAT`);
    throw error instanceof PastLimit ? new InputError(`${inputName(path)}, ${error.message}`) : error;
  }
}

/** The outside checker reads fewer forms, so it gets copies as plain text. */
async function checkTwice(formula: Cnf, proofPath: string, outside: OutsideChecker): Promise<number> {
  const directory = await mkdtemp(join(tmpdir(), 'isofree-'));
  const [plainFormula, plainProof] = [join(directory, 'formula.cnf'), join(directory, 'proof.drat')];
  try {
    await writeFile(plainFormula, dimacsChunks(formula));
    const file = new FileWriter(plainProof);
    const copy: StepSink = {
      step(isDeletion, literals, size) {
        if (isDeletion) file.buffer.text('d ');
        for (let i = 0; i < size; i++) {
          file.buffer.integer(literals[i]);
          file.buffer.byte(SPACE);
        }
        file.buffer.text('0\n');
        file.flushIfFull();
      },
    };
    const lemmas = await check(formula, proofPath, copy).finally(() => file.close());
    await outside.check(plainFormula, plainProof, false);
    return lemmas;
  } finally {
    await rm(directory, { recursive: true });
  }
}

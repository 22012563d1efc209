import { statSync } from 'node:fs';
import { type Chunks, wholeLines } from '../files/chunks.js';
import { FileWriter } from '../files/file-writer.js';
import { MOST_LINE_BYTES } from '../files/text-input.js';
import type { Cnf } from '../formats/cnf.js';
import { InputError, inputName } from '../formats/input-error.js';
import { checkRefutation } from '../verify/drat/checker.js';
import { BinaryParser, isBinaryProof, type StepSink, TextParser } from '../verify/drat/parser.js';
import { Proof } from '../verify/drat/proof.js';
import { LratChecker } from '../verify/lrat/checker.js';
import { BinaryLratParser, type LratSink, TextLratParser } from '../verify/lrat/parser.js';
import { BinaryScanner, PastLimit, type ProofParser } from '../verify/proof-syntax.js';
import { Rejection } from '../verify/rejection.js';
import { LratWriter } from './lrat-writer.js';
import { otherFormatOf } from './proof-format.js';

interface ProofInput {
  readonly path: string;
  readonly head: Buffer;
  /** All of it, the head too. */
  readonly chunks: Chunks;
  /** Its encoding, if it is in LRAT. */
  readonly lrat: 'text' | 'binary' | undefined;
}

const SPACE = 0x20;

/**
 * Throws a `Rejection` unless the proof, in DRAT or LRAT, refutes the formula. Returns the number of lemmas. Where
 * `copyPath` is given, the steps are written there as text.
 */
export async function checkClausalProof(formula: Cnf, input: ProofInput, copyPath?: string): Promise<number> {
  try {
    return await (input.lrat ? checkLrat : checkDrat)(formula, input, copyPath);
  } catch (error) {
    const name = inputName(input.path);
    const other = error instanceof Rejection && !input.lrat ? otherFormatOf(input.head) : undefined;
    if (other !== undefined)
      throw new InputError(`${name} is ${other}, and verify reads proofs in DRAT, LRAT and VeriPB's format`);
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
  const parser = isBinaryProof(head) ? new BinaryParser(sink, true) : new TextParser(sink);
  await parse(chunks, parser).finally(() => copy?.close());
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
  const parser = lrat === 'binary' ? new BinaryLratParser(sink, true) : new TextLratParser(sink);
  await parse(chunks, parser).finally(() => copy?.close());
  checker.requireRefutation();
  return checker.lemmas;
}

async function parse(chunks: Chunks, parser: ProofParser): Promise<void> {
  const isBinary = parser instanceof BinaryScanner;
  const pieces = isBinary ? chunks : wholeLines(chunks, MOST_LINE_BYTES, (problem) => parser.refuse(problem));
  for await (const piece of pieces) parser.feed(piece);
  parser.finish();
}

import { createWriteStream, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Cnf, clausesOf } from '../formats/cnf.js';
import { type DimacsOptions, readDimacs } from '../formats/dimacs.js';
import { FileWriter } from '../formats/file-writer.js';
import { InputError } from '../formats/input-error.js';
import { peek, streamInput } from '../formats/text-input.js';
import { checkRefutation } from './drat/checker.js';
import { BinaryParser, isBinaryProof, PROOF_HEAD_BYTES, TextParser } from './drat/parser.js';
import { Proof } from './drat/proof.js';
import { OutsideChecker } from './outside.js';

export interface RefutationOptions extends DimacsOptions {
  /** drat-trim, by name or path, to check the proof as well. */
  readonly outsideChecker?: string;
}

export interface VerifiedRefutation {
  readonly variables: number;
  readonly clauses: number;
  readonly lemmas: number;
}

/** Throws a `Rejection` unless the DRAT proof, text or binary, refutes the DIMACS formula. */
export async function verifyRefutation(
  formulaPath: string,
  proofPath: string,
  options: RefutationOptions = {},
): Promise<VerifiedRefutation> {
  if (formulaPath === '-' && proofPath === '-')
    throw new InputError('the formula and the proof cannot both be standard input');
  const outside = options.outsideChecker === undefined ? undefined : await OutsideChecker.open(options.outsideChecker);
  const formula = await readDimacs(formulaPath, options);
  if (outside === undefined) return (await check(formula, proofPath)).verified;

  // The outside checker reads only plain files, so it gets copies, which are the ones that we check too.
  const directory = await mkdtemp(join(tmpdir(), 'isofree-'));
  try {
    const [plainFormula, plainProof] = [join(directory, 'formula.cnf'), join(directory, 'proof.drat')];
    writeFormula(plainFormula, formula);
    await pipeline(streamInput(proofPath), createWriteStream(plainProof));
    const { verified, isBinary } = await check(formula, plainProof);
    await outside.check(plainFormula, plainProof, isBinary);
    return verified;
  } finally {
    await rm(directory, { recursive: true });
  }
}

async function check(formula: Cnf, proofPath: string): Promise<{ verified: VerifiedRefutation; isBinary: boolean }> {
  const [head, chunks] = await peek(streamInput(proofPath), PROOF_HEAD_BYTES);
  const proof = new Proof(formula, proofPath === '-' ? 0 : statSync(proofPath).size);
  const isBinary = isBinaryProof(head);
  const parser = isBinary ? new BinaryParser(proof) : new TextParser(proof);
  for await (const chunk of chunks) parser.feed(chunk);
  parser.finish();
  checkRefutation(proof);
  return { verified: { variables: formula.variables, clauses: formula.clauseCount, lemmas: proof.lemmas }, isBinary };
}

function writeFormula(path: string, formula: Cnf): void {
  const file = new FileWriter(path);
  try {
    file.buffer.text(`p cnf ${formula.variables} ${formula.clauseCount}\n`);
    for (const clause of clausesOf(formula)) {
      file.buffer.text(`${[...clause, 0].join(' ')}\n`);
      file.flushIfFull();
    }
  } finally {
    file.close();
  }
}

import { createReadStream, statSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

/** drat-trim takes a text proof for binary if a comment comes within its first 12 bytes. */
const TEXT_LEAD = ' '.repeat(12);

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
  const [head, chunks] = await peek(streamInput(proofPath), PROOF_HEAD_BYTES);
  const isBinary = isBinaryProof(head);
  const bytes = proofPath === '-' ? 0 : statSync(proofPath).size;
  if (outside === undefined) return check(formula, chunks, isBinary, bytes);

  // The outside checker reads only plain files, so it gets copies.
  const directory = await mkdtemp(join(tmpdir(), 'isofree-'));
  try {
    const [plainFormula, plainProof] = [join(directory, 'formula.cnf'), join(directory, 'proof.drat')];
    writeFormula(plainFormula, formula);
    await writeFile(plainProof, isBinary ? '' : TEXT_LEAD);
    await writeFile(plainProof, chunks, { flag: 'a' });
    const verified = await check(formula, createReadStream(plainProof), isBinary, bytes);
    await outside.check(plainFormula, plainProof, isBinary);
    return verified;
  } finally {
    await rm(directory, { recursive: true });
  }
}

async function check(
  formula: Cnf,
  chunks: AsyncIterable<Buffer>,
  isBinary: boolean,
  bytes: number,
): Promise<VerifiedRefutation> {
  const proof = new Proof(formula, bytes);
  const parser = isBinary ? new BinaryParser(proof) : new TextParser(proof);
  for await (const chunk of chunks) parser.feed(chunk);
  parser.finish();
  checkRefutation(proof);
  return { variables: formula.variables, clauses: formula.clauseCount, lemmas: proof.lemmas };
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

import type { Hash } from 'node:crypto';
import type { ClauseParser, DimacsOptions } from '../formats/clause-parser.js';
import type { Cnf } from '../formats/cnf.js';
import { parsePermutations, type WrittenPermutation } from '../formats/cycles.js';
import { DimacsParser } from '../formats/dimacs.js';
import { InputError, type InputLine, inputName } from '../formats/input-error.js';
import { type Wcnf, WcnfParser } from '../formats/wcnf.js';
import { type Chunks, wholeLines } from './chunks.js';
import { MOST_LINE_BYTES, readLines, streamWhole } from './text-input.js';

/** A literal takes at least two bytes, so their positions fit into 32-bit integers. */
const MOST_BYTES = 2 ** 32;
/** Once read, permutations take many times the size of their text. */
const CYCLE_LIMITS = { lineBytes: 8 << 20, bytes: 64 << 20 };
const MOST_CYCLE_LINES = 500_000;

/** `hash` is given the file's bytes. */
export function streamFormula(path: string, hash?: Hash): Promise<Chunks> {
  return streamWhole(path, MOST_BYTES, hash);
}

export async function readDimacs(path: string, options: DimacsOptions = {}): Promise<Cnf> {
  return dimacsOf(await streamFormula(path), inputName(path), options);
}

export async function dimacsOf(chunks: Chunks, name: string, options: DimacsOptions = {}): Promise<Cnf> {
  return (await fed(new DimacsParser(name, options), chunks)).finish();
}

export async function readWcnf(path: string, options: DimacsOptions = {}): Promise<Wcnf> {
  return wcnfOf(await streamFormula(path), inputName(path), options);
}

export async function wcnfOf(chunks: Chunks, name: string, options: DimacsOptions = {}): Promise<Wcnf> {
  return (await fed(new WcnfParser(name, options), chunks)).finish();
}

/** A formula's symmetries. `variables` is the number in its header. */
export async function readCycles(path: string, variables: number): Promise<WrittenPermutation[]> {
  const lines: InputLine[] = [];
  for await (const line of readLines(path, CYCLE_LIMITS)) {
    if (lines.push(line) > MOST_CYCLE_LINES)
      throw new InputError(`${line.place}: there are over ${MOST_CYCLE_LINES} lines, the limit`);
  }
  return parsePermutations(lines, variables);
}

async function fed<Parser extends ClauseParser>(parser: Parser, chunks: Chunks): Promise<Parser> {
  for await (const lines of wholeLines(chunks, MOST_LINE_BYTES, (problem) => parser.fail(problem))) parser.feed(lines);
  return parser;
}

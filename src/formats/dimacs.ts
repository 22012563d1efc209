import type { Hash } from 'node:crypto';
import type { Chunks } from './chunks.js';
import { ClauseParser, type DimacsOptions } from './clause-parser.js';
import type { Cnf } from './cnf.js';
import { InputError, quoted } from './input-error.js';
import { inputName, streamWhole } from './text-input.js';

export { type DimacsOptions, LONG_CLAUSE, MAX_VARIABLES, MOST_CLAUSE_LITERALS, RELAXED_HINT } from './clause-parser.js';

/** A literal takes at least two bytes, so their positions fit into 32-bit integers. */
const MOST_BYTES = 2 ** 32;
export const EXPECTED_HEADER = 'expected the header "p cnf VARIABLES CLAUSES"';

export async function readDimacs(path: string, options: DimacsOptions = {}): Promise<Cnf> {
  return dimacsOf(await streamFormula(path), inputName(path), options);
}

/** `hash` is given the file's bytes. */
export function streamFormula(path: string, hash?: Hash): Promise<Chunks> {
  return streamWhole(path, MOST_BYTES, hash);
}

export async function dimacsOf(chunks: Chunks, name: string, options: DimacsOptions = {}): Promise<Cnf> {
  return (await new DimacsParser(name, options).read(chunks)).finish();
}

/** `name` stands for the file in messages. */
export function parseDimacs(bytes: Buffer, name: string, options: DimacsOptions = {}): Cnf {
  const parser = new DimacsParser(name, options);
  parser.feed(bytes);
  return parser.finish();
}

class DimacsParser extends ClauseParser {
  override finish(): Cnf {
    if (!this.pastHeader) throw new InputError(`${this.name}: ${EXPECTED_HEADER}, but the file holds no formula`);
    return super.finish();
  }

  protected readFirstLine(line: string): boolean {
    const header = /^p\s+cnf(?:\s+(\d+)\s+(\d+))?$/.exec(line);
    const problem = `${EXPECTED_HEADER}, found ${quoted(line)}`;
    if (header?.[1] !== undefined) this.declare(header[1], header[2]);
    else if (header !== null || /^-?\d+(\s|$)/.test(line)) this.mismatch(problem);
    else this.fail(/^(p\s+wcnf|h)(\s|$)/.test(line) ? `${problem}: WCNF is for \`isofree maxsat\`` : problem);
    return header !== null;
  }
}

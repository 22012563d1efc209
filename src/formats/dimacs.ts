import type { Cnf } from './cnf.js';
import { InputError } from './input-error.js';
import { inputName, readInput } from './text-input.js';

export const MAX_VARIABLES = 30_000_000;

export interface DimacsOptions {
  /** Reads a file that disagrees with its header, or lacks its last 0, with a warning in place of an error. */
  readonly relaxed?: boolean;
  readonly warn?: (message: string) => void;
}

const NEWLINE = 0x0a;
const RETURN = 0x0d;
const TAB = 0x09;
const SPACE = 0x20;
const PERCENT = 0x25;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
const COMMENT = 0x63;
const HEADER = 0x70;
/** Old DOS editors end a file with this byte. */
const END_OF_FILE = 0x1a;
const QUOTED_BYTES = 40;

export async function readDimacs(path: string, options: DimacsOptions = {}): Promise<Cnf> {
  return parseDimacs(await readInput(path), inputName(path), options);
}

/** `name` stands for the file in messages. */
export function parseDimacs(bytes: Uint8Array, name: string, options: DimacsOptions = {}): Cnf {
  return new DimacsParser(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, options).parse();
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}

class DimacsParser {
  private variables = 0;
  private declaredClauses = 0;
  private clauseCount = 0;
  private readonly literals: Int32Array;
  private size = 0;
  /** Where the last literal starts, for messages. Lines are counted only when one is needed. */
  private lastLiteral = 0;
  private warnedOfVariable = false;

  constructor(
    private readonly bytes: Buffer,
    private readonly name: string,
    private readonly options: DimacsOptions,
  ) {
    // A literal takes at least two bytes. Pages that are never written cost no memory.
    this.literals = new Int32Array((bytes.length >>> 1) + 2);
  }

  parse(): Cnf {
    this.readClauses(this.readHeader());
    if (this.size > 0 && this.literals[this.size - 1] !== 0) {
      this.mismatch(this.lastLiteral, 'the last clause has no closing 0; the file may be cut off');
      this.literals[this.size++] = 0;
      this.clauseCount++;
    }
    if (this.clauseCount < this.declaredClauses) {
      const counts = `the header declares ${this.declaredClauses} clauses, but there are only ${this.clauseCount}`;
      this.mismatch(this.lastLiteral, `${counts}; the file may be cut off`);
    }
    return { variables: this.variables, clauseCount: this.clauseCount, literals: this.literals.subarray(0, this.size) };
  }

  /** Returns the position after the header. */
  private readHeader(): number {
    const bytes = this.bytes;
    let at = 0;
    while (isSpace(bytes[at]) || bytes[at] === COMMENT) at = bytes[at] === COMMENT ? this.endOfLine(at) : at + 1;
    const expected = 'expected the header "p cnf VARIABLES CLAUSES"';
    if (at >= bytes.length) throw new InputError(`${this.name}: ${expected}, but the file holds no formula`);
    const end = this.endOfLine(at);
    const line = bytes.toString('utf8', at, Math.min(end, at + 1000)).trim();
    const header = /^p\s+cnf\s+(\d+)\s+(\d+)$/.exec(line);
    if (header === null) this.fail(at, `${expected}, found ${JSON.stringify(line.slice(0, QUOTED_BYTES))}`);
    this.variables = Number(header[1]);
    this.declaredClauses = Number(header[2]);
    if (this.variables > MAX_VARIABLES) {
      this.fail(at, `the header declares ${header[1]} variables; the limit is ${MAX_VARIABLES}`);
    }
    this.lastLiteral = at;
    return end;
  }

  private readClauses(from: number): void {
    const { bytes, literals } = this;
    const length = bytes.length;
    for (let at = from; at < length; ) {
      const first = bytes[at];
      if (isSpace(first)) {
        at++;
        continue;
      }
      const start = at;
      if (first === MINUS) at++;
      const digits = at;
      let variable = 0;
      while (at < length && bytes[at] >= ZERO && bytes[at] <= NINE) variable = 10 * variable + bytes[at++] - ZERO;
      if (at === digits || (at < length && !isSpace(bytes[at])) || (variable === 0 && first === MINUS)) {
        at = this.skipOther(start);
        continue;
      }
      if (variable > this.variables) this.admitVariable(start, variable);
      literals[this.size++] = first === MINUS ? -variable : variable;
      this.lastLiteral = start;
      if (variable === 0 && this.clauseCount++ === this.declaredClauses) {
        this.mismatch(start, `there are more clauses than the ${this.declaredClauses} that the header declares`);
      }
    }
  }

  /** Passes a comment or the SATLIB ending, and refuses any other word. Returns where to go on. */
  private skipOther(at: number): number {
    const bytes = this.bytes;
    const word = this.wordAt(at);
    let before = at - 1;
    while (bytes[before] === SPACE || bytes[before] === TAB) before--;
    const startsLine = bytes[before] === NEWLINE || bytes[before] === RETURN;
    if (bytes[at] === COMMENT && (startsLine || word === 'c')) return this.endOfLine(at);
    if (bytes[at] === PERCENT || bytes[at] === END_OF_FILE) {
      if (/^\s*0?\s*$/.test(bytes.toString('latin1', at + 1, at + 1000)) && bytes.length - at <= 1000)
        return bytes.length;
    }
    if (bytes[at] === HEADER && word === 'p') this.fail(at, 'a second header');
    return this.fail(at, `expected a literal, found ${JSON.stringify(word)}`);
  }

  private admitVariable(at: number, variable: number): void {
    if (variable > MAX_VARIABLES)
      this.fail(at, `literal ${this.wordAt(at)} is past the limit of ${MAX_VARIABLES} variables`);
    if (!this.warnedOfVariable) {
      this.mismatch(at, `literal ${this.wordAt(at)} is past the ${this.variables} variables that the header declares`);
    }
    this.warnedOfVariable = true;
    this.variables = variable;
  }

  private wordAt(at: number): string {
    return this.bytes.toString('utf8', at, at + QUOTED_BYTES).split(/[ \t-\r]/)[0];
  }

  private endOfLine(from: number): number {
    const bytes = this.bytes;
    let at = from;
    while (at < bytes.length && bytes[at] !== NEWLINE && bytes[at] !== RETURN) at++;
    return at;
  }

  private located(at: number, problem: string): string {
    const bytes = this.bytes;
    let line = 1;
    for (let i = 0; i < at; i++) if (bytes[i] === NEWLINE || (bytes[i] === RETURN && bytes[i + 1] !== NEWLINE)) line++;
    return `${this.name}, line ${line}: ${problem}`;
  }

  private mismatch(at: number, problem: string): void {
    if (!this.options.relaxed) this.fail(at, problem);
    this.options.warn?.(this.located(at, problem));
  }

  private fail(at: number, problem: string): never {
    throw new InputError(this.located(at, problem));
  }
}

import type { Cnf } from './cnf.js';
import { InputError, quoted } from './input-error.js';

export const MAX_VARIABLES = 30_000_000;
/** A longer clause repeats a variable. */
export const MOST_CLAUSE_LITERALS = MAX_VARIABLES;
export const LONG_CLAUSE = `a clause has over ${MOST_CLAUSE_LITERALS} literals, the limit`;
export const RELAXED_HINT = ' (--relaxed reads it as it stands)';

export interface DimacsOptions {
  /** Only warns of a file that lacks its header or last 0, or disagrees with its header. */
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
/** Of a word, a first line that is no header, or the SATLIB ending. */
const MOST_READ_BYTES = 1000;
/** A minus sign and the digits of MAX_VARIABLES. */
const PLAIN_WORD_BYTES = 9;

export function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}

function endsLine(bytes: Buffer, at: number): boolean {
  return bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] !== NEWLINE);
}

function endOfLine(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== NEWLINE && bytes[at] !== RETURN) at++;
  return at;
}

export function wordAt(bytes: Buffer, at: number): string {
  return bytes.toString('utf8', at, at + MOST_READ_BYTES).split(/[ \t-\r]/)[0];
}

/** What DIMACS and WCNF share: comments, a header, and clauses that end in 0. */
export abstract class ClauseParser {
  protected pastHeader = false;
  /** Whether the next word stands before a clause, and goes to `readPrefix`. */
  protected awaitsPrefix = false;
  protected clauseCount = 0;
  /** Of `literals`. */
  protected size = 0;
  protected line = 1;
  private variables = 0;
  /** Whether a variable past the header's is still to be reported. */
  private trustsHeader = false;
  /** -1 where the header has no counts. */
  protected declaredClauses = -1;
  private literals = new Int32Array(0);
  private clauseStart = 0;
  private lastLiteralLine = 1;
  /** The text from a mark that ends the formula. */
  private ending: string | undefined;

  constructor(
    protected readonly name: string,
    private readonly options: DimacsOptions,
  ) {}

  /** Takes whole lines. */
  feed(bytes: Buffer): void {
    let at = this.pastHeader ? 0 : this.readHeader(bytes);
    if (this.ending === undefined && at < bytes.length) {
      this.reserve((bytes.length >>> 1) + 2);
      at = this.readClauses(bytes, at);
    }
    if (this.ending === undefined) return;
    this.ending += bytes.toString('latin1', at, at + MOST_READ_BYTES + 1);
    if (this.ending.length > MOST_READ_BYTES || !/^.\s*0?\s*$/.test(this.ending)) {
      this.fail(`expected a literal, found ${quoted(this.ending.split(/\s/)[0])}`);
    }
  }

  finish(): Cnf {
    this.line = this.lastLiteralLine;
    if (this.isInClause()) {
      this.mismatch('the last clause has no closing 0; the file may be cut off');
      this.literals[this.size++] = 0;
      this.clauseCount++;
    }
    if (this.clauseCount < this.declaredClauses) {
      const counts = `the header declares ${this.declaredClauses} clauses, but there are only ${this.clauseCount}`;
      this.mismatch(`${counts}; the file may be cut off`);
    }
    return { variables: this.variables, clauseCount: this.clauseCount, literals: this.literals.subarray(0, this.size) };
  }

  /** Takes the first line that is no comment. Returns whether it is a header. */
  protected abstract readFirstLine(line: string): boolean;

  /** Returns where the word ends, or `at` if it is no prefix. */
  protected readPrefix(_bytes: Buffer, at: number): number {
    return at;
  }

  protected isInClause(): boolean {
    return this.size > this.clauseStart;
  }

  protected endClause(): void {
    this.clauseStart = this.size;
    if (this.clauseCount++ !== this.declaredClauses) return;
    this.mismatch(`there are more clauses than the ${this.declaredClauses} that the header declares`);
  }

  protected declare(variables: string, clauses: string): void {
    this.trustsHeader = true;
    this.variables = Number(variables);
    this.declaredClauses = Number(clauses);
    if (this.variables > MAX_VARIABLES) {
      this.fail(`the header declares ${variables} variables; the limit is ${MAX_VARIABLES}`);
    }
  }

  fail(problem: string): never {
    throw new InputError(`${this.name}, line ${this.line}: ${problem}`);
  }

  protected mismatch(problem: string): void {
    if (!this.options.relaxed) this.fail(problem + RELAXED_HINT);
    this.options.warn?.(`${this.name}, line ${this.line}: ${problem}`);
  }

  /** Returns where the clauses start. */
  private readHeader(bytes: Buffer): number {
    let at = 0;
    while (isSpace(bytes[at]) || bytes[at] === COMMENT) {
      if (endsLine(bytes, at)) this.line++;
      at = bytes[at] === COMMENT ? endOfLine(bytes, at) : at + 1;
    }
    if (at >= bytes.length) return at;
    this.pastHeader = true;
    this.lastLiteralLine = this.line;
    const end = endOfLine(bytes, at);
    // A header that is cut short could lose its last number.
    const line = bytes.toString('utf8', at, bytes[at] === HEADER ? end : Math.min(end, at + MOST_READ_BYTES)).trim();
    return this.readFirstLine(line) ? end : at;
  }

  /** Pages that are never written cost no memory. */
  private reserve(extra: number): void {
    if (this.size + extra <= this.literals.length) return;
    const grown = new Int32Array(Math.max(this.size + extra, 2 * this.size));
    grown.set(this.literals.subarray(0, this.size));
    this.literals = grown;
  }

  /** Returns where it stopped: at the end of the bytes, or of the formula. */
  private readClauses(bytes: Buffer, from: number): number {
    const literals = this.literals;
    const length = bytes.length;
    for (let at = from; at < length; ) {
      const first = bytes[at];
      if (isSpace(first)) {
        if (first !== SPACE && endsLine(bytes, at)) this.line++;
        at++;
        continue;
      }
      const start = at;
      if (!this.awaitsPrefix) at = this.readPlainWords(bytes, start);
      if (at > start) continue;
      if (this.awaitsPrefix) {
        at = this.readPrefix(bytes, start);
        if (at > start) this.lastLiteralLine = this.line;
        else at = this.skipOther(bytes, start);
        if (this.ending !== undefined) return at;
        continue;
      }
      if (first === MINUS) at++;
      const digits = at;
      let variable = 0;
      while (at < length && bytes[at] >= ZERO && bytes[at] <= NINE) variable = 10 * variable + bytes[at++] - ZERO;
      if (at === digits || (at < length && !isSpace(bytes[at])) || (variable === 0 && first === MINUS)) {
        at = this.skipOther(bytes, start);
        if (this.ending !== undefined) return at;
        continue;
      }
      if (variable > this.variables) this.admitVariable(bytes, start, variable);
      literals[this.size++] = first === MINUS ? -variable : variable;
      this.lastLiteralLine = this.line;
      if (variable === 0) this.endClause();
      else if (this.size - this.clauseStart > MOST_CLAUSE_LITERALS) this.fail(LONG_CLAUSE);
    }
    return length;
  }

  /**
   * The fast way through nearly all of a file: literals within the header's range, each before a space or a line feed.
   * Returns where it stopped, at the start of any other word.
   */
  private readPlainWords(bytes: Buffer, from: number): number {
    const { literals, variables } = this;
    let { size, line, lastLiteralLine } = this;
    let start = from;
    for (const last = bytes.length - PLAIN_WORD_BYTES; start < last; ) {
      const minus = Number(bytes[start] === MINUS);
      let at = start + minus;
      let variable = bytes[at] - ZERO;
      if (variable < minus || variable > 9) break;
      let byte = bytes[++at];
      for (; byte >= ZERO && byte <= NINE && at - start < PLAIN_WORD_BYTES; byte = bytes[++at])
        variable = 10 * variable + byte - ZERO;
      if ((byte !== SPACE && byte !== NEWLINE) || variable > variables) break;
      if (size - this.clauseStart >= MOST_CLAUSE_LITERALS) break;
      literals[size++] = (variable ^ -minus) + minus;
      lastLiteralLine = line;
      start = at + 1;
      if (variable === 0) {
        this.size = size;
        this.line = line;
        this.endClause();
      }
      if (byte === NEWLINE) line++;
      if (this.awaitsPrefix) break;
    }
    this.size = size;
    this.line = line;
    this.lastLiteralLine = lastLiteralLine;
    return start;
  }

  /** Passes a comment, notes the SATLIB ending, and refuses any other word. Returns where to go on. */
  private skipOther(bytes: Buffer, at: number): number {
    let before = at - 1;
    while (bytes[before] === SPACE || bytes[before] === TAB) before--;
    const startsLine = before < 0 || bytes[before] === NEWLINE || bytes[before] === RETURN;
    if (bytes[at] === COMMENT && (startsLine || at + 1 === bytes.length || isSpace(bytes[at + 1]))) {
      return endOfLine(bytes, at);
    }
    if (bytes[at] === PERCENT || bytes[at] === END_OF_FILE) {
      this.ending = '';
      return at;
    }
    const word = wordAt(bytes, at);
    if (bytes[at] === HEADER && word === 'p') this.fail('a second header, or one after a clause');
    return this.fail(`expected ${this.awaitsPrefix ? 'a weight or "h"' : 'a literal'}, found ${quoted(word)}`);
  }

  private admitVariable(bytes: Buffer, at: number, variable: number): void {
    if (variable > MAX_VARIABLES) {
      this.fail(`literal ${quoted(wordAt(bytes, at))} is past the limit of ${MAX_VARIABLES} variables`);
    }
    if (this.trustsHeader) {
      this.mismatch(`literal ${wordAt(bytes, at)} is past the ${this.variables} variables that the header declares`);
    }
    this.trustsHeader = false;
    this.variables = variable;
  }
}

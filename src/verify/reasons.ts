import { reject } from './rejection.js';

const NEWLINE = 0x0a;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
/** So that every argument is a 32-bit integer. */
const MOST_DIGITS = 9;

/** Steps through a `reasons` file, which has millions of lines, mostly without making strings. */
export class ReasonReader {
  /** The first word of the current line. */
  rule = '';
  private readonly args: number[] = [];
  /** Where the current line's first word ends, and where the line does. */
  private wordEnd = 0;
  private lineEnd = -1;

  constructor(
    private readonly bytes: Buffer,
    private readonly knownRules: readonly string[],
  ) {}

  /** Moves to the next line. Returns false if there is none. */
  next(): boolean {
    const bytes = this.bytes;
    const start = this.lineEnd + 1;
    if (start >= bytes.length) return false;
    let at = start;
    while (at < bytes.length && bytes[at] !== SPACE && bytes[at] !== NEWLINE) at++;
    this.wordEnd = at;
    while (at < bytes.length && bytes[at] !== NEWLINE) at++;
    this.lineEnd = at;
    if (!this.isWord(start, this.rule)) {
      this.rule =
        this.knownRules.find((rule) => this.isWord(start, rule)) ?? bytes.toString('utf8', start, this.wordEnd);
    }
    return true;
  }

  /** What follows the rule. */
  text(): string {
    return this.bytes.toString('utf8', this.wordEnd + 1, this.lineEnd);
  }

  /** The integers that follow the rule. The array is reused. */
  integers(): readonly number[] {
    const { bytes, args, lineEnd } = this;
    let count = 0;
    for (let at = this.wordEnd; at < lineEnd; ) {
      const negative = bytes[++at] === MINUS;
      const start = negative ? ++at : at;
      let value = 0;
      while (at < lineEnd && bytes[at] >= ZERO && bytes[at] <= NINE) value = 10 * value + bytes[at++] - ZERO;
      if (at === start || at > start + MOST_DIGITS || (at < lineEnd && bytes[at] !== SPACE)) {
        reject(`the arguments of rule "${this.rule}" must be integers, each after one space`);
      }
      args[count++] = negative ? 0 - value : value;
    }
    if (args.length !== count) args.length = count;
    return args;
  }

  private isWord(start: number, word: string): boolean {
    if (word.length !== this.wordEnd - start) return false;
    for (let i = 0; i < word.length; i++) if (this.bytes[start + i] !== word.charCodeAt(i)) return false;
    return true;
  }
}

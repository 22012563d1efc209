import { quoted } from '../../../formats/input-error.js';
import { PastLimit } from '../../../verify/proof-syntax.js';
import { Rejection } from '../../../verify/rejection.js';
import { fromBig, type Integer } from '../constraints/integer.js';
import { EMPTY_HASH, hashWith } from './names.js';
import type { Vocabulary } from './vocabulary.js';

/** `letter` is a word of one character, which is no variable. `end` is that of the piece. */
export type Token = 'number' | 'word' | 'letter' | '~word' | 'label' | 'end' | 'other' | Sign;
type Sign = ';' | ':' | '+' | '-' | '*' | '~' | '#' | '->' | '>=' | '<=' | '=' | '==>' | '<==';

export class Malformed extends Rejection {}

const MOST_NAMES = 100_000_000;
/** So many always fit into 31 bits. */
const SMALL_DIGITS = 9;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const AT = 0x40;
const X = 0x78;
const TILDE = 0x7e;

const isDigit = byteTable(/\d/);
const startsName = byteTable(/[A-Za-z_$]/);
const isInName = byteTable(/[\w^[\]{}-]/);
/** The longest first. */
const SIGNS: readonly Sign[] = [';', ':', '+', '*', '>=', '->', '-', '~', '#', '<==', '<=', '==>', '='];

function byteTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

/** Reads the tokens of OPB and of proofs, from pieces that do not split any. It is always one token ahead. */
export class Scanner {
  token: Token = 'end';
  /** Of a number. */
  value: Integer = 0;
  /** The variable of a word, or the number of a label. */
  name = 0;
  line = 1;
  private bytes: Buffer = Buffer.alloc(0);
  private start = 0;
  private at = 0;

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly commentMark: number,
  ) {}

  /** The piece must end with a byte that no name or number holds. */
  feed(piece: Buffer): void {
    this.bytes = piece;
    this.at = 0;
    this.advance();
  }

  advance(): void {
    const { bytes } = this;
    const at = this.skipSpace();
    this.start = this.at = at;
    if (at === bytes.length) this.token = 'end';
    else if (isDigit[bytes[at]]) this.readNumber(at);
    else if (startsName[bytes[at]]) this.token = this.readWord(at) ? 'word' : 'letter';
    else if (bytes[at] === TILDE && startsName[bytes[at + 1]]) this.token = this.readWord(at + 1) ? '~word' : 'other';
    else if ((bytes[at] === PLUS || bytes[at] === MINUS) && isDigit[bytes[at + 1]]) this.readNumber(at + 1);
    else if (bytes[at] === AT && isInName[bytes[at + 1]]) this.readLabel(at);
    else this.readSign(at);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Passes the token, if it is this one. */
  skip(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  require(token: Token): void {
    if (!this.skip(token)) this.expected(`"${token}"`);
  }

  /** The text of a word or letter, or else ''. */
  word(): string {
    return this.token === 'word' || this.token === 'letter' ? this.vocabulary.nameOf(this.name) : '';
  }

  skipWord(word: string): boolean {
    return this.word() === word && this.skip(this.token);
  }

  requireWord(word: string): void {
    if (!this.skipWord(word)) this.expected(`"${word}"`);
  }

  expected(what: string): never {
    const text = this.bytes.toString('utf8', this.start, this.start + 100).split(/[ \t-\r]/)[0];
    throw new Malformed(
      `expected ${what}, ${this.token === 'end' ? 'but the file is cut off' : `found ${quoted(text)}`}`,
    );
  }

  protected allowsComment(): boolean {
    return true;
  }

  private skipSpace(): number {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === SPACE || byte === TAB) continue;
      if (byte === NEWLINE) this.line++;
      else if (byte === RETURN) this.line += bytes[at + 1] === NEWLINE ? 0 : 1;
      else if (byte !== this.commentMark || !this.allowsComment()) break;
      else while (at + 1 < bytes.length && bytes[at + 1] !== NEWLINE && bytes[at + 1] !== RETURN) at++;
    }
    return at;
  }

  private readNumber(digits: number): void {
    const { bytes } = this;
    let [at, value] = [digits, 0];
    for (; isDigit[bytes[at]]; at++) value = (10 * value + bytes[at] - ZERO) | 0;
    if (at - digits > SMALL_DIGITS) this.value = fromBig(BigInt(bytes.toString('latin1', this.start, at)));
    else this.value = bytes[this.start] === MINUS ? 0 - value : value;
    this.token = isInName[bytes[at]] ? 'other' : 'number';
    this.at = at;
  }

  /** Returns whether it is long enough for a variable. */
  private readWord(start: number): boolean {
    const { bytes, vocabulary } = this;
    if (bytes[start] === X && bytes[start + 1] !== ZERO && this.readNumbered(start + 1)) return true;
    const hash = this.passName(start);
    this.name = vocabulary.numbered + 1 + vocabulary.words.numberOf(bytes, start, this.at, hash);
    if (this.name > MOST_NAMES) throw new PastLimit(`there are over ${MOST_NAMES} variables, the limit`);
    return this.at > start + 1;
  }

  private readNumbered(digits: number): boolean {
    const { bytes } = this;
    let [at, value] = [digits, 0];
    for (; isDigit[bytes[at]] && at < digits + SMALL_DIGITS; at++) value = 10 * value + bytes[at] - ZERO;
    this.name = value;
    this.at = at;
    return value >= 1 && value <= this.vocabulary.numbered && !isInName[bytes[at]];
  }

  private readLabel(start: number): void {
    const { labels, labelled } = this.vocabulary;
    const hash = this.passName(start);
    this.name = labels.numberOf(this.bytes, start, this.at, hash);
    if (this.name > MOST_NAMES) throw new PastLimit(`there are over ${MOST_NAMES} labels, the limit`);
    if (this.name === labelled.length) labelled.push(0);
    this.token = 'label';
  }

  /** Returns its hash. */
  private passName(start: number): number {
    const { bytes } = this;
    let [at, hash] = [start + 1, hashWith(EMPTY_HASH, bytes[start])];
    for (; isInName[bytes[at]]; at++) hash = hashWith(hash, bytes[at]);
    this.at = at;
    return hash;
  }

  private readSign(start: number): void {
    for (const sign of SIGNS) {
      let length = 0;
      while (length < sign.length && this.bytes[start + length] === sign.charCodeAt(length)) length++;
      if (length < sign.length) continue;
      this.token = sign;
      this.at = start + length;
      return;
    }
    this.token = 'other';
  }
}

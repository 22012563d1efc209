// Reads a proof's numbers, from text or from bytes. What they mean is up to DRAT's grammar, or LRAT's.
import { MAX_VARIABLES } from '../formats/dimacs.js';
import { Rejection, reject } from './rejection.js';

export interface ProofParser {
  /** A chunk may end anywhere. */
  feed(chunk: Uint8Array): void;
  finish(): void;
  /** Throws a `PastLimit` that says where. */
  refuse(problem: string): never;
  /** Rejects the proof as malformed, and says where. */
  fail(problem: string): never;
}

/** Puts the steps of one format together from their numbers. */
export interface Grammar {
  /** What messages call the proof, and one of its numbers. */
  readonly name: string;
  readonly noun: string;
  /** The greatest number, and what to say of a greater one. */
  readonly most: number;
  readonly pastLimit: string;
  take(number: number, parser: ProofParser): void;
  /** Returns false where a "d" cannot stand. */
  beginDeletion(): boolean;
  isBetweenSteps(): boolean;
  refuseLongStep(parser: ProofParser): void;
}

/** In a certificate this is a fault like any other. A user's proof may be right, and only too large. */
export class PastLimit extends Rejection {}

export const ADD = 0x61;
export const DELETE = 0x64;
/** A solver's comments, status and values, which come with a proof that is piped from it. */
export const SOLVER_LINES = [0x63, 0x73, 0x76];
const CUT_OFF = 'the proof is cut off in the middle of a step';
export const PAST_LIMIT = `a variable is past the limit of ${MAX_VARIABLES}`;

const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;

export class TextScanner implements ProofParser {
  private inComment = false;
  private negative = false;
  /** The digits read so far, or -1 between numbers. */
  private value = -1;
  private line = 1;

  constructor(private readonly grammar: Grammar) {}

  feed(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.inComment) this.inComment = byte !== NEWLINE && byte !== RETURN;
      else if (byte >= ZERO && byte <= NINE) this.digit(byte - ZERO);
      else if (byte === SPACE || (byte >= TAB && byte <= RETURN)) this.endWord();
      else this.mark(byte);
      if (byte === NEWLINE) this.line++;
    }
    this.grammar.refuseLongStep(this);
  }

  finish(): void {
    if (!this.negative) this.endWord();
    if (this.negative || !this.grammar.isBetweenSteps()) reject(CUT_OFF);
  }

  refuse(problem: string): never {
    throw new PastLimit(`line ${this.line} of the ${this.grammar.name}: ${problem}`);
  }

  fail(problem: string): never {
    return reject(`line ${this.line} of the ${this.grammar.name} is malformed: ${problem}`);
  }

  private digit(digit: number): void {
    const value = this.value < 0 ? digit : 10 * this.value + digit;
    if (value > this.grammar.most) this.refuse(this.grammar.pastLimit);
    this.value = value;
  }

  private mark(byte: number): void {
    const startsWord = this.value < 0 && !this.negative;
    if (startsWord && byte === MINUS) this.negative = true;
    else if (startsWord && SOLVER_LINES.includes(byte) && this.grammar.isBetweenSteps()) this.inComment = true;
    else if (!(startsWord && byte === DELETE && this.grammar.beginDeletion())) {
      this.fail(`unexpected character ${JSON.stringify(String.fromCharCode(byte))}`);
    }
  }

  private endWord(): void {
    const { value, negative } = this;
    if (negative && value <= 0) this.fail('a minus sign has no variable');
    if (value >= 0) this.grammar.take(negative ? -value : value, this);
    this.value = -1;
    this.negative = false;
  }
}

/** A step starts with "a" or "d". A number is twice its size, plus 1 if negative, in groups of 7 bits from the lowest. */
export class BinaryScanner implements ProofParser {
  /** The first byte of the step or line, or 0 between them. */
  private kind = 0;
  private code = 0;
  private shift = 0;
  private steps = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly skipsSolverLines: boolean,
  ) {}

  feed(chunk: Uint8Array): void {
    const { grammar } = this;
    const mostCode = 2 * grammar.most + 1;
    const lastShift = 7 * Math.floor((31 - Math.clz32(mostCode)) / 7);
    let { kind, code, shift } = this;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (kind !== ADD && kind !== DELETE) {
        if (kind === 0) kind = this.begin(byte);
        else if (byte === NEWLINE) kind = 0;
        continue;
      }
      // Tested before the shift, which could overflow.
      if (shift === lastShift && byte > mostCode >> lastShift) this.refuse(grammar.pastLimit);
      code |= (byte & 0x7f) << shift;
      if (byte > 0x7f) {
        shift += 7;
        continue;
      }
      if (code > mostCode) this.refuse(grammar.pastLimit);
      if (code === 1) this.fail(`a ${grammar.noun} is -0`);
      grammar.take(code & 1 ? -(code >> 1) : code >> 1, this);
      if (code === 0 && grammar.isBetweenSteps()) {
        kind = 0;
        this.steps++;
      }
      code = shift = 0;
    }
    this.kind = kind;
    this.code = code;
    this.shift = shift;
    grammar.refuseLongStep(this);
  }

  finish(): void {
    if (this.kind === ADD || this.kind === DELETE) reject(CUT_OFF);
  }

  refuse(problem: string): never {
    throw new PastLimit(`step ${this.steps + 1} of the binary ${this.grammar.name}: ${problem}`);
  }

  fail(problem: string): never {
    return reject(`step ${this.steps + 1} of the binary ${this.grammar.name} is malformed: ${problem}`);
  }

  private begin(byte: number): number {
    if (byte === ADD || (byte === DELETE && this.grammar.beginDeletion())) return byte;
    if (this.skipsSolverLines && SOLVER_LINES.includes(byte)) return byte;
    return this.fail('it starts with neither "a" nor "d"');
  }
}

import { LONG_CLAUSE, MAX_VARIABLES, MOST_CLAUSE_LITERALS } from '../../formats/dimacs.js';
import { Rejection, reject } from '../rejection.js';
import { IntList } from './int-list.js';

/** Takes the steps of a proof. The literals are signed, and the array is reused. */
export interface StepSink {
  step(isDeletion: boolean, literals: Int32Array, size: number): void;
}

export interface ProofParser {
  /** A chunk may end anywhere. */
  feed(chunk: Uint8Array): void;
  finish(): void;
  /** Throws a `PastLimit` that says where. */
  refuse(problem: string): never;
}

/** In a certificate this is a fault like any other. A user's proof may be right, and only too large. */
export class PastLimit extends Rejection {}

/** How much of a proof `isBinaryProof` should see. */
export const PROOF_HEAD_BYTES = 1 << 20;

const ADD = 0x61;
const DELETE = 0x64;
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
/** A solver's comments, status and values, which come with a proof that is piped from it. */
const SOLVER_LINES = [0x63, 0x73, 0x76];
const CUT_OFF = 'the proof is cut off in the middle of a step';
const PAST_LIMIT = `a variable is past the limit of ${MAX_VARIABLES}`;

/** A binary step ends with a zero byte, which text never holds. */
export function isBinaryProof(head: Uint8Array): boolean {
  const steps = withoutSolverLines(head);
  return steps[0] === ADD || (steps[0] === DELETE && steps.includes(0));
}

/** From the first step on. */
export function withoutSolverLines(head: Uint8Array): Uint8Array {
  let at = 0;
  while (SOLVER_LINES.includes(head[at])) at = head.indexOf(NEWLINE, at) + 1 || head.length;
  return head.subarray(at);
}

export class BinaryParser implements ProofParser {
  private readonly clause = new IntList();
  /** The first byte of the step or line, or 0 between them. */
  private kind = 0;
  private code = 0;
  private shift = 0;
  private steps = 0;

  constructor(
    private readonly sink: StepSink,
    private readonly skipsSolverLines = false,
  ) {}

  feed(chunk: Uint8Array): void {
    const clause = this.clause;
    let { kind, code, shift } = this;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (kind !== ADD && kind !== DELETE) {
        if (kind === 0) kind = this.checkedKind(byte);
        else if (byte === NEWLINE) kind = 0;
        continue;
      }
      // A literal is twice its variable, plus 1 if negative, in groups of 7 bits from the lowest.
      code |= (byte & 0x7f) << shift;
      if (byte > 0x7f) {
        shift += 7;
        if (shift > 21) this.refuse(PAST_LIMIT);
        continue;
      }
      if (code === 0) {
        this.sink.step(kind === DELETE, clause.data, clause.size);
        this.steps++;
        kind = clause.size = 0;
      } else {
        const variable = code >> 1;
        if (variable === 0) this.fail('a literal is -0');
        if (variable > MAX_VARIABLES) this.refuse(PAST_LIMIT);
        clause.push(code & 1 ? -variable : variable);
      }
      code = shift = 0;
    }
    this.kind = kind;
    this.code = code;
    this.shift = shift;
    if (clause.size > MOST_CLAUSE_LITERALS) this.refuse(LONG_CLAUSE);
  }

  finish(): void {
    if (this.kind === ADD || this.kind === DELETE) reject(CUT_OFF);
  }

  refuse(problem: string): never {
    throw new PastLimit(`step ${this.steps + 1} of the binary proof: ${problem}`);
  }

  private checkedKind(byte: number): number {
    if (byte === ADD || byte === DELETE || (this.skipsSolverLines && SOLVER_LINES.includes(byte))) return byte;
    return this.fail('it starts with neither "a" nor "d"');
  }

  private fail(problem: string): never {
    return reject(`step ${this.steps + 1} of the binary proof is malformed: ${problem}`);
  }
}

export class TextParser implements ProofParser {
  private readonly clause = new IntList();
  private isDeletion = false;
  private inComment = false;
  private negative = false;
  /** The digits read so far, or -1 between numbers. */
  private variable = -1;
  private line = 1;

  constructor(private readonly sink: StepSink) {}

  feed(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.inComment) this.inComment = byte !== NEWLINE && byte !== RETURN;
      else if (byte >= ZERO && byte <= NINE) this.digit(byte - ZERO);
      else if (byte === SPACE || (byte >= TAB && byte <= RETURN)) this.endWord();
      else this.mark(byte);
      if (byte === NEWLINE) this.line++;
    }
    if (this.clause.size > MOST_CLAUSE_LITERALS) this.refuse(LONG_CLAUSE);
  }

  finish(): void {
    if (!this.negative) this.endWord();
    if (this.negative || this.isDeletion || this.clause.size > 0) reject(CUT_OFF);
  }

  refuse(problem: string): never {
    throw new PastLimit(`line ${this.line} of the proof: ${problem}`);
  }

  private digit(value: number): void {
    this.variable = this.variable < 0 ? value : 10 * this.variable + value;
    if (this.variable > MAX_VARIABLES) this.refuse(PAST_LIMIT);
  }

  private mark(byte: number): void {
    const startsWord = this.variable < 0 && !this.negative;
    const startsStep = startsWord && this.clause.size === 0 && !this.isDeletion;
    if (byte === MINUS && startsWord) this.negative = true;
    else if (byte === DELETE && startsStep) this.isDeletion = true;
    else if (startsStep && SOLVER_LINES.includes(byte)) this.inComment = true;
    else this.fail(`unexpected character ${JSON.stringify(String.fromCharCode(byte))}`);
  }

  private endWord(): void {
    const { clause, variable, negative } = this;
    if (variable > 0) clause.push(negative ? -variable : variable);
    else if (negative) this.fail('a minus sign has no variable');
    else if (variable === 0) {
      this.sink.step(this.isDeletion, clause.data, clause.size);
      this.isDeletion = false;
      clause.size = 0;
    }
    this.variable = -1;
    this.negative = false;
  }

  private fail(problem: string): never {
    return reject(`line ${this.line} of the proof is malformed: ${problem}`);
  }
}

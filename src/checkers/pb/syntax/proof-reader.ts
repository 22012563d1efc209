import { quoted } from '../../../formats/input-error.js';
import { Rejection, reject } from '../../../verify/rejection.js';
import { NO_LABEL, Reader } from './reader.js';
import type { Vocabulary } from './vocabulary.js';

/** A parser that yields whenever it needs the next piece of the file. That happens only after a semicolon. */
export type Reading<Result = void> = Generator<void, Result, void>;

/** The proof may be right, but this checker does not know a part of it. */
export class NotRead extends Rejection {}

export const PROOF_COMMENT = 0x25;

const LABELLED_RULES = new Set('pol rup pbc e i ia a red dom soli solx obji'.split(' '));
const OTHER_KEYWORDS = new Set(
  `del delc deld obju load_order core setlvl wiplvl strengthening_to_core sol def_order f eobj start_time end_time is_deleted
  fail output conclusion end qed proofgoal scope subproof vars spec def transitivity reflexivity proof`.split(/\s+/),
);

/** Reads a proof statement by statement. */
export class ProofReader extends Reader {
  isAtLastPiece = false;
  /** Where the current statement starts, its first word, and its label. */
  statementLine = 1;
  rule = '';
  ruleLabel = NO_LABEL;
  statements = 0;

  constructor(vocabulary: Vocabulary) {
    super(vocabulary, PROOF_COMMENT);
  }

  needsPiece(): boolean {
    return this.token === 'end' && !this.isAtLastPiece;
  }

  /** Passes the first word of a statement, and any label before it. */
  beginStatement(): string {
    this.statementLine = this.line;
    this.statements++;
    if (this.is('end')) reject('the proof is cut off before its lines "output", "conclusion" and "end"');
    this.ruleLabel = this.label();
    this.rule = this.word() || this.expected('a rule');
    this.advance();
    if (this.ruleLabel !== NO_LABEL && OTHER_KEYWORDS.has(this.rule)) reject(`"${this.rule}" cannot have a label`);
    return this.rule;
  }

  /** Passes `: subproof`, if a colon comes. */
  skipSubproofStart(): boolean {
    if (!this.skip(':')) return false;
    this.requireWord('subproof');
    return true;
  }

  *endStatement(): Reading {
    this.require(';');
    while (this.needsPiece()) yield;
    this.statementLine = this.line;
  }

  /** `end;` or `end NAME;`. */
  *end(name: string): Reading {
    this.requireWord('end');
    this.skipWord(name);
    yield* this.endStatement();
  }

  /** For a statement that its place does not allow. */
  refuseRule(): never {
    const { rule } = this;
    if (this.token === 'end') this.expected('the rest of a statement');
    if (LABELLED_RULES.has(rule) || OTHER_KEYWORDS.has(rule)) reject(`"${rule}" cannot stand here`);
    throw new NotRead(`verify does not know the rule ${quoted(rule)}`);
  }
}

import { LONG_CLAUSE, MAX_VARIABLES, MOST_CLAUSE_LITERALS } from '../../formats/dimacs.js';
import {
  ADD,
  BinaryScanner,
  DELETE,
  type Grammar,
  PAST_LIMIT,
  type ProofParser,
  SOLVER_LINES,
  TextScanner,
} from '../proof-syntax.js';
import { IntList } from './int-list.js';

/** Takes the steps of a proof. The literals are signed, and the array is reused. */
export interface StepSink {
  step(isDeletion: boolean, literals: Int32Array, size: number): void;
}

/** How much of a proof `isBinaryProof` should see. */
export const PROOF_HEAD_BYTES = 1 << 20;

const NEWLINE = 0x0a;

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

/** A step is its literals, and 0. */
class DratGrammar implements Grammar {
  readonly name = 'proof';
  readonly noun = 'literal';
  readonly most = MAX_VARIABLES;
  readonly pastLimit = PAST_LIMIT;
  private readonly clause = new IntList();
  private isDeletion = false;

  constructor(private readonly sink: StepSink) {}

  take(literal: number): void {
    const { clause } = this;
    if (literal !== 0) {
      clause.push(literal);
    } else {
      this.sink.step(this.isDeletion, clause.data, clause.size);
      this.isDeletion = false;
      clause.size = 0;
    }
  }

  beginDeletion(): boolean {
    if (!this.isBetweenSteps()) return false;
    this.isDeletion = true;
    return true;
  }

  isBetweenSteps(): boolean {
    return this.clause.size === 0 && !this.isDeletion;
  }

  refuseLongStep(parser: ProofParser): void {
    if (this.clause.size > MOST_CLAUSE_LITERALS) parser.refuse(LONG_CLAUSE);
  }
}

export class BinaryParser extends BinaryScanner {
  constructor(sink: StepSink, skipsSolverLines = false) {
    super(new DratGrammar(sink), skipsSolverLines);
  }
}

export class TextParser extends TextScanner {
  constructor(sink: StepSink) {
    super(new DratGrammar(sink));
  }
}

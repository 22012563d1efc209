import { MAX_VARIABLES } from '../../formats/dimacs.js';
import { IntList } from '../drat/int-list.js';
import { BinaryScanner, type Grammar, PAST_LIMIT, type ProofParser, TextScanner } from '../proof-syntax.js';

/** Takes the steps of a proof. The lists are reused. */
export interface LratSink {
  /** A negative hint names a candidate of a RAT step, and the hints up to the next such are for that clause. */
  lemma(id: number, literals: IntList, hints: IntList): void;
  deletion(ids: IntList): void;
}

/** So that twice a number is still a 32-bit integer. */
const MOST_ID = 1_000_000_000;
const MOST_STEP_NUMBERS = 100_000_000;
const LONG_STEP = `a step has over ${MOST_STEP_NUMBERS} numbers, the limit`;

// What the next number is.
const ID = 0;
const LITERAL = 1;
const HINT = 2;
const DELETED = 3;

/** A lemma is its id, its literals, 0, its hints, and 0. A deletion is "d", the ids, and 0. */
class LratGrammar implements Grammar {
  readonly name = 'LRAT proof';
  readonly noun = 'number';
  readonly most = MOST_ID;
  readonly pastLimit = `a number is past the limit of ${MOST_ID}`;
  private expected = ID;
  private readonly literals = new IntList();
  /** Hints, or what is deleted. */
  private readonly ids = new IntList();
  private id = 0;

  constructor(
    private readonly sink: LratSink,
    private readonly deletionStandsFor: typeof ID | typeof LITERAL,
  ) {}

  take(number: number, parser: ProofParser): void {
    if (this.expected === ID) {
      if (number <= 0) parser.fail("it does not start with a clause's number");
      this.id = number;
      this.expected = LITERAL;
    } else if (this.expected === LITERAL) {
      if (Math.abs(number) > MAX_VARIABLES) parser.refuse(PAST_LIMIT);
      if (number === 0) this.expected = HINT;
      else this.literals.push(number);
    } else if (number === 0) {
      this.end();
    } else {
      if (number < 0 && this.expected === DELETED) parser.fail('it deletes a negative number');
      this.ids.push(number);
    }
  }

  beginDeletion(): boolean {
    if (this.expected !== this.deletionStandsFor || this.literals.size > 0) return false;
    this.expected = DELETED;
    return true;
  }

  isBetweenSteps(): boolean {
    return this.expected === ID;
  }

  refuseLongStep(parser: ProofParser): void {
    if (this.literals.size + this.ids.size > MOST_STEP_NUMBERS) parser.refuse(LONG_STEP);
  }

  private end(): void {
    if (this.expected === HINT) this.sink.lemma(this.id, this.literals, this.ids);
    else this.sink.deletion(this.ids);
    this.literals.size = this.ids.size = 0;
    this.expected = ID;
  }
}

export class BinaryLratParser extends BinaryScanner {
  constructor(sink: LratSink, skipsSolverLines = false) {
    super(new LratGrammar(sink, ID), skipsSolverLines);
  }
}

/** Here a deletion starts with a number that means nothing. */
export class TextLratParser extends TextScanner {
  constructor(sink: LratSink) {
    super(new LratGrammar(sink, LITERAL));
  }
}

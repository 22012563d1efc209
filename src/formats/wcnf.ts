import { ClauseParser, isSpace, wordAt } from './clause-parser.js';
import type { Cnf } from './cnf.js';
import { EXPECTED_HEADER } from './dimacs.js';
import { InputError, quoted } from './input-error.js';

export interface SoftClause {
  /** Among all clauses, from 1. */
  readonly number: number;
  /** The place of its first literal in `literals`. */
  readonly start: number;
  readonly weight: bigint;
}

/** A MaxSAT formula: all clauses as they were written, and which of them are soft, in order. */
export interface Wcnf extends Cnf {
  readonly softs: readonly SoftClause[];
  /** It was given in DIMACS. */
  readonly isUnweighted?: boolean;
}

/** A formula in DIMACS does not say that it is meant as MaxSAT, so a proof of its cost says so, in this comment. */
export const UNWEIGHTED_NOTE = '% Unweighted MaxSAT: each clause is soft, with weight 1.';

const MOST_WEIGHT = 2n ** 63n;
const MOST_SOFT_CLAUSES = 5_000_000;
/** Enough for a TOP above any sum of weights. */
const MOST_DIGITS = 100;
const LONG_LIST = `there are over ${MOST_SOFT_CLAUSES} soft clauses, the limit`;
const NAMED_CNF = `its name says CNF, so ${EXPECTED_HEADER}: add it, or end the name in .wcnf if each line starts with a weight`;
/** Programs that hold weights as floating-point numbers write `3.0` and `1e+06`. */
const DECIMAL = /^(\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const HARD = 0x68;
const ZERO = 0x30;
const NINE = 0x39;

/** The format that the ending of a file's name stands for. */
export function formatInName(path: string): 'cnf' | 'wcnf' | 'opb' | undefined {
  const ending = /\.(w?cnf|dimacs|opb)(\.(gz|xz|lzma|bz2|zst))?$/i.exec(path)?.[1].toLowerCase();
  return ending === 'dimacs' ? 'cnf' : (ending as 'cnf' | 'wcnf' | 'opb' | undefined);
}

/** DIMACS as the MaxSAT Evaluations read it. */
export function unweighted(cnf: Cnf, name: string): Wcnf {
  if (cnf.clauseCount > MOST_SOFT_CLAUSES) throw new InputError(`${name}: ${LONG_LIST}`);
  const softs: SoftClause[] = [];
  for (let start = 0; start < cnf.literals.length; start = cnf.literals.indexOf(0, start) + 1) {
    softs.push({ number: softs.length + 1, start, weight: 1n });
  }
  return { ...cnf, softs, isUnweighted: true };
}

/** Reads the format with a header, the one since 2022, and DIMACS. */
export class WcnfParser extends ClauseParser {
  protected override awaitsPrefix = true;
  private readonly softs: SoftClause[] = [];
  private header: string | undefined;
  /** A clause of this weight or more is hard. */
  private top: bigint | undefined;
  /** Where the latest clause starts. */
  private clauseLine = 0;
  private hasHard = false;
  private hasOddLayout = false;

  override finish(): Wcnf {
    const cnf = super.finish();
    if (this.header === 'cnf') return unweighted(cnf, this.name);
    if (this.mayBeDimacs()) throw new InputError(`${this.name}: ${NAMED_CNF}`);
    return { ...cnf, softs: this.softs };
  }

  protected readFirstLine(line: string): boolean {
    if (!line.startsWith('p')) return false;
    const [, header, variables, clauses, top] = /^p\s+(w?cnf)(?:\s+(\d+)\s+(\d+)(?:\s+(\S+))?)?$/.exec(line) ?? [];
    const problem = `expected the header "p wcnf VARIABLES CLAUSES TOP" or a clause, found ${quoted(line)}`;
    if (header === undefined || (top !== undefined && (header === 'cnf' || !DECIMAL.test(top)))) this.fail(problem);
    if (variables === undefined) this.mismatch(problem);
    else this.declare(variables, clauses);
    if (top !== undefined) this.top = this.weightIn(top);
    this.header = header;
    this.awaitsPrefix = header === 'wcnf';
    return true;
  }

  protected override readPrefix(bytes: Buffer, at: number): number {
    const isHard = bytes[at] === HARD;
    if (!isHard && (bytes[at] < ZERO || bytes[at] > NINE)) return at;
    let end = at + 1;
    while (end < bytes.length && !isSpace(bytes[end])) end++;
    if (isHard && end > at + 1) return at;
    if (this.line === this.clauseLine) this.noteLayout('the line goes on after the 0 that ends its clause');
    this.clauseLine = this.line;
    this.awaitsPrefix = false;
    this.hasHard ||= isHard;
    if (isHard) return end;
    const weight = this.weightIn(bytes.toString('latin1', at, end));
    if (this.top !== undefined && weight >= this.top) return end;
    if (weight > MOST_WEIGHT) this.fail(`the weight ${quoted(wordAt(bytes, at))} is past the limit of 2^63`);
    if (this.softs.length === MOST_SOFT_CLAUSES) this.fail(LONG_LIST);
    this.softs.push({ number: this.clauseCount + 1, start: this.size, weight });
    return end;
  }

  protected override isInClause(): boolean {
    return this.header === 'cnf' ? super.isInClause() : !this.awaitsPrefix;
  }

  protected override endClause(): void {
    if (this.header === 'cnf') {
      if (this.clauseCount === MOST_SOFT_CLAUSES) this.fail(LONG_LIST);
    } else {
      if (this.line > this.clauseLine) this.noteLayout(`the clause on line ${this.clauseLine} has no closing 0 there`);
      this.awaitsPrefix = true;
    }
    super.endClause();
  }

  override fail(problem: string): never {
    return super.fail(this.mayBeDimacs() ? `${problem}; ${NAMED_CNF}` : problem);
  }

  private mayBeDimacs(): boolean {
    return this.header === undefined && !this.hasHard && formatInName(this.name) === 'cnf';
  }

  /** Where no header counts the clauses, only their lines show a stray 0, or one that is missing. */
  private noteLayout(problem: string): void {
    if (this.declaredClauses >= 0 || this.hasOddLayout) return;
    this.hasOddLayout = true;
    this.mismatch(problem);
  }

  private weightIn(word: string): bigint {
    const [, whole, fraction = '', exponent = 0] = DECIMAL.exec(word) ?? [];
    if (whole === undefined) this.fail(`expected a weight or "h", found ${quoted(word)}`);
    const size = whole.length + Number(exponent);
    if (size > MOST_DIGITS) this.fail(`a weight has over ${MOST_DIGITS} digits, the limit`);
    if (whole === word) return BigInt(word);
    const digits = (whole + fraction).padEnd(size, '0');
    if (/[1-9]/.test(digits.slice(Math.max(size, 0)))) {
      this.fail(`the weight ${quoted(word)} is no whole number: multiply all weights by one factor`);
    }
    return BigInt(digits.slice(0, Math.max(size, 0)));
  }
}

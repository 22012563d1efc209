import type { Chunks } from './chunks.js';
import { ClauseParser, type DimacsOptions, isSpace, wordAt } from './clause-parser.js';
import type { Cnf } from './cnf.js';
import { streamFormula } from './dimacs.js';
import { quoted } from './input-error.js';
import { inputName } from './text-input.js';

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
}

const MOST_WEIGHT = 2n ** 63n;
const MOST_SOFT_CLAUSES = 5_000_000;
/** Enough for a TOP above any sum of weights. */
const MOST_DIGITS = 100;
const HARD = 0x68;
const ZERO = 0x30;
const NINE = 0x39;

export async function readWcnf(path: string, options: DimacsOptions = {}): Promise<Wcnf> {
  return wcnfOf(await streamFormula(path), inputName(path), options);
}

/** Reads the format with a header, and the one since 2022. `name` stands for the file in messages. */
export async function wcnfOf(chunks: Chunks, name: string, options: DimacsOptions = {}): Promise<Wcnf> {
  return (await new WcnfParser(name, options).read(chunks)).finish();
}

class WcnfParser extends ClauseParser {
  protected override awaitsPrefix = true;
  private readonly softs: SoftClause[] = [];
  /** A clause of this weight or more is hard. */
  private top: bigint | undefined;

  override finish(): Wcnf {
    return { ...super.finish(), softs: this.softs };
  }

  protected readFirstLine(line: string): boolean {
    if (!line.startsWith('p')) return false;
    const header = /^p\s+wcnf(?:\s+(\d+)\s+(\d+)(?:\s+(\d+))?)?$/.exec(line);
    const problem = `expected the header "p wcnf VARIABLES CLAUSES TOP" or a clause, found ${quoted(line)}`;
    if (header === null) this.fail(/^p\s+cnf/.test(line) ? `${problem}: CNF is for \`isofree solve\`` : problem);
    if (header[1] === undefined) this.mismatch(problem);
    else this.declare(header[1], header[2]);
    if (header[3] !== undefined) this.top = this.numberIn(header[3]);
    return true;
  }

  protected override readPrefix(bytes: Buffer, at: number): number {
    let end = at;
    if (bytes[at] === HARD) end++;
    else while (end < bytes.length && bytes[end] >= ZERO && bytes[end] <= NINE) end++;
    if (end === at || (end < bytes.length && !isSpace(bytes[end]))) return at;
    this.awaitsPrefix = false;
    if (bytes[at] === HARD) return end;
    const weight = this.numberIn(bytes.toString('latin1', at, end));
    if (this.top !== undefined && weight >= this.top) return end;
    if (weight > MOST_WEIGHT) this.fail(`the weight ${quoted(wordAt(bytes, at))} is past the limit of 2^63`);
    if (this.softs.length === MOST_SOFT_CLAUSES)
      this.fail(`there are over ${MOST_SOFT_CLAUSES} soft clauses, the limit`);
    this.softs.push({ number: this.clauseCount + 1, start: this.size, weight });
    return end;
  }

  protected override isInClause(): boolean {
    return !this.awaitsPrefix;
  }

  protected override endClause(): void {
    this.awaitsPrefix = true;
    super.endClause();
  }

  private numberIn(digits: string): bigint {
    return digits.length > MOST_DIGITS
      ? this.fail(`a weight has over ${MOST_DIGITS} digits, the limit`)
      : BigInt(digits);
  }
}

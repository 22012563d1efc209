import type { Term } from '../../../encode/totalizer.js';
import type { PbProofWriter } from '../../../formats/pb-proof-writer.js';
import { PbLemmas } from '../../../proofs/pb-lemmas.js';
import { isNegative, type Literal, positive, toDimacs, variableOf } from '../../../sat/literal.js';
import type { Relaxation } from '../relaxation.js';
import { CounterLog } from './counter-log.js';

/** A constraint of the proof, by its number, and what it is multiplied by in a sum. */
export interface Summand {
  id: number;
  readonly factor: bigint;
}

/** What the searches share of an `OptimumProof`. */
export interface WholeProof {
  readonly writer: PbProofWriter;
  readonly relaxation: Relaxation;
  readonly formulaSize: number;
  readonly cores: Summand[];
  sumWithImprovement(summands: readonly Summand[]): number;
  delete(id: number): void;
}

/** Writes the steps of one search, whose counters have names of their own. */
export class SearchLog extends PbLemmas {
  readonly counters: CounterLog;

  constructor(
    readonly whole: WholeProof,
    private readonly search: number,
  ) {
    super(whole.writer);
    this.counters = new CounterLog(this, whole.writer, whole.relaxation.cnf.variables);
  }

  /** One that follows by unit propagation. Returns its number. */
  clause(literals: readonly Literal[]): number {
    this.proof.write('rup');
    for (const literal of literals) this.writeTerm(literal);
    return this.proof.derive(' >= 1;\n');
  }

  /** That the sum is at least `bound`, which follows by unit propagation. Returns its number. */
  inequality(terms: readonly Term[], bound: bigint): number {
    this.proof.write('rup');
    this.writeTerms(terms);
    return this.proof.derive(` >= ${bound};\n`);
  }

  /**
   * That at most one of two or more literals is false. Where one is, propagation must make the later ones true. Each
   * literal joins those after it by one division. Returns the number of the result.
   */
  allButOne(literals: readonly Literal[]): number {
    let id = this.clause(literals.slice(-2));
    for (let later = 2; later < literals.length; later++) {
      const terms = literals.slice(-later - 1).map((literal, i) => ({ literal, weight: i === 0 ? BigInt(later) : 1n }));
      const implication = this.inequality(terms, BigInt(later));
      const before = id;
      id = this.proof.derive('pol {0} {1} * {2} + {3} d;\n', before, later - 1, implication, later);
      this.proof.write('del id {0} {1};\n', before, implication);
    }
    return id;
  }

  /** Constraint `id` as it holds whatever these of its literals are. Returns the number of that. */
  without(id: number, literals: readonly Literal[]): number {
    this.proof.write('pol {0}', id);
    for (const literal of literals) {
      this.writeLiteral(positive(variableOf(literal)));
      this.proof.write(' w');
    }
    return this.proof.derive(';\n');
  }

  writeTerms(terms: readonly Term[]): void {
    for (const { literal, weight } of terms) {
      this.proof.write(weight === 1n ? ' 1' : ` ${weight}`);
      this.writeLiteral(literal);
    }
  }

  override writeTerm(literal: Literal): void {
    this.proof.write(' 1');
    this.writeLiteral(literal);
  }

  /** After a space. */
  writeLiteral(literal: Literal): void {
    const { formula, relaxed, renumbering } = this.whole.relaxation;
    const past = variableOf(literal) - formula.variables;
    if (past <= 0) this.proof.write(' [0]', renumbering.original(toDimacs(literal)));
    else if (past <= relaxed.length)
      this.proof.write(isNegative(literal) ? ' ~_b{0}' : ' _b{0}', relaxed[past - 1].number);
    else this.proof.write(isNegative(literal) ? ' ~y{0}_{1}' : ' y{0}_{1}', this.search, past - relaxed.length);
  }
}

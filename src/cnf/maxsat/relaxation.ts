import type { Term } from '../../encode/totalizer.js';
import type { Cnf } from '../../formats/cnf.js';
import { Renumbering } from '../../formats/renumbering.js';
import type { SoftClause, Wcnf } from '../../formats/wcnf.js';
import { IntVector } from '../../sat/int-vector.js';
import { fromDimacs, isNegative, type Literal, negative, positive, variableOf } from '../../sat/literal.js';

/**
 * A MaxSAT formula as hard clauses and a sum to minimise, the way VeriPB reads it. A soft clause that is written with
 * two literals or more gets a variable, which is true just if the clause is. A *cost literal* is one of the sum.
 */
export class Relaxation {
  readonly renumbering: Renumbering;
  /** The input, without gaps among its variables. */
  readonly formula: Wcnf;
  /** The soft clauses that have a variable. Theirs follow the formula's, in this order. */
  readonly relaxed: SoftClause[] = [];
  readonly cnf: Cnf;
  /** Of different variables, with positive weights. */
  readonly terms: Term[] = [];
  /** What each assignment pays besides. */
  constant = 0n;

  constructor(readonly source: Wcnf) {
    this.renumbering = new Renumbering(source);
    this.formula = { ...this.renumbering.cnf, softs: source.softs };
    // By variable: what it costs to be true, less what it costs to be false.
    const prices = new Map<number, bigint>();
    const charge = (literal: Literal, weight: bigint): void => {
      if (isNegative(literal)) this.constant += weight;
      prices.set(
        variableOf(literal),
        (prices.get(variableOf(literal)) ?? 0n) + (isNegative(literal) ? -weight : weight),
      );
    };
    const { literals, variables } = this.formula;
    for (const soft of source.softs) {
      if (literals[soft.start] === 0) this.constant += soft.weight;
      else if (literals[soft.start + 1] === 0) charge(fromDimacs(-literals[soft.start]), soft.weight);
      else charge(negative(variables + this.relaxed.push(soft)), soft.weight);
    }
    for (const [variable, price] of prices) {
      if (price > 0n) this.terms.push({ literal: positive(variable), weight: price });
      if (price >= 0n) continue;
      this.terms.push({ literal: negative(variable), weight: -price });
      this.constant += price;
    }
    this.cnf = this.hardClauses();
  }

  /** Without its 0. */
  literalsOf({ start }: SoftClause): Int32Array {
    const { literals } = this.formula;
    return literals.subarray(start, literals.indexOf(0, start));
  }

  private hardClauses(): Cnf {
    const { literals, softs } = this.formula;
    const all = new IntVector(literals.length + 1);
    let { variables } = this.formula;
    let clauseCount = this.formula.clauseCount - softs.length;
    let copied = 0;
    for (const { start } of softs) {
      if (start > copied) append(all, literals.subarray(copied, start));
      copied = literals.indexOf(0, start) + 1;
      if (copied - start <= 2) continue;
      all.push(-++variables);
      append(all, literals.subarray(start, copied));
      for (let at = start; literals[at] !== 0; at++) append(all, [variables, -literals[at], 0]);
      clauseCount += copied - start;
    }
    append(all, literals.subarray(copied));
    return { variables, clauseCount, literals: all.view() };
  }
}

function append(vector: IntVector, values: ArrayLike<number>): void {
  vector.reserve(values.length);
  vector.data.set(values, vector.size);
  vector.size += values.length;
}

import type { Cnf } from '../formats/cnf.js';
import { IntVector } from '../sat/int-vector.js';
import { type Literal, NO_LITERAL, positive, toDimacs } from '../sat/literal.js';

/** Makes a formula by adding variables and clauses to another. */
export class CnfBuilder {
  clauseCount: number;
  private variables: number;
  private readonly added = new IntVector();

  constructor(private readonly start: Cnf) {
    this.variables = start.variables;
    this.clauseCount = start.clauseCount;
  }

  freshLiteral(): Literal {
    return positive(++this.variables);
  }

  add(clause: Iterable<Literal>): void {
    for (const literal of clause) this.added.push(toDimacs(literal));
    this.added.push(0);
    this.clauseCount++;
  }

  /** Adds a clause of up to three literals. NO_LITERAL stands for each that it lacks. */
  addShort(first: Literal, second: Literal, third: Literal = NO_LITERAL): void {
    const { added } = this;
    if (first !== NO_LITERAL) added.push(toDimacs(first));
    if (second !== NO_LITERAL) added.push(toDimacs(second));
    if (third !== NO_LITERAL) added.push(toDimacs(third));
    added.push(0);
    this.clauseCount++;
  }

  build(): Cnf {
    if (this.added.size === 0) return this.start;
    const literals = new Int32Array(this.start.literals.length + this.added.size);
    literals.set(this.start.literals);
    literals.set(this.added.view(), this.start.literals.length);
    return { variables: this.variables, clauseCount: this.clauseCount, literals };
  }
}

import { reject } from '../../../verify/rejection.js';
import { type Inequality, ONE, ZERO } from '../constraints/inequality.js';
import { type Integer, negative } from '../constraints/integer.js';
import type { Substitution } from '../constraints/substitution.js';
import { Scanner } from './scanner.js';

export const NO_LABEL = -1;

/** Reads the phrases of OPB and of proofs. */
export class Reader extends Scanner {
  integer(): Integer {
    const { value } = this;
    return this.skip('number') ? value : this.expected('a number');
  }

  hasLiteral(): boolean {
    return this.token === 'word' || this.token === '~word';
  }

  literal(): number {
    if (!this.hasLiteral()) this.expected('a literal');
    const literal = 2 * this.name + (this.token === '~word' ? 1 : 0);
    this.advance();
    return literal;
  }

  literals(): number[] {
    const literals: number[] = [];
    while (this.hasLiteral()) literals.push(this.literal());
    return literals;
  }

  variables(): number[] {
    const variables: number[] = [];
    while (this.is('word')) variables.push(this.literal() >> 1);
    return variables;
  }

  label(): number {
    const { name } = this;
    return this.skip('label') ? name : NO_LABEL;
  }

  bind(label: number, id: number): void {
    if (label !== NO_LABEL) this.vocabulary.labelled[label] = id;
  }

  hasId(): boolean {
    return this.token === 'number' || this.token === 'label';
  }

  /** The number of a constraint. A negative one counts back from `nextId`. */
  id(nextId: number): number {
    if (!this.hasId()) this.expected("a constraint's number or label");
    if (this.is('number')) return absoluteId(this.integer(), nextId);
    const { labelled, labels } = this.vocabulary;
    const label = this.label();
    return labelled[label] || reject(`no constraint has the label ${labels.textOf(label).slice(0, 40)}`);
  }

  /** Terms, up to a relation. */
  sum(into: Inequality): Inequality {
    into.reset();
    while (this.is('number')) {
      const coefficient = this.integer();
      into.add(this.literal(), coefficient);
    }
    return into;
  }

  /** Terms, and perhaps a constant. The result says that this is at least 0. */
  objective(into: Inequality): Inequality {
    into.reset();
    while (this.is('number')) {
      const coefficient = this.integer();
      if (!this.hasLiteral()) {
        into.add(ONE, coefficient);
        break;
      }
      into.add(this.literal(), coefficient);
    }
    return into;
  }

  /** Moves the right side to the left, so that a sum at least 0 becomes the sum at least that. */
  rightSide(sum: Inequality): Inequality {
    const bound = this.integer();
    sum.add(ONE, negative(bound));
    return sum;
  }

  /** A constraint of a proof: `>=` or `<=`, after `l1 l2 ==>` or `l <==` if it is reified. */
  constraint(into: Inequality): Inequality {
    if (!this.hasLiteral()) return this.inequality(into);
    const conditions = this.literals();
    const isConverse = conditions.length === 1 && this.skip('<==');
    if (!isConverse) this.require('==>');
    this.inequality(into);
    const { degree } = isConverse ? into.negate() : into;
    for (const literal of conditions) into.add(isConverse ? literal : literal ^ 1, degree);
    return into;
  }

  witness(into: Substitution): Substitution {
    into.clear();
    while (this.is('word')) {
      const variable = this.literal() >> 1;
      if (into.maps(variable)) reject(`the witness maps ${this.vocabulary.nameOf(variable)} twice`);
      this.skip('->');
      const isConstant = this.is('number') && (this.value === 0 || this.value === 1);
      into.set(variable, isConstant ? (this.integer() === 1 ? ONE : ZERO) : this.literal());
    }
    return into;
  }

  private inequality(into: Inequality): Inequality {
    this.sum(into);
    if (this.skip('>=')) return this.rightSide(into);
    return this.skip('<=') ? this.rightSide(into).reverse() : this.expected('a coefficient, ">=" or "<="');
  }
}

export function absoluteId(id: Integer, nextId: number): number {
  if (typeof id !== 'number' || id === 0 || id <= -nextId) reject(`there is no constraint ${id}`);
  return id < 0 ? nextId + id : id;
}

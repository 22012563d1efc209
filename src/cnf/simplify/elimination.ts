import { type ClauseRef, LITERALS } from '../../sat/arena.js';
import { IntVector } from '../../sat/int-vector.js';
import { isNegative, type Literal, negate, negative, positive, variableOf } from '../../sat/literal.js';
import { Definition } from './definition.js';
import type { Formula } from './formula.js';

/** A variable with more clauses stays, and so does one with a longer resolvent. */
const MOST_CLAUSES = 100;
const LONGEST_RESOLVENT = 20;

/** Replaces all clauses of a variable by their resolvents, where those are no more (Eén and Biere). */
export class Elimination {
  eliminated = 0;
  /** The variable's clauses: the first `positives` hold it, and the others its negation. */
  private readonly clauses = new IntVector();
  private positives = 0;
  private readonly definition: Definition;
  private readonly resolvent = new IntVector();
  /** Each removed clause that held its variable positively, followed by that variable. */
  private readonly removed = new IntVector();
  private readonly isGone: Uint8Array;

  constructor(private readonly formula: Formula) {
    this.definition = new Definition(formula, MOST_CLAUSES);
    this.isGone = new Uint8Array(formula.variables + 1);
  }

  tryOn(variable: number): void {
    const { formula, clauses } = this;
    const count = formula.counts[positive(variable)] + formula.counts[negative(variable)];
    if (count === 0 || count > MOST_CLAUSES) return;
    clauses.clear();
    formula.gather(positive(variable), clauses);
    this.positives = clauses.size;
    formula.gather(negative(variable), clauses);
    // Given a definition, the resolvents of two other clauses follow from the rest.
    if (!this.definition.find(variable, clauses)) this.definition.defines.fill(1);
    if (!this.resolveAll(variable, count, false)) return;
    this.resolveAll(variable, count, true);
    if (formula.refuted) return;
    for (let i = 0; i < clauses.size; i++) {
      formula.remove(clauses.data[i]);
      if (i >= this.positives) continue;
      this.removed.push(clauses.data[i]);
      this.removed.push(variable);
    }
    this.isGone[variable] = 1;
    this.eliminated++;
  }

  /** Turns a model of what is left into one of the formula. By variable it has 1 for true, and 0 for false. */
  extend(model: Uint8Array): void {
    const { arena } = this.formula;
    const { data, size } = this.removed;
    for (let variable = 1; variable < model.length; variable++) if (this.isGone[variable] === 1) model[variable] = 0;
    for (let at = size - 2; at >= 0; at -= 2) {
      let satisfied = false;
      for (let i = data[at] + LITERALS; i < arena.next(data[at]); i++) {
        const literal = arena.words.data[i];
        satisfied ||= model[variableOf(literal)] === (isNegative(literal) ? 0 : 1);
      }
      if (!satisfied) model[data[at + 1]] = 1;
    }
  }

  /** Returns whether the resolvents are short, and at most `most`. */
  private resolveAll(variable: number, most: number, derives: boolean): boolean {
    const { formula, clauses, positives, resolvent } = this;
    const { defines } = this.definition;
    let count = 0;
    for (let i = 0; i < positives; i++) {
      for (let j = positives; j < clauses.size && !formula.refuted; j++) {
        if ((defines[i] | defines[j]) === 0 || !this.resolve(clauses.data[i], clauses.data[j], variable)) continue;
        if (++count > most || resolvent.size > LONGEST_RESOLVENT) return false;
        if (derives) formula.derive(resolvent);
      }
    }
    return true;
  }

  /** Fills `resolvent`. Returns false if it is a tautology. */
  private resolve(first: ClauseRef, second: ClauseRef, variable: number): boolean {
    const { resolvent } = this;
    const { present } = this.formula;
    resolvent.clear();
    const isProper = this.join(first, positive(variable)) && this.join(second, negative(variable));
    for (let i = 0; i < resolvent.size; i++) present[resolvent.data[i]] = 0;
    this.formula.budget -= resolvent.size;
    return isProper;
  }

  private join(clause: ClauseRef, pivot: Literal): boolean {
    const { arena, present } = this.formula;
    for (let i = clause + LITERALS; i < arena.next(clause); i++) {
      const literal = arena.words.data[i];
      if (literal === pivot || present[literal] === 1) continue;
      if (present[negate(literal)] === 1) return false;
      present[literal] = 1;
      this.resolvent.push(literal);
    }
    return true;
  }
}

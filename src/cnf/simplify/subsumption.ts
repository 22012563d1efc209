import { type ClauseRef, LITERALS, SIZE } from '../../sat/arena.js';
import { IntVector } from '../../sat/int-vector.js';
import { type Literal, NO_LITERAL, negate } from '../../sat/literal.js';
import type { Formula } from './formula.js';

/** A clause whose rarest variable has more clauses is not tried, unless it is a unit. */
const MOST_CANDIDATES = 200;
const UNRELATED = -1;

/**
 * Removes the clauses that hold all literals of another. Where they hold one of them negated, they lose that one by
 * resolution. So it propagates units too.
 */
export class Subsumption {
  /** The clauses before this one have been tried on the others. */
  private next: ClauseRef;
  private readonly candidates = new IntVector();
  private readonly shorter = new IntVector();

  constructor(private readonly formula: Formula) {
    this.next = formula.arena.first();
  }

  /** Tries the oldest clause that it has not tried yet. Returns false if there is none. */
  step(): boolean {
    const { formula } = this;
    if (this.next === formula.arena.end()) return false;
    const clause = this.next;
    this.next = formula.arena.next(clause);
    if (formula.holds(clause)) this.tryOnOthers(clause);
    return true;
  }

  private tryOnOthers(clause: ClauseRef): void {
    const { formula, candidates } = this;
    const { present } = formula;
    const data = formula.arena.words.data;
    const size = data[clause + SIZE];
    const end = clause + LITERALS + size;
    let rarest = data[clause + LITERALS];
    for (let i = clause + LITERALS; i < end; i++)
      if (this.clausesOf(data[i]) < this.clausesOf(rarest)) rarest = data[i];
    if (size > 1 && this.clausesOf(rarest) > MOST_CANDIDATES) return;
    candidates.clear();
    formula.gather(rarest, candidates);
    formula.gather(negate(rarest), candidates);
    for (let i = clause + LITERALS; i < end; i++) present[data[i]] = 1;
    for (let i = 0; i < candidates.size && !formula.refuted; i++) {
      const other = candidates.data[i];
      const negated = other === clause ? UNRELATED : this.compare(other, size);
      if (negated === UNRELATED) continue;
      if (negated !== NO_LITERAL) this.deriveWithout(other, negated);
      formula.remove(other);
    }
    for (let i = clause + LITERALS; i < end; i++) present[data[i]] = 0;
  }

  private clausesOf(literal: Literal): number {
    return this.formula.counts[literal] + this.formula.counts[negate(literal)];
  }

  /** NO_LITERAL if it holds all that are present, and if it holds one of them negated, that negation. */
  private compare(other: ClauseRef, presentCount: number): Literal {
    const { formula } = this;
    const { present } = formula;
    const data = formula.arena.words.data;
    const end = other + LITERALS + data[other + SIZE];
    let spare = data[other + SIZE] - presentCount;
    let negated = NO_LITERAL;
    for (let i = other + LITERALS; i < end && spare >= 0; i++) {
      formula.budget--;
      if (present[data[i]] === 1) continue;
      if (present[negate(data[i])] === 0) spare--;
      else if (negated === NO_LITERAL) negated = data[i];
      else return UNRELATED;
    }
    return spare >= 0 ? negated : UNRELATED;
  }

  private deriveWithout(clause: ClauseRef, literal: Literal): void {
    const { formula, shorter } = this;
    const data = formula.arena.words.data;
    shorter.clear();
    for (let i = clause + LITERALS; i < formula.arena.next(clause); i++) if (data[i] !== literal) shorter.push(data[i]);
    formula.budget -= shorter.size;
    formula.derive(shorter);
  }
}

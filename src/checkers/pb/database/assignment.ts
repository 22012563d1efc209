import { grownTo } from '../../../verify/drat/int-list.js';
import { type Integer, negative, plus } from '../constraints/integer.js';
import { CLAUSE, FLAGS, LITERALS, type Ref, SIZE, type Store } from './store.js';

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

/** Values of literals, in the order in which they were set. */
export class Assignment {
  /** By literal. */
  values = new Int8Array(0);
  /** By variable. */
  reasons = new Int32Array(0);
  trail = new Int32Array(0);
  size = 0;

  constructor(private readonly store: Store) {}

  /** Makes room for the variables below this. */
  reserve(variables: number): void {
    if (variables <= this.trail.length) return;
    this.trail = grownTo(this.trail, variables);
    this.reasons = grownTo(this.reasons, this.trail.length);
    this.values = grownTo(this.values, 2 * this.trail.length);
  }

  assign(literal: number, reason: Ref): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.reasons[literal >> 1] = reason;
    this.trail[this.size++] = literal;
  }

  /** Keeps the first `size` literals. */
  shrink(size: number): void {
    const { values, trail } = this;
    for (let at = size; at < this.size; at++) values[trail[at]] = values[trail[at] ^ 1] = UNASSIGNED;
    this.size = size;
  }

  /** By how much the literals that are not false exceed the degree. */
  private slackOf(ref: Ref): Integer {
    const { store, values } = this;
    const data = store.words.data;
    let slack = negative(store.degreeOf(ref));
    for (let i = 0; i < data[ref + SIZE]; i++) {
      if (values[data[ref + LITERALS + i]] !== FALSE) slack = plus(slack, store.coefficientOf(ref, i));
    }
    return slack;
  }

  /** Sets the literals that one constraint forces. Returns false if it is violated. */
  enforce(ref: Ref): boolean {
    const { store, values } = this;
    const data = store.words.data;
    if (data[ref + FLAGS] & CLAUSE) return this.enforceClause(ref);
    const slack = this.slackOf(ref);
    if (slack < 0) return false;
    for (let i = 0; i < data[ref + SIZE]; i++) {
      const literal = data[ref + LITERALS + i];
      if (values[literal] === UNASSIGNED && store.coefficientOf(ref, i) > slack) this.assign(literal, ref);
    }
    return true;
  }

  private enforceClause(ref: Ref): boolean {
    const { values } = this;
    const data = this.store.words.data;
    let open = -1;
    for (let at = ref + LITERALS, end = at + data[ref + SIZE]; at < end; at++) {
      if (values[data[at]] === FALSE) continue;
      if (open >= 0) return true;
      open = data[at];
    }
    if (open >= 0 && values[open] === UNASSIGNED) this.assign(open, ref);
    return open >= 0;
  }
}

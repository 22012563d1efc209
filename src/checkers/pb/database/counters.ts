import { END, PairLists, RECORD, START } from '../../../verify/drat/pair-lists.js';
import { type Integer, minus, plus, quotientDown, quotientUp } from '../constraints/integer.js';
import { type Assignment, FALSE, UNASSIGNED } from './assignment.js';
import {
  BIG,
  CLAUSE,
  DELETED,
  FLAGS,
  LITERALS,
  MARGIN,
  MOST_SMALL,
  type Ref,
  SHIFT,
  SHORT,
  SIZE,
  type Store,
} from './store.js';

/**
 * Propagates any constraints by counting. A constraint's margin is its slack less its largest coefficient, so it can
 * force a literal only once that is negative. For a big constraint the margin is scaled down, and errs on the low side.
 */
export class Counters {
  /** By literal: its coefficient, and the constraint. They stay in the order of the store, so the last are quickly dropped. */
  readonly lists = new PairLists(0);

  constructor(
    private readonly store: Store,
    private readonly assignment: Assignment,
  ) {}

  /**
   * All false literals must have been visited. A constraint of a subproof ends before any of them is unset, so only its
   * other literals count. Returns whether it may force a literal.
   */
  attach(ref: Ref, isTemporary: boolean): boolean {
    const { store } = this;
    const { values } = this.assignment;
    const data = store.words.data;
    const isBig = store.is(ref, BIG);
    if (isBig) data[ref + SHIFT] = this.shiftFor(ref);
    const scale = isBig ? 1n << BigInt(data[ref + SHIFT]) : 1;
    let total: Integer = 0;
    let largest: Integer = 0;
    let lost = 0;
    for (let i = 0; i < data[ref + SIZE]; i++) {
      const literal = data[ref + LITERALS + i];
      const coefficient = store.coefficientOf(ref, i);
      const count = (isBig ? quotientUp(coefficient, scale) : coefficient) as number;
      total = plus(total, coefficient);
      if (coefficient > largest) largest = coefficient;
      if (values[literal] === FALSE) lost += count;
      if (!isTemporary || values[literal] === UNASSIGNED) this.lists.push(literal, count, ref);
    }
    const margin = minus(minus(total, store.degreeOf(ref)), largest);
    data[ref + MARGIN] = ((isBig ? quotientDown(margin, scale) : margin) as number) - lost;
    return data[ref + MARGIN] < 0;
  }

  /** Takes back the constraints from `start` to `end`, which were the last to be attached. */
  detach(start: Ref, end: Ref): void {
    const { records } = this.lists;
    const [pool, data] = [this.lists.pool.data, this.store.words.data];
    for (let ref = start; ref < end; ref = this.store.after(ref)) {
      for (let at = ref + LITERALS, last = at + data[ref + SIZE]; at < last; at++) {
        const record = RECORD * data[at];
        while (records[record + END] > records[record + START] && pool[records[record + END] - 1] >= start) {
          records[record + END] -= 2;
        }
      }
    }
  }

  /** For a literal that has become false. Only constraints with the flags `needed` force any. Returns false at a conflict. */
  visit(literal: number, needed: number): boolean {
    const { records } = this.lists;
    const [pool, data] = [this.lists.pool.data, this.store.words.data];
    const end = records[RECORD * literal + END];
    let kept = records[RECORD * literal + START];
    let isConsistent = true;
    for (let at = kept; at < end; at += 2) {
      const ref = pool[at + 1];
      if (data[ref + FLAGS] & DELETED) continue;
      data[ref + MARGIN] -= pool[at];
      pool[kept++] = pool[at];
      pool[kept++] = ref;
      if (data[ref + MARGIN] < 0 && isConsistent && (data[ref + FLAGS] & needed) === needed)
        isConsistent = this.enforce(ref);
    }
    records[RECORD * literal + END] = kept;
    return isConsistent;
  }

  /** Undoes `visit`. */
  restore(literal: number): void {
    const { records } = this.lists;
    const [pool, data] = [this.lists.pool.data, this.store.words.data];
    const end = records[RECORD * literal + END];
    for (let at = records[RECORD * literal + START]; at < end; at += 2) data[pool[at + 1] + MARGIN] += pool[at];
  }

  /** In a long constraint, only the first terms can be above the slack. */
  private enforce(ref: Ref): boolean {
    const { assignment } = this;
    const data = this.store.words.data;
    const size = data[ref + SIZE];
    if (size <= SHORT || data[ref + FLAGS] & CLAUSE) return assignment.enforce(ref);
    if (data[ref + FLAGS] & BIG) return this.isSurelyIdle(ref) || assignment.enforce(ref);
    const slack = data[ref + MARGIN] + data[ref + LITERALS + size];
    if (slack < 0) return false;
    for (let at = ref + LITERALS, end = at + size; at < end && data[at + size] > slack; at++) {
      if (assignment.values[data[at]] === UNASSIGNED) assignment.assign(data[at], ref);
    }
    return true;
  }

  /** For a long big constraint: the least slack that its margin allows forces nothing. */
  private isSurelyIdle(ref: Ref): boolean {
    const { store } = this;
    const data = store.words.data;
    const slack = (BigInt(data[ref + MARGIN]) << BigInt(data[ref + SHIFT])) + BigInt(store.coefficientOf(ref, 0));
    for (let i = 0; slack >= 0 && i < data[ref + SIZE] && store.coefficientOf(ref, i) > slack; i++) {
      if (this.assignment.values[data[ref + LITERALS + i]] === UNASSIGNED) return false;
    }
    return slack >= 0;
  }

  /** Enough for any margin to fit into 32 bits. */
  private shiftFor(ref: Ref): number {
    const { store } = this;
    const degree = store.degreeOf(ref);
    let reach = degree < 0 ? minus(0, degree) : degree;
    for (let i = 0; i < store.words.data[ref + SIZE]; i++) reach = plus(reach, store.coefficientOf(ref, i));
    return quotientDown(reach, MOST_SMALL).toString(2).length;
  }
}

import { END, PairLists, RECORD, START } from '../../drat/pair-lists.js';
import { type Integer, minus, plus, quotientDown, quotientUp } from '../constraints/integer.js';
import { type Assignment, UNASSIGNED } from './assignment.js';
import {
  BIG,
  CLAUSE,
  DELETED,
  FLAGS,
  LITERALS,
  MARGIN,
  MOST_SMALL,
  type Ref,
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
    const { store, assignment } = this;
    const data = store.words.data;
    const isBig = store.is(ref, BIG);
    const scale = isBig ? this.scaleOf(ref) : 1;
    for (let i = 0; i < data[ref + SIZE]; i++) {
      const literal = data[ref + LITERALS + i];
      if (isTemporary && assignment.values[literal] !== UNASSIGNED) continue;
      const coefficient = store.coefficientOf(ref, i);
      this.lists.push(literal, (isBig ? quotientUp(coefficient, scale) : coefficient) as number, ref);
    }
    const margin = minus(assignment.slackOf(ref), this.largestOf(ref));
    data[ref + MARGIN] = (isBig ? quotientDown(margin, scale) : margin) as number;
    return margin < 0;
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
    if (size <= SHORT || data[ref + FLAGS] & (BIG | CLAUSE)) return assignment.enforce(ref);
    const slack = data[ref + MARGIN] + data[ref + LITERALS + size];
    if (slack < 0) return false;
    for (let at = ref + LITERALS, end = at + size; at < end && data[at + size] > slack; at++) {
      if (assignment.values[data[at]] === UNASSIGNED) assignment.assign(data[at], ref);
    }
    return true;
  }

  private largestOf(ref: Ref): Integer {
    const { store } = this;
    let largest: Integer = 0;
    for (let i = Math.min(store.words.data[ref + SIZE], SHORT) - 1; i >= 0; i--) {
      if (store.coefficientOf(ref, i) > largest) largest = store.coefficientOf(ref, i);
    }
    return largest;
  }

  /** Enough for any margin to fit into 32 bits. */
  private scaleOf(ref: Ref): Integer {
    const { store } = this;
    const degree = store.degreeOf(ref);
    let reach = degree < 0 ? minus(0, degree) : degree;
    for (let i = 0; i < store.words.data[ref + SIZE]; i++) reach = plus(reach, store.coefficientOf(ref, i));
    return quotientUp(reach, MOST_SMALL);
  }
}

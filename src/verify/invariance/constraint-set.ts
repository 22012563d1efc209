import { CLAUSE, type Constraint, mix, slotOf } from './constraints.js';

export const ABSENT = -1;

/** An exact set of constraints, numbered from 0, in flat arrays. Its literals are slots. */
export class ConstraintSet {
  size = 0;
  readonly slots: Int32Array;
  /** Constraint i has the slots from `starts[i]` to before `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** By constraint: its kind's place in `kindNames`. */
  readonly kinds: Int32Array;
  readonly kindNames = [CLAUSE];
  /** Pairs of a constraint's number plus 1, and its hash. */
  private readonly table: Int32Array;
  /** By slot. It is all 0 between calls. */
  private readonly tally: Int32Array;
  private query = new Int32Array(0);

  /** It has room for so many constraints and literals. */
  private constructor(
    readonly variables: number,
    constraints: number,
    literals: number,
  ) {
    this.slots = new Int32Array(literals);
    this.starts = new Int32Array(constraints + 1);
    this.kinds = new Int32Array(constraints);
    this.table = new Int32Array(2 << (32 - Math.clz32(constraints + (constraints >> 1))));
    this.tally = new Int32Array(2 * variables + 2);
  }

  /** Also gives the number of each. */
  static of(constraints: readonly Constraint[], variables: number): [ConstraintSet, number[]] {
    const size = constraints.reduce((sum, { literals }) => sum + literals.length, 0);
    const set = new ConstraintSet(variables, constraints.length, size);
    return [set, constraints.map(({ kind, literals }) => set.add(literals, 0, literals.length, kind))];
  }

  /**
   * Clauses that are each ended by 0, and then the others. Also gives, for each clause of the set, its first place among
   * those given, from 1.
   */
  static ofFormula(
    clauses: ArrayLike<number>,
    others: readonly Omit<Constraint, 'origin'>[],
    variables: number,
  ): [ConstraintSet, places: Int32Array] {
    let count = others.length;
    for (let at = 0; at < clauses.length; at++) if (clauses[at] === 0) count++;
    const size = others.reduce((sum, { literals }) => sum + literals.length, clauses.length);
    const [set, places] = [new ConstraintSet(variables, count, size), new Int32Array(count)];
    for (let start = 0, end = 0, place = 1; end < clauses.length; end++) {
      if (clauses[end] !== 0) continue;
      if (set.size === set.add(clauses, start, end)) places[set.size - 1] = place;
      start = end + 1;
      place++;
    }
    for (const { kind, literals } of others) set.add(literals, 0, literals.length, kind);
    return [set, places];
  }

  /** Returns the constraint's number, or ABSENT for a clause that always holds. A clause loses its repeats. */
  private add(literals: ArrayLike<number>, from: number, to: number, kindName = CLAUSE): number {
    const { slots, tally, starts } = this;
    const start = starts[this.size];
    let end = start;
    let isTautology = false;
    for (let i = from; i < to; i++) {
      const slot = slotOf(literals[i]);
      if (kindName === CLAUSE && tally[slot] > 0) continue;
      if (kindName === CLAUSE && tally[slot ^ 1] > 0) isTautology = true;
      tally[slot] = 1;
      slots[end++] = slot;
    }
    for (let i = start; i < end; i++) tally[slots[i]] = 0;
    if (isTautology) return ABSENT;
    if (!this.kindNames.includes(kindName)) this.kindNames.push(kindName);
    const kind = this.kindNames.indexOf(kindName);
    const hash = hashOf(slots, start, end, kind);
    const place = this.placeOf(slots, start, end, kind, hash);
    if (this.table[place] === 0) {
      this.kinds[this.size++] = kind;
      starts[this.size] = end;
      this.table[place] = this.size;
      this.table[place + 1] = hash;
    }
    return this.table[place] - 1;
  }

  /** The constraint of this kind on the first `size` slots, in any order, or ABSENT. Kind 0 is a clause. */
  find(slots: Int32Array, size: number, kind: number): number {
    return this.table[this.placeOf(slots, 0, size, kind, hashOf(slots, 0, size, kind))] - 1;
  }

  /** As `find`, for a clause of signed literals. */
  findClause(literals: readonly number[]): number {
    if (literals.length > this.query.length) this.query = new Int32Array(literals.length);
    for (let i = 0; i < literals.length; i++) this.query[i] = slotOf(literals[i]);
    return this.find(this.query, literals.length, 0);
  }

  private placeOf(slots: Int32Array, start: number, end: number, kind: number, hash: number): number {
    const { table } = this;
    const mask = table.length - 2;
    for (let place = (hash << 1) & mask; ; place = (place + 2) & mask) {
      const other = table[place] - 1;
      if (other === ABSENT) return place;
      if (table[place + 1] === hash && this.kinds[other] === kind && this.holds(other, slots, start, end)) return place;
    }
  }

  /** Whether the constraint has these slots, each as often. */
  private holds(constraint: number, slots: Int32Array, start: number, end: number): boolean {
    const { tally, slots: own } = this;
    const [from, to] = [this.starts[constraint], this.starts[constraint + 1]];
    if (to - from !== end - start) return false;
    for (let i = from; i < to; i++) tally[own[i]]++;
    let matched = start;
    while (matched < end && tally[slots[matched]] > 0) tally[slots[matched++]]--;
    if (matched < end) for (let i = from; i < to; i++) tally[own[i]] = 0;
    return matched === end;
  }
}

function hashOf(slots: Int32Array, start: number, end: number, kind: number): number {
  let hash = kind;
  for (let i = start; i < end; i++) hash = (hash + mix(slots[i])) | 0;
  return hash;
}

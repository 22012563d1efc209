import { ABSENT, type Clauses, CURSOR, LITERALS, NO_CLAUSE, NO_LITERAL, SIZE, TIER } from './clauses.js';
import { END, PairLists, RECORD, START } from './pair-lists.js';

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

/** Clauses that the refutation is known to need. They propagate first, which keeps them few. */
export const CORE = 0;
export const UNUSED = 1;
const TIERS = 2;

/**
 * Unit propagation with two watched literals, which are a clause's first two. A reason has its implied literal first.
 * A watch is a pair: a literal of the clause that spares the visit if true, and the clause. A watch of a clause that
 * has left the tier is dropped when it is next met.
 */
export class Propagation {
  /** By literal. */
  readonly values: Int8Array;
  /** By variable. An assumption has `NO_CLAUSE`. */
  readonly reasons: Int32Array;
  /** By variable: its place on the trail. */
  readonly positions: Int32Array;
  readonly trail: Int32Array;
  assigned = 0;
  private readonly arena: Int32Array;
  private readonly watches: PairLists;
  /** How much of the trail each tier has seen. */
  private readonly heads = new Int32Array(TIERS);

  /** No clause or variable may be added to `clauses` after this. */
  constructor(clauses: Clauses) {
    const slots = clauses.variables + 1;
    this.arena = clauses.arena.data;
    this.values = new Int8Array(2 * slots);
    this.reasons = new Int32Array(slots);
    this.positions = new Int32Array(slots);
    this.trail = new Int32Array(slots);
    this.watches = new PairLists(TIERS * 2 * slots);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.reasons[literal >> 1] = reason;
    this.positions[literal >> 1] = this.assigned;
    this.trail[this.assigned++] = literal;
  }

  /** Keeps the first `size` assignments, which must have been propagated. */
  backtrack(size: number): void {
    const { values, trail, heads } = this;
    for (let i = size; i < this.assigned; i++) values[trail[i]] = values[trail[i] ^ 1] = UNASSIGNED;
    this.assigned = size;
    for (let tier = 0; tier < TIERS; tier++) heads[tier] = size;
  }

  /** A literal of the clause that has this value and is not `except`, or `NO_LITERAL`. */
  find(clause: number, value: number, except = NO_LITERAL): number {
    const { arena, values } = this;
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
      if (values[arena[at]] === value && arena[at] !== except) return arena[at];
    }
    return NO_LITERAL;
  }

  isReason(clause: number): boolean {
    const first = this.arena[clause + LITERALS];
    return this.values[first] === TRUE && this.reasons[first >> 1] === clause;
  }

  /** Adds a clause, and assigns its last literal if the others are false. Returns false if all are. */
  attach(clause: number): boolean {
    const { arena, values } = this;
    const first = clause + LITERALS;
    const end = first + arena[clause + SIZE];
    let open = first;
    for (let at = first; at < end && open < first + 2; at++) if (values[arena[at]] !== FALSE) this.swap(open++, at);
    if (open === first + 1) {
      if (values[arena[first]] === UNASSIGNED) this.assign(arena[first], clause);
      // Watching the literal that became false last keeps the watches right when the trail is undone.
      for (let at = open + 1; at < end; at++) if (this.isLater(arena[at], arena[open])) this.swap(open, at);
    }
    this.moveTo(UNUSED, clause);
    return open > first;
  }

  detach(clause: number): void {
    this.arena[clause + TIER] = ABSENT;
  }

  /** The clause must have no watches left in that tier. */
  moveTo(tier: number, clause: number): void {
    const arena = this.arena;
    arena[clause + TIER] = tier;
    if (arena[clause + SIZE] < 2) return;
    const first = clause + LITERALS;
    this.watches.push(TIERS * arena[first] + tier, arena[first + 1], clause);
    this.watches.push(TIERS * arena[first + 1] + tier, arena[first], clause);
  }

  /** Drops the watches of all clauses that have left their tier, so that they can return to it. */
  sweep(): void {
    for (let tier = 0; tier < TIERS; tier++) {
      const isCurrent = (clause: number): boolean => this.arena[clause + TIER] === tier;
      for (let literal = 2; literal < this.values.length; literal++)
        this.watches.filter(TIERS * literal + tier, isCurrent);
    }
  }

  /** Returns a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    const { heads, trail } = this;
    for (let tier = 0; tier < TIERS; ) {
      const before = this.assigned;
      if (heads[tier] === before) {
        tier++;
        continue;
      }
      const conflict = this.visit(tier, trail[heads[tier]++] ^ 1);
      if (conflict !== NO_CLAUSE) return conflict;
      if (this.assigned > before) tier = 0;
    }
    return NO_CLAUSE;
  }

  /** Visits the clauses of one tier that watch a literal that has become false. */
  private visit(tier: number, falsified: number): number {
    const { arena, values, watches } = this;
    const record = RECORD * (TIERS * falsified + tier);
    const end = watches.records[record + END];
    let at = watches.records[record + START];
    let kept = at;
    let pool = watches.pool.data;
    let conflict = NO_CLAUSE;
    while (at < end) {
      let blocker = pool[at];
      const clause = pool[at + 1];
      at += 2;
      if (values[blocker] !== TRUE && conflict === NO_CLAUSE) {
        if (arena[clause + TIER] !== tier) continue;
        const first = clause + LITERALS;
        blocker = arena[first] ^ arena[first + 1] ^ falsified;
        if (values[blocker] !== TRUE) {
          const found = this.findWatch(clause);
          arena[first] = blocker;
          if (found !== 0) {
            const literal = arena[found];
            arena[first + 1] = literal;
            arena[found] = falsified;
            watches.push(TIERS * literal + tier, blocker, clause);
            pool = watches.pool.data;
            continue;
          }
          arena[first + 1] = falsified;
          if (values[blocker] === FALSE) conflict = clause;
          else this.assign(blocker, clause);
        }
      }
      pool[kept] = blocker;
      pool[kept + 1] = clause;
      kept += 2;
    }
    watches.records[record + END] = kept;
    return conflict;
  }

  /** The position of an unwatched literal that is not false, or 0. */
  private findWatch(clause: number): number {
    const { arena, values } = this;
    const first = clause + LITERALS;
    const end = first + arena[clause + SIZE];
    const middle = first + arena[clause + CURSOR];
    let at = middle;
    while (at < end && values[arena[at]] === FALSE) at++;
    if (at === end) {
      at = first + 2;
      while (at < middle && values[arena[at]] === FALSE) at++;
      if (at === middle) return 0;
    }
    arena[clause + CURSOR] = at - first;
    return at;
  }

  private isLater(literal: number, other: number): boolean {
    return this.positions[literal >> 1] > this.positions[other >> 1];
  }

  private swap(i: number, j: number): void {
    const literal = this.arena[i];
    this.arena[i] = this.arena[j];
    this.arena[j] = literal;
  }
}

import { ABSENT, type Clauses, CURSOR, LITERALS, NO_CLAUSE, NO_LITERAL, SIZE, TIER } from './clauses.js';
import { END, PairLists, RECORD, START } from './pair-lists.js';
import { ENTRY_CLAUSE, ENTRY_SIZE, ShortPremises } from './short-premises.js';

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

/** Clauses that the refutation is known to need. They propagate first, which keeps them few. */
export const CORE = 0;
export const UNUSED = 1;
const TIERS = 2;

/**
 * Propagation makes a pass for each tier, and a last one over the long lists of unused short premises. A clause that
 * is needed from those mostly turns up earlier, in the list of one of its rarer literals.
 */
const LONG_LISTS = 2;
const PASSES = 3;
const LONG_LIST = 128;

/**
 * Unit propagation with two watched literals, which are a clause's first two.
 * A watch is a pair: a literal of the clause that spares the visit if true, and the clause. A watch of a clause that
 * has left the tier is dropped when it is next met. Short premises have no watches: see short-premises.ts.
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
  private readonly short: ShortPremises;
  /** How much of the trail each pass has seen. */
  private readonly heads = new Int32Array(PASSES);

  /** No clause or variable may be added to `clauses` after this. */
  constructor(clauses: Clauses, premises: Int32Array) {
    const slots = clauses.variables + 1;
    this.arena = clauses.arena.data;
    this.values = new Int8Array(2 * slots);
    this.reasons = new Int32Array(slots);
    this.positions = new Int32Array(slots);
    this.trail = new Int32Array(slots);
    this.watches = new PairLists(TIERS * 2 * slots);
    this.short = new ShortPremises(this.arena, premises, 2 * slots);
    this.values[NO_LITERAL] = FALSE;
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
    for (let pass = 0; pass < PASSES; pass++) heads[pass] = size;
  }

  /** A literal of the clause that has this value and is not `except`, or `NO_LITERAL`. */
  find(clause: number, value: number, except = NO_LITERAL): number {
    const { arena, values } = this;
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
      if (values[arena[at]] === value && arena[at] !== except) return arena[at];
    }
    return NO_LITERAL;
  }

  /** The literal whose reason is this clause, or `NO_LITERAL`. */
  impliedBy(clause: number): number {
    const literal = this.find(clause, TRUE);
    return this.reasons[literal >> 1] === clause ? literal : NO_LITERAL;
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
    if (this.short.has(clause)) {
      if (tier === CORE) this.short.promote(clause);
      return;
    }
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
    for (let pass = 0; pass < PASSES; ) {
      const before = this.assigned;
      if (heads[pass] === before) {
        pass++;
        continue;
      }
      const conflict = this.run(pass, trail[heads[pass]++] ^ 1);
      if (conflict !== NO_CLAUSE) return conflict;
      if (this.assigned > before) pass = 0;
    }
    return NO_CLAUSE;
  }

  private run(pass: number, falsified: number): number {
    if (pass === CORE) return this.scan(CORE, falsified) || this.visit(CORE, falsified);
    const isLong = this.short.count(UNUSED, falsified) > LONG_LIST;
    if (pass === LONG_LISTS) return isLong ? this.scan(UNUSED, falsified) : NO_CLAUSE;
    return (isLong ? NO_CLAUSE : this.scan(UNUSED, falsified)) || this.visit(UNUSED, falsified);
  }

  /** Reads the short premises of one tier that hold a literal that has become false. */
  private scan(tier: number, falsified: number): number {
    const values = this.values;
    const { bounds, entries } = this.short;
    for (let at = bounds[2 * falsified + tier], end = bounds[2 * falsified + tier + 1]; at < end; at += ENTRY_SIZE) {
      // -3 means that the other three literals are false, and -2 that one of them is unassigned instead.
      const sum = values[entries[at]] + values[entries[at + 1]] + values[entries[at + 2]];
      if (sum > -2) continue;
      const clause = entries[at + ENTRY_CLAUSE];
      // A premise of the core is never taken away.
      if (tier === UNUSED && this.arena[clause + TIER] === ABSENT) continue;
      if (sum === -3) return clause;
      let open = at;
      while (values[entries[open]] === FALSE) open++;
      this.assign(entries[open], clause);
    }
    return NO_CLAUSE;
  }

  /** Visits the clauses of one tier that watch a literal that has become false. */
  private visit(tier: number, falsified: number): number {
    const { arena, values, watches } = this;
    const record = RECORD * (TIERS * falsified + tier);
    const end = watches.records[record + END];
    let at = watches.records[record + START];
    if (at === end) return NO_CLAUSE;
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

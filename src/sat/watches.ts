import { type Arena, type ClauseRef, LITERALS, NO_CLAUSE, SEARCH_FROM, SIZE } from './arena.js';
import { IntVector, widened } from './int-vector.js';
import { FALSE, type Literal, negate, TRUE } from './literal.js';
import type { Trail } from './trail.js';

/** A watch is a blocking literal and a clause. A binary clause is stored as `~clause`, and never visited. */
const WATCH_WORDS = 2;

/** Two watched literals a clause, and the unit propagation that they serve. All lists share one pool. */
export class Watches {
  private readonly pool = new IntVector(1 << 12);
  private starts: Int32Array;
  private ends: Int32Array;
  private limits: Int32Array;

  constructor(
    variables: number,
    private readonly arena: Arena,
    private readonly trail: Trail,
  ) {
    this.starts = new Int32Array(2 * variables + 2);
    this.ends = new Int32Array(2 * variables + 2);
    this.limits = new Int32Array(2 * variables + 2);
  }

  reserve(variables: number): void {
    this.starts = widened(this.starts, 2 * variables + 2);
    this.ends = widened(this.ends, 2 * variables + 2);
    this.limits = widened(this.limits, 2 * variables + 2);
  }

  /** Watches the first two literals. */
  attach(clause: ClauseRef): void {
    const data = this.arena.words.data;
    const first = data[clause + LITERALS];
    const second = data[clause + LITERALS + 1];
    const entry = data[clause + SIZE] === 2 ? ~clause : clause;
    this.add(first, second, entry);
    this.add(second, first, entry);
  }

  /** Drops the watches of the clauses from `firstMoved` on, and keeps the others with their blockers. */
  detachFrom(firstMoved: ClauseRef): void {
    const { starts, ends } = this;
    const pool = this.pool.data;
    for (let literal = 2; literal < starts.length; literal++) {
      let kept = starts[literal];
      for (let at = kept; at < ends[literal]; at += WATCH_WORDS) {
        const entry = pool[at + 1];
        if ((entry < 0 ? ~entry : entry) >= firstMoved) continue;
        pool[kept] = pool[at];
        pool[kept + 1] = entry;
        kept += WATCH_WORDS;
      }
      ends[literal] = kept;
    }
  }

  /** Runs unit propagation to its fixpoint. Returns a false clause, or NO_CLAUSE. */
  propagate(): ClauseRef {
    const trail = this.trail;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && trail.propagated < trail.size) {
      conflict = this.visit(negate(trail.literals[trail.propagated++]));
    }
    return conflict;
  }

  /** One step of `propagate`: the clauses that watch this false literal. */
  visit(falsified: Literal): ClauseRef {
    const trail = this.trail;
    const values = trail.values;
    const data = this.arena.words.data;
    const end = this.ends[falsified];
    let pool = this.pool.data;
    let read = this.starts[falsified];
    let write = read;
    let conflict = NO_CLAUSE;

    while (read < end) {
      const blocker = pool[read];
      const clause = pool[read + 1];
      read += WATCH_WORDS;
      pool[write] = blocker;
      pool[write + 1] = clause;
      write += WATCH_WORDS;
      const blockerValue = values[blocker];
      if (blockerValue === TRUE) continue;

      if (clause < 0) {
        if (blockerValue === FALSE) {
          conflict = ~clause;
          break;
        }
        trail.assign(blocker, ~clause);
        continue;
      }

      const first = clause + LITERALS;
      const other = data[first] ^ data[first + 1] ^ falsified;
      const otherValue = values[other];
      if (otherValue === TRUE) {
        pool[write - WATCH_WORDS] = other;
        continue;
      }

      const last = first + data[clause + SIZE];
      const middle = first + data[clause + SEARCH_FROM];
      let found = middle;
      while (found < last && values[data[found]] === FALSE) found++;
      if (found === last) {
        found = first + 2;
        while (found < middle && values[data[found]] === FALSE) found++;
        if (found === middle) {
          if (otherValue === FALSE) {
            conflict = clause;
            break;
          }
          trail.assign(other, clause);
          continue;
        }
      }

      const replacement = data[found];
      data[clause + SEARCH_FROM] = found - first;
      if (values[replacement] === TRUE) {
        pool[write - WATCH_WORDS] = replacement;
        continue;
      }
      data[first] = other;
      data[first + 1] = replacement;
      data[found] = falsified;
      write -= WATCH_WORDS;
      this.add(replacement, other, clause);
      pool = this.pool.data;
    }

    while (read < end) pool[write++] = pool[read++];
    this.ends[falsified] = write;
    return conflict;
  }

  private add(literal: Literal, blocker: Literal, entry: number): void {
    if (this.ends[literal] === this.limits[literal]) this.grow(literal);
    const pool = this.pool.data;
    const at = this.ends[literal];
    pool[at] = blocker;
    pool[at + 1] = entry;
    this.ends[literal] = at + WATCH_WORDS;
  }

  /** Moves a full list to the end of the pool. Doubling keeps the abandoned space below the space in use. */
  private grow(literal: Literal): void {
    const pool = this.pool;
    const length = this.ends[literal] - this.starts[literal];
    const capacity = Math.max(2 * length, 2 * WATCH_WORDS);
    pool.reserve(capacity);
    if (length > 0) pool.data.copyWithin(pool.size, this.starts[literal], this.ends[literal]);
    this.starts[literal] = pool.size;
    this.ends[literal] = pool.size + length;
    pool.size += capacity;
    this.limits[literal] = pool.size;
  }
}

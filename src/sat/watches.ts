import type { Arena, ClauseRef } from './arena.js';
import * as clauses from './arena.js';
import { IntVector, widened } from './int-vector.js';
import type { Literal } from './literal.js';
import * as literals from './literal.js';
import type { Trail } from './trail.js';

// V8 folds a module's own constants into the code, and loads imported ones at each use.
const { LITERALS, NO_CLAUSE, SEARCH_FROM, SIZE } = clauses;
const { FALSE, TRUE, negate, variableOf } = literals;

/** A watch is a blocking literal and a clause. A binary clause is stored as `~clause`, and never visited. */
const WATCH_WORDS = 2;
/** A watch that waits for room has its list's literal in front. */
const WAITING_WORDS = 3;

/** Two watched literals a clause, and the unit propagation that they serve. All lists share one pool. */
export class Watches {
  private readonly pool = new IntVector(1 << 12);
  private starts: Int32Array;
  private ends: Int32Array;
  private limits: Int32Array;
  /** Watches that moved to a full list. It has room for all of the longest list. */
  private readonly waiting = new IntVector();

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
      conflict = this.propagateFrom(trail.literals[trail.propagated++]);
    }
    return conflict;
  }

  /** Starts with this true literal, and goes on along the trail. It may stop short of the fixpoint. */
  propagateFrom(literal: Literal): ClauseRef {
    const conflict = this.visit(negate(literal));
    const { data, size } = this.waiting;
    this.waiting.clear();
    for (let i = 0; i < size; i += WAITING_WORDS) this.add(data[i], data[i + 1], data[i + 2]);
    return conflict;
  }

  /** The solver's hottest loop. It calls nothing that V8 cannot inline, and `| 0` spares it the checks for overflow. */
  private visit(start: Literal): ClauseRef {
    const { trail, starts, ends, limits } = this;
    const { values, levels, reasons, level, literals: assigned } = trail;
    const data = this.arena.words.data;
    const pool = this.pool.data;
    const waiting = this.waiting.data;
    let { size, propagated } = trail;
    let waitingWords = 0;
    let conflict = NO_CLAUSE;

    for (let falsified = start; ; falsified = negate(assigned[propagated++])) {
      const end = ends[falsified];
      let read = starts[falsified];
      // Until a watch leaves the list, those with a true blocker need no copying.
      while (read < end && values[pool[read]] === TRUE) read = (read + WATCH_WORDS) | 0;
      let write = read;
      while (read < end) {
        let other = pool[read];
        let clause = pool[(read + 1) | 0];
        read = (read + WATCH_WORDS) | 0;
        const blockerAt = write;
        pool[write] = other;
        pool[(write + 1) | 0] = clause;
        write = (write + WATCH_WORDS) | 0;
        if (values[other] === TRUE) continue;

        if (clause < 0) {
          clause = ~clause;
        } else {
          const first = (clause + LITERALS) | 0;
          other = data[first] ^ data[(first + 1) | 0] ^ falsified;
          if (values[other] === TRUE) {
            pool[blockerAt] = other;
            continue;
          }
          const last = (first + data[clause + SIZE]) | 0;
          const middle = (first + data[(clause + SEARCH_FROM) | 0]) | 0;
          let found = middle;
          while (found < last && values[data[found]] === FALSE) found++;
          if (found === last) {
            found = (first + 2) | 0;
            while (found < middle && values[data[found]] === FALSE) found++;
            if (found === middle) found = last;
          }
          if (found < last) {
            const replacement = data[found];
            data[(clause + SEARCH_FROM) | 0] = found - first;
            if (values[replacement] === TRUE) {
              pool[blockerAt] = replacement;
              continue;
            }
            data[first] = other;
            data[(first + 1) | 0] = replacement;
            data[found] = falsified;
            write = blockerAt;
            const at = ends[replacement];
            if (at < limits[replacement]) {
              pool[at] = other;
              pool[(at + 1) | 0] = clause;
              ends[replacement] = at + WATCH_WORDS;
            } else {
              waiting[waitingWords++] = replacement;
              waiting[waitingWords++] = other;
              waiting[waitingWords++] = clause;
            }
            continue;
          }
        }

        if (values[other] === FALSE) {
          conflict = clause;
          break;
        }
        values[other] = TRUE;
        values[negate(other)] = FALSE;
        levels[variableOf(other)] = level;
        reasons[variableOf(other)] = clause;
        assigned[size++] = other;
      }
      while (read < end) pool[write++] = pool[read++];
      ends[falsified] = write;
      if (conflict !== NO_CLAUSE || waitingWords > 0 || propagated === size) break;
    }

    trail.size = size;
    trail.propagated = propagated;
    this.waiting.size = waitingWords;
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
    this.waiting.reserve((WAITING_WORDS * capacity) / WATCH_WORDS);
    if (length > 0) pool.data.copyWithin(pool.size, this.starts[literal], this.ends[literal]);
    this.starts[literal] = pool.size;
    this.ends[literal] = pool.size + length;
    pool.size += capacity;
    this.limits[literal] = pool.size;
  }
}

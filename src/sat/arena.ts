import { IntVector } from './int-vector.js';

/** The offset of a clause in the arena. */
export type ClauseRef = number;

export const NO_CLAUSE: ClauseRef = 0;

// A clause is these four words, then its literals. The first two literals are the watched ones.
export const SIZE = 0;
/** The flags below, and above them the glue. */
export const FLAGS = 1;
/** Where the last search for a new watch ended, so that long clauses are not scanned from the start each time. */
export const SEARCH_FROM = 2;
/** The index in `rules` while the clause is a premise that the proof has not been told of, and otherwise 0. */
export const RULE = 3;
export const LITERALS = 4;

export const FORGETTABLE = 1;
/** A propagator's reason for one literal. It has no watches, and lives as long as that assignment. */
export const EXPLANATION = 2;
export const GARBAGE = 4;
/** Two bits: how many more reductions the clause survives without being used. */
export const GRACE_SHIFT = 3;
export const GRACE_MASK = 3 << GRACE_SHIFT;
export const GLUE_SHIFT = 5;

/** All clauses, in one typed array. */
export class Arena {
  /** Word 0 is unused, so that no clause has the offset `NO_CLAUSE`. */
  readonly words = new IntVector(1 << 12);
  rules: string[] = [''];

  constructor() {
    this.words.push(0);
  }

  allocate(literals: Int32Array, size: number, flags: number, rule: string | undefined): ClauseRef {
    const words = this.words;
    words.reserve(LITERALS + size);
    const { data, size: clause } = words;
    data[clause + SIZE] = size;
    data[clause + FLAGS] = flags;
    data[clause + SEARCH_FROM] = 2;
    data[clause + RULE] = rule === undefined ? 0 : this.rules.push(rule) - 1;
    for (let i = 0; i < size; i++) data[clause + LITERALS + i] = literals[i];
    words.size += LITERALS + size;
    return clause;
  }

  first(): ClauseRef {
    return 1;
  }

  next(clause: ClauseRef): ClauseRef {
    return clause + LITERALS + this.words.data[clause + SIZE];
  }

  end(): ClauseRef {
    return this.words.size;
  }

  /** Slides the live clauses over the garbage, keeping their order, and reports each one's new place. */
  compact(moved: (from: ClauseRef, to: ClauseRef) => void): void {
    const data = this.words.data;
    const rules = [''];
    let to = this.first();
    for (let from = to; from < this.end(); ) {
      const next = this.next(from);
      if ((data[from + FLAGS] & GARBAGE) === 0) {
        if (to !== from) data.copyWithin(to, from, next);
        if (data[to + RULE] !== 0) data[to + RULE] = rules.push(this.rules[data[to + RULE]]) - 1;
        moved(from, to);
        to += next - from;
      }
      from = next;
    }
    this.words.size = to;
    this.rules = rules;
  }
}

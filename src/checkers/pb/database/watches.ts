import { END, PairLists, RECORD, START } from '../../../verify/drat/pair-lists.js';
import { type Assignment, FALSE, TRUE } from './assignment.js';
import { DELETED, FLAGS, LITERALS, type Ref, SIZE, type Store } from './store.js';

/** Propagates clauses of two literals or more, each watched by its first two. */
export class Watches {
  /** By literal: another literal of the clause, which may show that it is satisfied, and the clause. */
  readonly lists = new PairLists(0);

  constructor(
    private readonly store: Store,
    private readonly assignment: Assignment,
  ) {}

  attach(ref: Ref): void {
    const data = this.store.words.data;
    const first = ref + LITERALS;
    for (let at = first, watched = first; at < first + data[ref + SIZE] && watched < first + 2; at++) {
      const literal = data[at];
      if (this.assignment.values[literal] === FALSE) continue;
      data[at] = data[watched];
      data[watched++] = literal;
    }
    this.lists.push(data[first], data[first + 1], ref);
    this.lists.push(data[first + 1], data[first], ref);
  }

  /** For a literal that has become false. Only clauses with the flags `needed` take part. Returns false at a conflict. */
  visit(literal: number, needed: number): boolean {
    const { lists, assignment } = this;
    const { records } = lists;
    const { values } = assignment;
    const data = this.store.words.data;
    const end = records[RECORD * literal + END];
    let pool = lists.pool.data;
    let kept = records[RECORD * literal + START];
    let isConsistent = true;
    for (let at = kept; at < end; at += 2) {
      let other = pool[at];
      const ref = pool[at + 1];
      if (isConsistent && values[other] !== TRUE) {
        if (data[ref + FLAGS] & DELETED) continue;
        const first = ref + LITERALS;
        other = data[first] ^ data[first + 1] ^ literal;
        if (values[other] !== TRUE && (data[ref + FLAGS] & needed) === needed) {
          const last = first + data[ref + SIZE];
          let free = first + 2;
          while (free < last && values[data[free]] === FALSE) free++;
          if (free < last) {
            data[first] = other;
            data[first + 1] = data[free];
            data[free] = literal;
            lists.push(data[first + 1], other, ref);
            pool = lists.pool.data;
            continue;
          }
          if (values[other] === FALSE) isConsistent = false;
          else assignment.assign(other, ref);
        }
      }
      pool[kept++] = other;
      pool[kept++] = ref;
    }
    records[RECORD * literal + END] = kept;
    return isConsistent;
  }
}

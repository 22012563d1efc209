import type { IntList } from '../../../verify/drat/int-list.js';
import { END, PairLists, RECORD, START } from '../../../verify/drat/pair-lists.js';
import { ONE } from '../constraints/inequality.js';
import type { Substitution } from '../constraints/substitution.js';
import { DELETED, FIRST_REF, FLAGS, LITERALS, type Ref, SEEN, SIZE, type Store } from './store.js';

/** The constraints that hold each literal, outside subproofs. It lists them only when it is asked. */
export class Occurrences {
  /** Only the first entry of each pair is used. */
  private readonly lists = new PairLists(0);
  private listedUpTo: Ref = FIRST_REF;

  constructor(private readonly store: Store) {}

  /** The constraints before `end`, with all of `flags`, in which the witness changes a literal to anything but true. */
  touchedBy(witness: Substitution, end: Ref, flags: number, touched: IntList): IntList {
    this.catchUp(end);
    touched.size = 0;
    for (const variable of witness.variables) {
      for (let literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
        const image = witness.imageOf(literal);
        if (image !== ONE && image !== literal) this.collect(literal, flags, touched);
      }
    }
    for (let i = 0; i < touched.size; i++) this.store.words.data[touched.data[i] + FLAGS] &= ~SEEN;
    return touched;
  }

  private collect(literal: number, flags: number, touched: IntList): void {
    this.lists.reserve(literal + 1);
    const { records } = this.lists;
    const [pool, data] = [this.lists.pool.data, this.store.words.data];
    const end = records[RECORD * literal + END];
    let kept = records[RECORD * literal + START];
    for (let at = kept; at < end; at += 2) {
      const ref = pool[at];
      if (data[ref + FLAGS] & DELETED) continue;
      pool[kept] = ref;
      kept += 2;
      if ((data[ref + FLAGS] & (flags | SEEN)) !== flags) continue;
      data[ref + FLAGS] |= SEEN;
      touched.push(ref);
    }
    records[RECORD * literal + END] = kept;
  }

  private catchUp(end: Ref): void {
    const { store, lists } = this;
    const data = store.words.data;
    for (; this.listedUpTo < end; this.listedUpTo = store.after(this.listedUpTo)) {
      const ref = this.listedUpTo;
      if (store.is(ref, DELETED)) continue;
      for (let at = ref + LITERALS; at < ref + LITERALS + data[ref + SIZE]; at++) {
        lists.reserve(data[at] + 1);
        lists.push(data[at], ref, 0);
      }
    }
  }
}

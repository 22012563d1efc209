import { NO_CLAUSE } from '../drat/clauses.js';
import { IntList } from '../drat/int-list.js';

/** The table may have this many entries for each clause. Ids further out go into a map, which is slower. */
const MOST_SPREAD = 64;

/** The clause that each id names. Solvers count from 1, and trimmers leave gaps. */
export class ClauseIds {
  private readonly table = new IntList();
  private readonly scattered = new Map<number, number>();
  private count = 0;

  /** `NO_CLAUSE` if there is none. */
  get(id: number): number {
    const clause = id < this.table.size ? this.table.data[id] : NO_CLAUSE;
    return clause !== NO_CLAUSE ? clause : (this.scattered.get(id) ?? NO_CLAUSE);
  }

  /** The id must be free. */
  set(id: number, clause: number): void {
    const table = this.table;
    this.count++;
    if (id >= table.size && id < MOST_SPREAD * this.count) table.extend(id + 1 - table.size);
    if (id < table.size) table.data[id] = clause;
    else this.scattered.set(id, clause);
  }

  delete(id: number): void {
    if (id < this.table.size && this.table.data[id] !== NO_CLAUSE) this.table.data[id] = NO_CLAUSE;
    else this.scattered.delete(id);
  }

  /** Those that name a clause. */
  *[Symbol.iterator](): Iterator<number> {
    for (let id = 1; id < this.table.size; id++) if (this.table.data[id] !== NO_CLAUSE) yield id;
    yield* this.scattered.keys();
  }
}

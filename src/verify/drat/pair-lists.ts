import { grownTo, IntList } from './int-list.js';

// Offsets in a list's record, which is at `RECORD * list`.
export const START = 0;
export const END = 1;
const LIMIT = 2;
export const RECORD = 3;

/** Many lists of pairs in one pool. A list that is full moves to the end of the pool, with twice the room. */
export class PairLists {
  readonly pool = new IntList();
  records: Int32Array;

  constructor(lists: number) {
    this.records = new Int32Array(RECORD * lists);
  }

  /** Makes room for so many lists. It may replace `records`. */
  reserve(lists: number): void {
    this.records = grownTo(this.records, RECORD * lists);
  }

  /** It may replace `pool.data`. */
  push(list: number, first: number, second: number): void {
    const records = this.records;
    const record = RECORD * list;
    if (records[record + END] === records[record + LIMIT]) this.move(record);
    const end = records[record + END];
    this.pool.data[end] = first;
    this.pool.data[end + 1] = second;
    records[record + END] = end + 2;
  }

  /** Drops the pairs whose second entry fails the test. */
  filter(list: number, keep: (second: number) => boolean): void {
    const pool = this.pool.data;
    const record = RECORD * list;
    let kept = this.records[record + START];
    for (let at = kept; at < this.records[record + END]; at += 2) {
      if (!keep(pool[at + 1])) continue;
      pool[kept++] = pool[at];
      pool[kept++] = pool[at + 1];
    }
    this.records[record + END] = kept;
  }

  private move(record: number): void {
    const records = this.records;
    const from = records[record + START];
    const size = records[record + END] - from;
    const room = Math.max(2 * size, 4);
    const to = this.pool.extend(room);
    const pool = this.pool.data;
    for (let i = 0; i < size; i++) pool[to + i] = pool[from + i];
    records[record + START] = to;
    records[record + END] = to + size;
    records[record + LIMIT] = to + room;
  }
}

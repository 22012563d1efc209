import { greatestOf, leastOf, sizeOf } from '../basics/bit-sets.js';

/**
 * An order of the elements at the first positions that is only partly decided: each cell is a run of positions, and the
 * elements that take them in any order. It is refined and restored as a stack.
 */
export class Cells {
  /** The elements in all cells. */
  all = 0;
  /** One row for each state on the stack: its cells, and then a 0. */
  private readonly rows: Int32Array;
  private readonly width: number;
  private start = 0;

  constructor(elements: number) {
    this.width = elements + 1;
    this.rows = new Int32Array(this.width * (elements + 3));
  }

  reset(set: number): void {
    this.all = set;
    this.start = 0;
    this.rows[0] = set;
    this.rows[1] = 0;
  }

  /** The set's elements go to the front of their cells. */
  push(set: number): void {
    const { rows } = this;
    let to = this.start + this.width;
    for (let at = this.start; rows[at] !== 0; at++) {
      if ((rows[at] & set) !== 0) rows[to++] = rows[at] & set;
      if ((rows[at] & ~set) !== 0) rows[to++] = rows[at] & ~set;
    }
    rows[to] = 0;
    this.start += this.width;
  }

  pop(): void {
    this.start -= this.width;
  }

  /** The least positions that the set's elements can take. It is negated, bit by bit, if the set splits a cell. */
  leastPositions(set: number): number {
    const { rows } = this;
    let positions = 0;
    let splits = false;
    for (let at = this.start, first = 0; rows[at] !== 0; first += sizeOf(rows[at++])) {
      const part = rows[at] & set;
      if (part === 0) continue;
      positions |= ((1 << sizeOf(part)) - 1) << first;
      if (part !== rows[at]) splits = true;
    }
    return splits ? ~positions : positions;
  }

  /** Whether no element of the set would come before a lesser twin in its cell. `twins` has those of each. */
  keepsTwinsInOrder(set: number, twins: Int32Array): boolean {
    const { rows } = this;
    for (let at = this.start; rows[at] !== 0; at++) {
      for (let rest = rows[at] & set; rest !== 0; rest &= rest - 1) {
        if ((twins[leastOf(rest)] & rows[at] & ~set) !== 0) return false;
      }
    }
    return true;
  }

  /** Whether the order within the cells makes no difference. */
  holdOnlyTwins(twins: Int32Array): boolean {
    const { rows } = this;
    for (let at = this.start; rows[at] !== 0; at++) {
      const greatest = greatestOf(rows[at]);
      if ((rows[at] & ~twins[greatest]) !== 1 << greatest) return false;
    }
    return true;
  }

  /** Writes the element at each position, as a set, with each cell in increasing order. */
  arrange(elements: Int32Array): void {
    const { rows } = this;
    let position = 0;
    for (let at = this.start; rows[at] !== 0; at++) {
      for (let rest = rows[at]; rest !== 0; rest &= rest - 1) elements[position++] = rest & -rest;
    }
  }
}

import { sizeOf } from '../../basics/bit-sets.js';
import { SetTable } from '../matroid/axioms/set-table.js';

/** The elements in `rank` rows, numbered row by row. */
export class Grid extends SetTable {
  constructor(
    rank: number,
    readonly columns: number,
  ) {
    super(rank * columns, rank);
  }

  cell(row: number, column: number): number {
    return row * this.columns + column;
  }

  row(row: number): number[] {
    return Array.from({ length: this.columns }, (_, column) => this.cell(row, column));
  }

  column(column: number): number[] {
    return Array.from({ length: this.rank }, (_, row) => this.cell(row, column));
  }

  rowsMissedBy(set: number): number {
    let missed = ~(-1 << this.rank);
    for (let i = 0; i < this.sizes[set]; i++) missed &= ~(1 << (this.members[set * this.rank + i] / this.columns));
    return sizeOf(missed);
  }

  /** The sets with one element of each row. */
  rainbowSets(): Int32Array {
    let sets = [this.emptySet];
    for (let row = 0; row < this.rank; row++) {
      const cells = this.row(row);
      sets = sets.flatMap((set) => cells.map((cell) => this.plus(set, cell)));
    }
    return Int32Array.from(sets);
  }
}

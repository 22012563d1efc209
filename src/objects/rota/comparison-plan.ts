import { variableOf } from '../../sat/literal.js';
import type { Grid } from './grid.js';

// The actions, and what the subject of each is.
/** A position of the order. */
export const COMPARE = 0;
export const CHOOSE_ROW = 1;
/** One of the known columns, which moves as a whole. */
export const CHOOSE_COLUMN = 2;
/** A cell outside the known columns, where there are several in each row. */
export const CHOOSE_CELL = 3;

const NEVER = 0x7fffffff;

/**
 * The steps of a comparison along an order, past its `known` columns. Each choice comes as late as it can: the image of
 * a column with one cell replaced depends on the place of one row only.
 */
export class ComparisonPlan {
  readonly actions: Uint8Array;
  readonly subjects: Int32Array;
  /**
   * At `position * (rank + 1) + row`: a mask of the columns that the position's set has in that row. The entry for row
   * `rank` is the mask of all rows that have not been chosen by then.
   */
  readonly patterns: Uint8Array;
  /** By cell: the first position before which it or its column is chosen. */
  readonly fixedAt: Int32Array;

  constructor(grid: Grid, order: Int32Array, known: number) {
    const { rank, columns } = grid;
    const steps: [action: number, subject: number][] = [];
    const chosenRows = new Set<number>();
    // A single remaining column moves as a whole too, and leaves no choice.
    const wholeColumns = known === columns - 1 ? columns : known;
    this.patterns = new Uint8Array(order.length * (rank + 1));
    this.fixedAt = new Int32Array(grid.elements).fill(NEVER);

    for (let position = known; position < order.length; position++) {
      const cells = grid.elementsOf(variableOf(order[position]));
      const patterns = this.patterns.subarray(position * (rank + 1), (position + 1) * (rank + 1));
      for (const cell of cells) patterns[Math.floor(cell / columns)] |= 1 << (cell % columns);
      const openRows = Array.from({ length: rank }, (_, row) => row).filter((row) => !chosenRows.has(row));
      patterns[rank] = commonest(openRows.map((row) => patterns[row]).filter((mask) => mask >> wholeColumns === 0));
      for (const row of openRows.filter((open) => patterns[open] !== patterns[rank])) {
        chosenRows.add(row);
        steps.push([CHOOSE_ROW, row]);
      }
      for (const cell of cells) {
        const column = cell % columns;
        if (this.fixedAt[cell] !== NEVER || (column >= known && column < wholeColumns)) continue;
        steps.push(column < known ? [CHOOSE_COLUMN, column] : [CHOOSE_CELL, cell]);
        for (const fixed of column < known ? grid.column(column) : [cell]) this.fixedAt[fixed] = position;
      }
      steps.push([COMPARE, position]);
    }
    this.actions = Uint8Array.from(steps, ([action]) => action);
    this.subjects = Int32Array.from(steps, ([, subject]) => subject);
  }
}

function commonest(masks: readonly number[]): number {
  const countOf = (mask: number): number => masks.filter((other) => other === mask).length;
  return masks.reduce((best, mask) => (countOf(mask) > countOf(best) ? mask : best), 0);
}

import { variableOf } from '../../sat/literal.js';
import type { Grid } from './grid.js';

// The actions, and what the subject of each is.
/** A position of the order. */
export const COMPARE = 0;
export const CHOOSE_ROW = 1;
/** One of the known columns, which moves as a whole. */
export const CHOOSE_COLUMN = 2;
/** What one source row gives to one of the other columns, as `source row * columns + column`. */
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
  /** By column: the position before which it is chosen. */
  readonly fixedAt: Int32Array;

  constructor(grid: Grid, order: Int32Array, known: number) {
    const { rank, columns } = grid;
    const steps: [action: number, subject: number][] = [];
    const chosenRows = new Set<number>();
    this.patterns = new Uint8Array(order.length * (rank + 1));
    this.fixedAt = new Int32Array(columns).fill(NEVER);

    for (let position = known; position < order.length; position++) {
      const cells = grid.elementsOf(variableOf(order[position]));
      const patterns = this.patterns.subarray(position * (rank + 1), (position + 1) * (rank + 1));
      for (const cell of cells) patterns[Math.floor(cell / columns)] |= 1 << (cell % columns);
      const openRows = Array.from({ length: rank }, (_, row) => row).filter((row) => !chosenRows.has(row));
      patterns[rank] = commonest(openRows.map((row) => patterns[row]));
      for (const column of cells.map((cell) => cell % columns)) {
        if (this.fixedAt[column] !== NEVER) continue;
        this.fixedAt[column] = position;
        if (column < known) steps.push([CHOOSE_COLUMN, column]);
        else for (const cell of grid.column(column)) steps.push([CHOOSE_CELL, cell]);
      }
      for (const row of openRows.filter((open) => patterns[open] !== patterns[rank])) {
        chosenRows.add(row);
        steps.push([CHOOSE_ROW, row]);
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

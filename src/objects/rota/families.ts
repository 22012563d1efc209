import { type Literal, positive } from '../../sat/literal.js';
import type { Grid } from './grid.js';

/**
 * The families of sets from which orders are made, each as literals that say "independent". The first `rainbow`
 * columns are known to be bases, and D is the next one.
 */
export class Families {
  private readonly known: number[][];
  /** The cells of D. */
  private readonly next: number[];

  constructor(
    private readonly grid: Grid,
    rainbow: number,
  ) {
    const columns = Array.from({ length: grid.columns }, (_, column) => grid.column(column));
    this.known = columns.slice(0, rainbow);
    this.next = columns[rainbow];
  }

  knownColumns(): Literal[] {
    return this.known.map((column) => this.independent(column));
  }

  firstCells(count: number): Literal {
    return this.independent(this.next.slice(0, count));
  }

  /** The first cells of D, from all but one down to two. */
  prefixes(): Literal[] {
    return Array.from({ length: this.grid.rank - 2 }, (_, i) => this.firstCells(this.grid.rank - 1 - i));
  }

  /** D without one cell, for each row but the last. Where D has one circuit, these say which cells lie in it. */
  removals(): Literal[] {
    return this.next.slice(0, -1).map((_, row) => this.independent(this.next.toSpliced(row, 1)));
  }

  /** Which cells of the known columns lie outside the span of D's first `count` cells. */
  outsideSpan(count: number): Literal[] {
    return this.forKnownCells((column, row) => [...this.next.slice(0, count), column[row]]);
  }

  /** Which cells of each known column D's cell in this row can replace: its fundamental circuits. */
  replacedBy(row: number): Literal[] {
    return this.forKnownCells((column, leaving) => column.with(leaving, this.next[row]));
  }

  /** These spans and then these replacements, for one known column after another. `rows` orders the spans. */
  columnByColumn(spans: readonly Literal[][], rows: readonly number[], replacements: readonly Literal[][]): Literal[] {
    const rank = this.grid.rank;
    return this.known.flatMap((_, column) => [
      ...spans.flatMap((family) => rows.map((row) => family[column * rank + row])),
      ...replacements.flatMap((family) => family.slice(column * rank, (column + 1) * rank)),
    ]);
  }

  private forKnownCells(cellsOf: (column: number[], row: number) => number[]): Literal[] {
    return this.known.flatMap((column) => column.map((_, row) => this.independent(cellsOf(column, row))));
  }

  private independent(cells: readonly number[]): Literal {
    return positive(this.grid.setOf(cells));
  }
}

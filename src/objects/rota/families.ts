import { type Literal, positive } from '../../sat/literal.js';
import type { Grid } from './grid.js';

const range = (n: number): number[] => Array.from({ length: Math.max(0, n) }, (_, i) => i);

export class Families {
  private readonly rest: number[];
  private readonly known: number[][];
  constructor(
    readonly grid: Grid,
    readonly rainbow: number,
  ) {
    this.rest = grid.column(rainbow);
    this.known = range(rainbow).map((column) => grid.column(column));
  }
  private of(cells: readonly number[]): Literal {
    return positive(this.grid.setOf(cells));
  }
  knownColumns(): Literal[] {
    return this.known.map((column) => this.of(column));
  }
  firstCells(count: number): Literal {
    return this.of(this.rest.slice(0, count));
  }
  named(text: string): Literal[] {
    const { grid, rest, known } = this;
    const r = grid.rank;
    return text.split(' ').flatMap((word) => {
      const n = Math.max(0, Number(word.slice(1)) + r - 5);
      switch (word[0]) {
        case 'P':
          return range(r - 2).flatMap((i) =>
            range(grid.columns - this.rainbow).map((j) => this.of(grid.column(this.rainbow + j).slice(0, r - 1 - i))),
          );
        case 'W':
          return range(r).map((i) => this.of(rest.toSpliced(i, 1)));
        case 'S':
          return known.flat().map((cell) => this.of([...rest.slice(0, n), cell]));
        case 'R':
          return known.flatMap((column) => range(r).map((i) => this.of(column.with(i, rest[n]))));
        case 'O':
          return known.flatMap((column) => range(r).map((i) => this.of(column.with(i, rest[i]))));
        default:
          throw new Error(word);
      }
    });
  }
}

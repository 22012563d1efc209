import type { ClauseSink } from '../../encode/clause-sink.js';
import { negative, positive } from '../../sat/literal.js';
import type { Grid } from './grid.js';

export function addRowsAndGirth(sink: ClauseSink, grid: Grid, girth: number): void {
  for (let row = 0; row < grid.rank; row++) sink.addClause([positive(grid.setOf(grid.row(row)))], 'row');
  for (let set = grid.firstOfSize(girth - 1); set < grid.emptySet; set++) sink.addClause([positive(set)], 'girth');
}

/** Each small independent set lies in a larger one. */
export function addSpanClauses(sink: ClauseSink, grid: Grid): void {
  for (let set = grid.firstSmall; set <= grid.emptySet; set++) {
    const clause = [negative(set)];
    for (let element = 0; element < grid.elements; element++) {
      if (grid.minus(set, element) === set) clause.push(positive(grid.plus(set, element)));
    }
    sink.addClause(clause, 'span');
  }
}

import type { ClauseSink } from '../../encode/clause-sink.js';
import { positive } from '../../sat/literal.js';
import type { Grid } from './grid.js';

export function addRowsAndGirth(sink: ClauseSink, grid: Grid, girth: number): void {
  for (let row = 0; row < grid.rank; row++) sink.addClause([positive(grid.setOf(grid.row(row)))], 'row');
  for (let set = grid.firstOfSize(girth - 1); set < grid.emptySet; set++) sink.addClause([positive(set)], 'girth');
}

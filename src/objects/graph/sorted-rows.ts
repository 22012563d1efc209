import { leastOf } from '../../basics/bit-sets.js';
import type { IntVector } from '../../sat/int-vector.js';
import { type Literal, negate } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Labelling } from './labelling.js';
import type { PartialGraph } from './partial-graph.js';
import { firstVertices, MOST_VERTICES, type VertexSet } from './vertex-set.js';

/**
 * Keeps each row of an undirected graph at least as great as the next, which is the lex-leader constraint of their
 * swap. The full check would find the same, but in exponentially many clauses.
 */
export class SortedRows implements Propagator {
  private readonly high: Int32Array;
  private readonly low: Int32Array;
  /** The vertices whose class holds the next one too. */
  private readonly swappable: VertexSet;

  constructor(
    private readonly graph: PartialGraph,
    private readonly labelling: Labelling,
  ) {
    this.high = labelling.highPairs(graph).from;
    this.low = labelling.lowPairs(graph).from;
    this.swappable = labelling.classes.reduce((set, members) => set | (members & (members >>> 1)), 0);
  }

  propagate(): void {
    const { high, low, labelling } = this;
    const { solver, all } = this.graph;
    for (let rest = this.swappable; rest !== 0; rest &= rest - 1) {
      const upper = leastOf(rest);
      const lower = upper + 1;
      const untied = all & ~((high[upper] & high[lower]) | (low[upper] & low[lower]) | (3 << upper));
      const first = untied & -untied;
      if (((high[lower] | low[upper]) & first) === 0) continue;
      const column = leastOf(first);
      const literal =
        (high[lower] & first) !== 0 ? labelling.high(upper, column) : negate(labelling.high(lower, column));
      if (!solver.imply(literal, upper * MOST_VERTICES + column)) return;
    }
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    const { labelling, graph } = this;
    const upper = Math.floor(hint / MOST_VERTICES);
    const column = hint % MOST_VERTICES;
    const original = labelling.high(upper, column);
    clause.push(literal);
    clause.push(literal === original ? negate(labelling.high(upper + 1, column)) : original);
    for (let rest = firstVertices(column) & ~(3 << upper); rest !== 0; rest &= rest - 1) {
      const image = labelling.high(upper + 1, leastOf(rest));
      clause.push(graph.solver.isTrue(image) ? negate(image) : labelling.high(upper, leastOf(rest)));
    }
    if (!graph.solver.certifying) return 'lex';
    const swap = Array.from({ length: graph.vertices }, (_, vertex) => vertex);
    swap.splice(upper, 2, upper + 1, upper);
    return `lex ${swap.join(' ')}`;
  }
}

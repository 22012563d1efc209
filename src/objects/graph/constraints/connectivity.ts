import { sizeOf } from '../../../basics/bit-sets.js';
import type { GraphCheck } from '../paced-check.js';
import type { PartialGraph } from '../partial-graph.js';
import { MOST_VERTICES, neighboursOf, type VertexSet } from '../vertex-set.js';

/** Rejects a graph that falls apart when fewer than `least` vertices are deleted. Arcs join their ends both ways. */
export class Connectivity implements GraphCheck {
  private readonly rows = new Int32Array(MOST_VERTICES);

  /** There must be at least `least` vertices. */
  constructor(
    private readonly graph: PartialGraph,
    private readonly least: number,
  ) {}

  prunes(): boolean {
    const { all, vertices, nonEdges } = this.graph;
    for (let vertex = 0; vertex < vertices; vertex++) {
      this.rows[vertex] = all & ~(nonEdges.from[vertex] & nonEdges.into[vertex]);
    }
    // The separator misses some first vertex, and holds all before it.
    for (let first = 0; first < this.least; first++) {
      if (this.findsCut(1 << first, this.rows[first], (1 << first) - 1)) return true;
    }
    return false;
  }

  /** Each vertex that `side` has reached must join either the separator or the side. */
  private findsCut(start: VertexSet, reachedAtStart: VertexSet, separator: VertexSet): boolean {
    const { graph } = this;
    const hasRoom = sizeOf(separator) < this.least - 1;
    let side = start;
    let reached = reachedAtStart | separator;
    while (reached !== graph.all) {
      const frontier = reached & ~side & ~separator;
      if (frontier === 0) {
        graph.witness.nonEdges(side, graph.all & ~reached);
        if (graph.variables.directed) graph.witness.nonEdges(graph.all & ~reached, side);
        return graph.witness.add('cut');
      }
      const joining = hasRoom ? frontier & -frontier : frontier;
      if (hasRoom && this.findsCut(side, reached, separator | joining)) return true;
      side |= joining;
      reached |= neighboursOf(this.rows, joining);
    }
    return false;
  }
}

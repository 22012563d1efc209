import type { GraphCheck } from '../paced-check.js';
import type { PartialGraph } from '../partial-graph.js';
import { MOST_VERTICES } from '../vertex-set.js';
import { PlanarityTest } from './planarity-test.js';

/** Rejects a graph by a Kuratowski subgraph, which is what a minimal non-planar subgraph is. */
export class Planarity implements GraphCheck {
  readonly statistics = { planarityTests: 0, kuratowskiSubgraphs: 0 };
  private readonly test: PlanarityTest;
  /** The last graph found planar. Edges are tried first, so its subgraphs tend to follow it. */
  private readonly known = new Int32Array(MOST_VERTICES);

  constructor(private readonly graph: PartialGraph) {
    this.test = new PlanarityTest(graph.vertices);
  }

  prunes(): boolean {
    const { known, graph } = this;
    const rows = graph.edges.from;
    let added = 0;
    for (let vertex = 0; vertex < graph.vertices; vertex++) added |= rows[vertex] & ~known[vertex];
    if (added === 0) return false;
    this.statistics.planarityTests++;
    if (this.test.isPlanar(rows)) {
      for (let vertex = 0; vertex < graph.vertices; vertex++) known[vertex] = rows[vertex];
      return false;
    }
    this.statistics.kuratowskiSubgraphs++;
    graph.witness.minimalSubgraph((subgraph) => !this.test.isPlanar(subgraph));
    return graph.witness.add('kuratowski');
  }
}

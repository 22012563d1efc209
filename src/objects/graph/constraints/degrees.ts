import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import { isNegative, type Literal, negative, positive } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { PartialGraph } from '../partial-graph.js';
import type { VertexSet } from '../vertex-set.js';

/** Keeps every degree of an undirected graph within bounds. The upper one is at least 0, the lower below the order. */
export class DegreeBounds implements Propagator {
  constructor(
    private readonly graph: PartialGraph,
    private readonly least: number,
    private readonly most: number,
  ) {}

  propagate(): void {
    const graph = this.graph;
    const mostNonEdges = graph.vertices - 1 - this.least;
    for (let vertex = 0; vertex < graph.vertices; vertex++) {
      if (!this.limit(vertex, graph.edges.from[vertex], this.most, negative(0))) return;
      if (!this.limit(vertex, graph.nonEdges.from[vertex], mostNonEdges, positive(0))) return;
    }
  }

  explain(literal: Literal, vertex: number, clause: IntVector): string {
    const { edges, nonEdges, variables } = this.graph;
    clause.push(literal);
    for (let rest = (isNegative(literal) ? edges : nonEdges).from[vertex]; rest !== 0; rest &= rest - 1) {
      const other = variables.edge(vertex, leastOf(rest)) | (literal & 1);
      if (other !== literal) clause.push(other);
    }
    return isNegative(literal) ? 'max-degree' : 'min-degree';
  }

  /** At the limit, the open pairs get the other value. Past it, so does a taken one, which is a conflict. */
  private limit(vertex: number, taken: VertexSet, most: number, sign: number): boolean {
    const { solver, variables } = this.graph;
    const excess = sizeOf(taken) - most;
    if (excess < 0) return true;
    for (let rest = excess > 0 ? taken : this.graph.open(vertex); rest !== 0; rest &= rest - 1) {
      if (!solver.imply(variables.edge(vertex, leastOf(rest)) | sign, vertex)) return false;
    }
    return true;
  }
}

import { leastOf } from '../../../basics/bit-sets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import type { Literal } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { GraphCheck } from '../paced-check.js';
import type { PartialGraph } from '../partial-graph.js';
import { above, MOST_VERTICES, neighboursOf } from '../vertex-set.js';

const NEVER = 2 ** 30;

/** Any two vertices are adjacent or have a common neighbour. Where one way is left for two, it is taken. */
export class DiameterTwo implements Propagator {
  constructor(private readonly graph: PartialGraph) {}

  propagate(): void {
    const { graph } = this;
    const { solver, variables, edges } = graph;
    const rows = graph.possibleRows();
    for (let first = 0; first < graph.vertices; first++) {
      for (let rest = graph.all & above(first) & ~edges.from[first]; rest !== 0; rest &= rest - 1) {
        const second = leastOf(rest);
        const middles = rows[first] & rows[second];
        const hint = first * MOST_VERTICES + second;
        if (middles === 0) {
          if (!solver.imply(variables.edge(first, second), hint)) return;
        } else if ((middles & (middles - 1)) === 0 && (rows[first] & (1 << second)) === 0) {
          solver.imply(variables.edge(first, leastOf(middles)), hint);
          solver.imply(variables.edge(second, leastOf(middles)), hint);
        }
      }
    }
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    const { variables, vertices } = this.graph;
    const first = Math.floor(hint / MOST_VERTICES);
    const second = hint % MOST_VERTICES;
    clause.push(literal);
    if (literal !== variables.edge(first, second)) clause.push(variables.edge(first, second));
    for (let middle = 0; middle < vertices; middle++) {
      if (middle === first || middle === second) continue;
      if (literal === variables.edge(first, middle) || literal === variables.edge(second, middle)) continue;
      const end = nonEdgeSince(this.graph, first, middle) < nonEdgeSince(this.graph, second, middle) ? first : second;
      clause.push(variables.edge(end, middle));
    }
    return 'diameter';
  }
}

function nonEdgeSince(graph: PartialGraph, from: number, to: number): number {
  return (graph.nonEdges.from[from] & (1 << to)) === 0 ? NEVER : graph.placeOf(from, to);
}

/** Rejects a graph with an edge that no two vertices need in order to be within distance 2. */
export class CriticalEdges implements GraphCheck {
  constructor(private readonly graph: PartialGraph) {}

  prunes(): boolean {
    const { graph } = this;
    const rows = graph.edges.from;
    for (let first = 0; first < graph.vertices; first++) {
      for (let rest = rows[first] & above(first); rest !== 0; rest &= rest - 1) {
        const second = leastOf(rest);
        if ((rows[first] & rows[second]) === 0) continue;
        if (!this.doesWithout(first, second) || !this.doesWithout(second, first)) continue;
        graph.witness.edge(first, second);
        this.addDetours(first, second);
        this.addDetours(second, first);
        return graph.witness.add('critical');
      }
    }
    return false;
  }

  /** Whether `source` reaches within two steps, and not through `via`, every neighbour that `via` may get. */
  private doesWithout(source: number, via: number): boolean {
    const rows = this.graph.edges.from;
    const near = rows[source] & ~(1 << via);
    return (this.graph.possible(via) & ~(near | neighboursOf(rows, near))) === 0;
  }

  /** For each other vertex, the earliest reason why `source` needs no path to it through `via`. */
  private addDetours(source: number, via: number): void {
    const { graph } = this;
    const rows = graph.edges.from;
    for (let target = 0; target < graph.vertices; target++) {
      if (target === source || (target === via && via < source)) continue;
      const direct = target !== via && (rows[source] & (1 << target)) !== 0 ? graph.placeOf(source, target) : NEVER;
      const apart = nonEdgeSince(graph, via, target);
      let earliest = Math.min(direct, apart);
      let middle = -1;
      for (let rest = rows[source] & rows[target] & ~(1 << via); rest !== 0; rest &= rest - 1) {
        const since = Math.max(graph.placeOf(source, leastOf(rest)), graph.placeOf(target, leastOf(rest)));
        if (since >= earliest) continue;
        earliest = since;
        middle = leastOf(rest);
      }
      if (middle >= 0) {
        graph.witness.edge(source, middle);
        graph.witness.edge(middle, target);
      } else if (direct < apart) {
        graph.witness.edge(source, target);
      } else {
        graph.witness.nonEdge(via, target);
      }
    }
  }
}

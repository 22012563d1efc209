import { leastOf } from '../../../basics/bit-sets.js';
import { IntVector } from '../../../sat/int-vector.js';
import { isNegative, type Literal, negate, variableOf } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';
import type { EdgeVariables } from '../edge-variables.js';
import { MOST_VERTICES, type VertexSet } from '../vertex-set.js';

/** Collects the facts of a partial graph that rule it out, and gives the solver the clause that denies them. */
export class WitnessClause {
  private readonly literals = new IntVector();
  private readonly rows = new Int32Array(MOST_VERTICES);

  constructor(private readonly graph: { solver: Solver; variables: EdgeVariables; edges: { from: Int32Array } }) {}

  fact(literal: Literal): void {
    this.literals.push(negate(literal));
  }

  edge(from: number, to: number): void {
    this.fact(this.graph.variables.edge(from, to));
  }

  nonEdge(from: number, to: number): void {
    this.fact(this.graph.variables.nonEdge(from, to));
  }

  /** No edge goes from the first set to the second. They may overlap. */
  nonEdges(tails: VertexSet, heads: VertexSet): void {
    for (let rest = tails; rest !== 0; rest &= rest - 1) {
      const tail = leastOf(rest);
      for (let others = heads & ~(1 << tail); others !== 0; others &= others - 1) this.nonEdge(tail, leastOf(others));
    }
  }

  /** A minimal undirected subgraph that has a fault of the whole graph. The latest edges are the first to go. */
  minimalSubgraph(isFaulty: (rows: Int32Array) => boolean): void {
    const { graph, rows } = this;
    const { count, tails, heads } = graph.variables;
    const trail = graph.solver.trail;
    const toggle = (variable: number): void => {
      rows[tails[variable]] ^= 1 << heads[variable];
      rows[heads[variable]] ^= 1 << tails[variable];
    };
    rows.set(graph.edges.from);
    for (let place = trail.size - 1; place >= 0; place--) {
      const literal = trail.literals[place];
      if (isNegative(literal) || variableOf(literal) > count) continue;
      toggle(variableOf(literal));
      if (isFaulty(rows)) continue;
      toggle(variableOf(literal));
      this.fact(literal);
    }
  }

  add(rule: string): true {
    this.graph.solver.addForgettable(this.literals, rule);
    this.literals.clear();
    return true;
  }
}

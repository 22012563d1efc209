import { elementsOf, leastOf, sizeOf } from '../../../basics/bit-sets.js';
import type { ClauseSink } from '../../../encode/clause-sink.js';
import { type Literal, negate, positive } from '../../../sat/literal.js';
import type { EdgeVariables } from '../edge-variables.js';
import type { GraphCheck } from '../paced-check.js';
import type { PartialGraph } from '../partial-graph.js';
import { above, type VertexSet } from '../vertex-set.js';

function triplesBelow(vertex: number): number {
  return vertex < 3 ? 0 : (vertex * (vertex - 1) * (vertex - 2)) / 6;
}

/** A variable for each three vertices, true where they are a triangle. They follow the edges, in colexicographic order. */
export class TriangleVariables {
  readonly count: number;

  constructor(private readonly edges: EdgeVariables) {
    this.count = triplesBelow(edges.vertices);
  }

  /** The vertices must increase. */
  triangle(a: number, b: number, c: number): Literal {
    return positive(this.edges.count + 1 + triplesBelow(c) + (b * (b - 1)) / 2 + a);
  }

  addDefinitions(sink: ClauseSink): void {
    const edges = this.edges;
    for (let c = 2; c < edges.vertices; c++) {
      for (let b = 1; b < c; b++) {
        for (let a = 0; a < b; a++) {
          const triangle = this.triangle(a, b, c);
          const sides = [edges.edge(a, b), edges.edge(a, c), edges.edge(b, c)];
          for (const side of sides) sink.addClause([negate(triangle), side], 'triangle');
          sink.addClause([triangle, ...sides.map(negate)], 'triangle');
        }
      }
    }
  }
}

const NO_TRIANGLE = -1;

/**
 * Rejects a graph in which an independent set meets every triangle. The clause asks for an edge within that set or a
 * triangle outside it, and so rules out every graph with the same colouring.
 */
export class Non010Colourable implements GraphCheck {
  readonly statistics = { colourings010: 0 };
  private ones: VertexSet = 0;

  constructor(
    private readonly graph: PartialGraph,
    private readonly triangles: TriangleVariables,
  ) {}

  prunes(): boolean {
    const { graph } = this;
    const { witness } = graph;
    if (!this.colours(graph.possibleRows(), 0, graph.all)) return false;
    this.statistics.colourings010++;
    witness.nonEdges(this.ones, this.ones);
    const zeros = elementsOf(graph.all & ~this.ones);
    for (let c = 2; c < zeros.length; c++) {
      for (let b = 1; b < c; b++) {
        for (let a = 0; a < b; a++) witness.fact(negate(this.triangles.triangle(zeros[a], zeros[b], zeros[c])));
      }
    }
    return witness.add(graph.solver.certifying ? ['010', ...elementsOf(this.ones)].join(' ') : '010');
  }

  /** Extends the independent set `ones` from the vertices of `allowed`. */
  private colours(rows: Int32Array, ones: VertexSet, allowed: VertexSet): boolean {
    const choices = this.fewestChoices(rows, this.graph.all & ~ones, allowed);
    if (choices === NO_TRIANGLE) {
      // A maximal set leaves the fewest triples outside.
      this.ones = ones;
      for (let rest = allowed; rest !== 0; rest &= (rest - 1) & ~rows[leastOf(rest)]) this.ones |= rest & -rest;
      return true;
    }
    let untried = allowed;
    for (let rest = choices; rest !== 0; rest &= rest - 1) {
      untried ^= rest & -rest;
      if (this.colours(rows, ones | (rest & -rest), untried & ~rows[leastOf(rest)])) return true;
    }
    return false;
  }

  /** The allowed vertices of a triangle within `zeros` that has the fewest of them. */
  private fewestChoices(rows: Int32Array, zeros: VertexSet, allowed: VertexSet): VertexSet {
    let fewest = NO_TRIANGLE;
    for (let firsts = zeros; firsts !== 0; firsts &= firsts - 1) {
      const first = leastOf(firsts);
      for (let seconds = zeros & rows[first] & above(first); seconds !== 0; seconds &= seconds - 1) {
        const thirds = seconds & rows[leastOf(seconds)];
        if (thirds === 0) continue;
        const third = (thirds & ~allowed) !== 0 ? 0 : thirds & -thirds;
        const choices = allowed & ((1 << first) | (seconds & -seconds) | third);
        if (sizeOf(choices) <= 1) return choices;
        if (sizeOf(choices) < sizeOf(fewest)) fewest = choices;
      }
    }
    return fewest;
  }
}

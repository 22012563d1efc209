import { leastOf } from '../../../basics/bit-sets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import { isNegative, type Literal, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { PartialGraph } from '../partial-graph.js';
import { MOST_VERTICES, neighboursOf, type VertexSet } from '../vertex-set.js';

/** Keeps an edge from joining two vertices that a short path joins already. */
export class Girth implements Propagator {
  /** The edges of the trail up to `followed`. They have no short cycle. */
  private readonly rows = new Int32Array(MOST_VERTICES);
  private followed = 0;
  /** By distance: the vertices within it of one end of the new edge. */
  private readonly balls = new Int32Array(MOST_VERTICES);
  private readonly path = new Int32Array(MOST_VERTICES);

  /** The girth is from 4 to one more than the number of vertices. */
  constructor(
    private readonly graph: PartialGraph,
    private readonly girth: number,
  ) {}

  propagate(): void {
    const { solver, variables } = this.graph;
    // Only the literals that the graph has seen: those that follow are this propagator's own.
    for (const end = solver.trail.size; this.followed < end; this.followed++) {
      const literal = solver.trail.literals[this.followed];
      if (isNegative(literal) || variableOf(literal) > variables.count) continue;
      if (!this.separateAround(variables.tails[variableOf(literal)], variables.heads[variableOf(literal)])) return;
      this.toggle(literal);
    }
  }

  backtrack(trailSize: number): void {
    while (this.followed > trailSize) this.toggle(this.graph.solver.trail.literals[--this.followed]);
  }

  /** The hint is the place of the edge that made the path. Later edges may not be used. */
  explain(literal: Literal, hint: number, clause: IntVector): string {
    const { variables } = this.graph;
    const ends = [variables.tails[variableOf(literal)], variables.heads[variableOf(literal)]];
    clause.push(literal);
    let distance = 0;
    this.path[0] = 1 << ends[0];
    for (let reached = this.path[0]; (reached & (1 << ends[1])) === 0; reached |= this.path[distance]) {
      const layer = this.earlyNeighbours(this.path[distance], hint, literal) & ~reached;
      if (layer === 0) throw new Error('no path joins the ends of a pair that the girth ruled out');
      this.path[++distance] = layer;
    }
    for (let vertex = ends[1], layer = distance - 1; layer >= 0; layer--) {
      const previous = leastOf(this.earlyNeighbours(1 << vertex, hint, literal) & this.path[layer]);
      clause.push(variables.nonEdge(previous, vertex));
      vertex = previous;
    }
    return `cycle ${distance + 1}`;
  }

  private earlyNeighbours(set: VertexSet, latest: number, except: Literal): VertexSet {
    const graph = this.graph;
    let neighbours = 0;
    for (let members = set; members !== 0; members &= members - 1) {
      const vertex = leastOf(members);
      for (let rest = graph.edges.from[vertex]; rest !== 0; rest &= rest - 1) {
        const other = leastOf(rest);
        if (graph.placeOf(vertex, other) > latest || graph.variables.nonEdge(vertex, other) === except) continue;
        neighbours |= 1 << other;
      }
    }
    return neighbours;
  }

  /** Rules out each pair that a path through this new edge brings too close. Returns false on a conflict. */
  private separateAround(first: number, second: number): boolean {
    const { rows, balls, graph } = this;
    const reach = this.girth - 3;
    balls[0] = 1 << second;
    for (let radius = 1; radius <= reach; radius++) {
      balls[radius] = balls[radius - 1] | neighboursOf(rows, balls[radius - 1]);
    }
    // After a backtrack, the new edge may itself be one that was ruled out.
    if (((balls[reach] | neighboursOf(rows, balls[reach])) & (1 << first)) !== 0) {
      return graph.solver.imply(graph.variables.nonEdge(first, second), this.followed);
    }
    let reached = 0;
    for (let radius = 0, layer = 1 << first; radius <= reach && layer !== 0; radius++) {
      for (let members = layer; members !== 0; members &= members - 1) {
        const vertex = leastOf(members);
        const close = balls[reach - radius] & ~(radius === 0 ? 1 << second : 0);
        for (let rest = close & graph.possible(vertex); rest !== 0; rest &= rest - 1) {
          if (!graph.solver.imply(graph.variables.nonEdge(vertex, leastOf(rest)), this.followed)) return false;
        }
      }
      reached |= layer;
      layer = neighboursOf(rows, layer) & ~reached;
    }
    return true;
  }

  private toggle(literal: Literal): void {
    const { count, tails, heads } = this.graph.variables;
    const variable = variableOf(literal);
    if (isNegative(literal) || variable > count) return;
    this.rows[tails[variable]] ^= 1 << heads[variable];
    this.rows[heads[variable]] ^= 1 << tails[variable];
  }
}

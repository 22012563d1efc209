import { elementsOf, leastOf, sizeOf } from '../../../basics/bit-sets.js';
import { IntVector } from '../../../sat/int-vector.js';
import { FALSE, type Literal, negate, UNASSIGNED, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Pairs, PartialGraph } from '../partial-graph.js';
import { above, type VertexSet } from '../vertex-set.js';

/** A set with this many pairs to spare is not grown further. It is rare that a larger one is tight. */
const MOST_SPARE = 12;

/**
 * The wanted pairs are the edges or the non-edges. The vertices outside a set hold only so many, so the others must
 * meet the set. It tries all vertices, each by itself, and the sets that grow by the vertex with the fewest wanted pairs left.
 */
export class SmallerBounds implements Propagator {
  private readonly unwanted: Pairs;
  /** By variable that this has implied: its place on the trail. */
  private readonly places: Int32Array;
  private readonly pairs = new IntVector();

  /** `needs` says, by the size of a set, how many wanted pairs must meet it. */
  constructor(
    private readonly graph: PartialGraph,
    private readonly wantsEdges: boolean,
    private readonly needs: Int32Array,
  ) {
    this.unwanted = wantsEdges ? graph.nonEdges : graph.edges;
    this.places = new Int32Array(graph.variables.count + 1);
  }

  propagate(): void {
    const { graph, needs } = this;
    const total = graph.variables.count - this.unwanted.size;
    if (total <= needs[graph.vertices] && !this.fill(graph.all, total < needs[graph.vertices])) return;
    let outside = graph.all;
    let meeting = 0;
    for (let size = 1; size < graph.vertices; size++) {
      let poorest = 0;
      let fewest = 2 * graph.vertices;
      for (let rest = outside; rest !== 0; rest &= rest - 1) {
        const vertex = leastOf(rest);
        const pairs = this.pairsLeft(vertex, outside);
        if (size === 1 && pairs <= needs[1] && !this.fill(1 << vertex, pairs < needs[1])) return;
        if (pairs >= fewest) continue;
        fewest = pairs;
        poorest = vertex;
      }
      meeting += fewest;
      outside &= ~(1 << poorest);
      if (meeting > needs[size] + MOST_SPARE) return;
      if (size > 1 && meeting <= needs[size] && !this.fill(graph.all & ~outside, meeting < needs[size])) return;
    }
  }

  explain(literal: Literal, set: VertexSet, clause: IntVector): string {
    const { solver, variables } = this.graph;
    const isConflict = solver.trail.values[literal] === FALSE;
    const before = isConflict ? solver.trail.size : this.places[variableOf(literal)];
    clause.push(literal);
    const { data, size } = this.pairsMeeting(set, true);
    for (let i = 0; i < size; i++) {
      const variable = variableOf(data[i]);
      const place = this.graph.placeOf(variables.tails[variable], variables.heads[variable]);
      if (data[i] !== literal && place < before) clause.push(data[i]);
    }
    return solver.certifying ? `smaller ${elementsOf(set).join(' ')}` : 'smaller';
  }

  /** How many wanted pairs can join the vertex to the others of the set. */
  private pairsLeft(vertex: number, set: VertexSet): number {
    const { from, into } = this.unwanted;
    const leaving = sizeOf(set & ~from[vertex]) - 1;
    return into === from ? leaving : leaving + sizeOf(set & ~into[vertex]) - 1;
  }

  /** Makes the open pairs at the set wanted. If the set is short even so, it takes an unwanted one, for a conflict. */
  private fill(set: VertexSet, isShort: boolean): boolean {
    const { solver } = this.graph;
    const { data, size } = this.pairsMeeting(set, isShort);
    if (isShort) return size > 0 && solver.imply(data[0], set);
    for (let i = 0; i < size; i++) {
      if (solver.trail.values[data[i]] !== UNASSIGNED) continue;
      this.places[variableOf(data[i])] = solver.trail.size;
      solver.imply(data[i], set);
    }
    return true;
  }

  /** The unwanted pairs, or else the open ones, each as the literal that makes it wanted. */
  private pairsMeeting(set: VertexSet, areUnwanted: boolean): IntVector {
    const { graph, pairs } = this;
    const { variables } = graph;
    pairs.clear();
    for (let tail = 0; tail < graph.vertices; tail++) {
      let heads = areUnwanted ? this.unwanted.from[tail] : graph.open(tail);
      if ((set & (1 << tail)) === 0) heads &= set;
      if (!variables.directed) heads &= above(tail);
      for (; heads !== 0; heads &= heads - 1) {
        const edge = variables.edge(tail, leastOf(heads));
        pairs.push(this.wantsEdges ? edge : negate(edge));
      }
    }
    return pairs;
  }
}

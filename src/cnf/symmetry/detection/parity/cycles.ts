import type { Task } from '../../../../basics/task.js';
import { IntVector } from '../../../../sat/int-vector.js';
import { Symmetry } from '../../symmetry.js';
import { sortRange } from '../lists.js';
import type { ParityGraph } from './parity-graph.js';

/** The edges to try for a short cycle. This finds the faces of a grid, and wastes little on an expander. */
const SEARCH_STEPS = 48;
const NODES_PER_YIELD = 1 << 10;

/** The symmetries that only negate edges of a parity graph. */
export interface Negations {
  /** One for each edge outside the forest. They are independent, and generate all the others. */
  readonly generators: readonly Symmetry[];
  /** All edges, in an order in which no two generators start at the same one. */
  readonly variables: Int32Array;
}

export const NO_NEGATIONS: Negations = { generators: [], variables: new Int32Array(0) };

/** Each edge outside the forest closes a cycle among the forest and the edges before it. */
export function* findNegations(graph: ParityGraph): Task<Negations> {
  const { forest, places, parentEdges } = graph;
  const { starts, items } = graph.edges;
  const cycles = new CycleFinder(graph);
  const generators: Symmetry[] = [];
  const variables = new IntVector();
  for (let place = 0; place < forest.size; place++) {
    const edge = parentEdges[forest.data[place]];
    if (edge === 0) continue;
    variables.push(edge);
    cycles.isUsable[edge] = 1;
  }
  for (let place = 0; place < forest.size; place++) {
    const node = forest.data[place];
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const edge = items[i];
      if (cycles.isUsable[edge] === 1 || places[graph.across(edge, node)] > place) continue;
      const negation = cycles.closedBy(edge, node);
      if (!graph.isKeptBy(negation)) throw new Error('internal error: a cycle is no symmetry; please report this');
      generators.push(negation);
      variables.push(edge);
      cycles.isUsable[edge] = 1;
    }
    if (place % NODES_PER_YIELD === 0) yield;
  }
  return { generators, variables: variables.view().reverse() };
}

class CycleFinder {
  /** By edge. */
  readonly isUsable: Uint8Array;
  /** By node: the last search's edge if it came from the one end, and that negated if from the other. */
  private readonly sides: Int32Array;
  /** By node: the edge by which that search came. */
  private readonly arrivals: Int32Array;
  private readonly queue = new Int32Array(SEARCH_STEPS + 2);
  private readonly cycle = new IntVector();

  constructor(private readonly graph: ParityGraph) {
    this.isUsable = new Uint8Array(graph.isEdge.length);
    this.sides = new Int32Array(graph.places.length);
    this.arrivals = new Int32Array(graph.places.length);
  }

  /** Negates the edge, and a path of usable ones between its ends. */
  closedBy(edge: number, node: number): Symmetry {
    const { cycle } = this;
    const other = this.graph.across(edge, node);
    cycle.clear();
    cycle.push(edge);
    if (!this.addShortPath(edge, node, other)) this.addTreePath(node, other);
    sortRange(cycle.data, 0, cycle.size);
    return Symmetry.negating(cycle.data, cycle.size);
  }

  /** Searches from both ends until the two sides meet. */
  private addShortPath(closing: number, first: number, second: number): boolean {
    const { graph, sides, arrivals, queue, isUsable } = this;
    const { starts, items } = graph.edges;
    queue[0] = first;
    queue[1] = second;
    sides[first] = closing;
    sides[second] = -closing;
    arrivals[first] = arrivals[second] = 0;
    for (let head = 0, size = 2, steps = 0; head < size; head++) {
      const node = queue[head];
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        if (++steps > SEARCH_STEPS) return false;
        if (isUsable[items[i]] === 0) continue;
        const next = graph.across(items[i], node);
        if (sides[next] === sides[node]) continue;
        if (sides[next] === -sides[node]) {
          this.cycle.push(items[i]);
          this.addWayBack(node);
          this.addWayBack(next);
          return true;
        }
        sides[next] = sides[node];
        arrivals[next] = items[i];
        queue[size++] = next;
      }
    }
    return false;
  }

  private addWayBack(from: number): void {
    const { arrivals } = this;
    for (let node = from; arrivals[node] !== 0; node = this.graph.across(arrivals[node], node))
      this.cycle.push(arrivals[node]);
  }

  /** Of two nodes, the later in the forest is no ancestor of the other, so it can climb. */
  private addTreePath(first: number, second: number): void {
    const { graph } = this;
    for (let one = first, other = second; one !== other; ) {
      const later = graph.places[one] > graph.places[other] ? one : other;
      this.cycle.push(graph.parentEdges[later]);
      if (later === one) one = graph.parentOf(one);
      else other = graph.parentOf(other);
    }
  }
}

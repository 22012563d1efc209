// Cycles can carry the signs of edges anywhere, so a search that looks at those signs only wastes its time.
// This is the formula without them. Its symmetries are the formula's, up to the negation of cycles.
import { scatter } from '../../../../basics/random.js';
import { IntVector } from '../../../../sat/int-vector.js';
import { negative, positive, variableOf } from '../../../../sat/literal.js';
import type { Clauses } from '../clause-table.js';
import { GROUND, OUTSIDE, type ParityGraph } from './parity-graph.js';

/** A node's surroundings grow by a layer while their nodes have at most this many edges. */
const NEARBY_EDGES = 100;

/** Each constraint is one set: the positive literal of each edge, and both literals of each other variable. */
export function unsignedClauses({ table, constraints, places, isEdge }: ParityGraph): Clauses {
  const { samples, constraintOf } = constraints;
  const [starts, literals] = [new IntVector(), new IntVector()];
  starts.push(0);
  for (let clause = 0; clause < table.count; clause++) {
    const node = constraintOf[clause];
    const isNode = node !== GROUND && places[node] !== OUTSIDE;
    if (isNode && samples[node] !== clause) continue;
    for (let i = table.starts[clause]; i < table.starts[clause + 1]; i++) {
      const variable = variableOf(table.literals[i]);
      literals.push(isNode ? positive(variable) : table.literals[i]);
      if (isNode && isEdge[variable] === 0) literals.push(negative(variable));
    }
    starts.push(literals.size);
  }
  const frequencies = new Int32Array(table.frequencies.length);
  for (let i = 0; i < literals.size; i++) frequencies[literals.data[i]]++;
  const { variables } = table;
  return { variables, count: starts.size - 1, starts: starts.view(), literals: literals.view(), frequencies };
}

/**
 * The formula's colours, where an edge also has the charge of its part and the look of its ends' surroundings. In a
 * regular graph, refinement tells no nodes apart until the few on short cycles stand out.
 */
export function unsignedColours(graph: ParityGraph, colours: Int32Array): Int32Array {
  const { forest, charges } = graph;
  const { starts, items } = graph.edges;
  const unsigned = colours.slice();
  const [centres, queue] = [new Int32Array(charges.length), new Int32Array(charges.length)];
  for (let place = 0; place < forest.size; place++) {
    const node = forest.data[place];
    if (node === GROUND) continue;
    const look = scatter(hashOfLayers(graph, node, centres, queue) ^ charges[node]);
    for (let i = starts[node]; i < starts[node + 1]; i++) unsigned[positive(items[i])] += look;
  }
  return unsigned;
}

/** A hash of how many nodes lie at each small distance. `centres` has by node the last search that reached it. */
function hashOfLayers(graph: ParityGraph, centre: number, centres: Int32Array, queue: Int32Array): number {
  const { starts, items } = graph.edges;
  centres[GROUND] = centres[centre] = queue[0] = centre;
  let hash = 0;
  for (let head = 0, size = 1, steps = starts[centre + 1] - starts[centre]; head < size && steps <= NEARBY_EDGES; ) {
    for (const layerEnd = size; head < layerEnd; head++) {
      const node = queue[head];
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const next = graph.across(items[i], node);
        if (centres[next] === centre) continue;
        centres[next] = centre;
        queue[size++] = next;
        steps += starts[next + 1] - starts[next];
      }
    }
    hash = scatter(hash ^ size);
  }
  return hash;
}

/** The same variables, with neighbouring edges close together, so that refinement finds them in the cache. */
export function inForestOrder({ forest, edges, isEdge }: ParityGraph, variables: Int32Array): Int32Array {
  const ordered = new IntVector();
  const isDue = new Uint8Array(isEdge.length);
  for (const variable of variables) {
    if (isEdge[variable] === 1) isDue[variable] = 1;
    else ordered.push(variable);
  }
  for (const node of forest.view()) {
    for (let i = edges.starts[node]; i < edges.starts[node + 1]; i++) {
      if (isDue[edges.items[i]] === 1) ordered.push(edges.items[i]);
      isDue[edges.items[i]] = 0;
    }
  }
  return ordered.view();
}

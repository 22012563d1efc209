import { type EdgeList, parseGraph6 } from '../../../formats/graph6.js';
import { InputError } from '../../../formats/input-error.js';
import { reject } from '../../rejection.js';
import type { GraphClaim } from './claim.js';
import {
  bothWays,
  everyone,
  has,
  hasClique,
  hasCopy,
  hasCycle,
  hasSeparator,
  isColourable,
  members,
  neighbours,
  type Rows,
} from './search.js';

/** What is known of a graph. Both are symmetric unless the graph is directed. A pair may be in neither. */
export interface Facts {
  readonly edges: Rows;
  readonly nonEdges: Rows;
}

/** Says that no graph with these facts meets the claim. Where every pair is known, it is exact. */
export type Fault = (facts: Facts) => boolean;

/** The claim's constraints as faults, by the text of their rule. Planarity and 010-colourings have rules of their own. */
export function faultsOf(claim: GraphClaim): Map<string, Fault> {
  const { vertices: n, directed, minEdges, maxEdges, maxDegree, maxClique, maxIndependent } = claim;
  const { minChromatic, maxChromatic, connectivity = claim.connected ? 1 : 0 } = claim;
  const minDegree = Math.max(claim.minDegree ?? 0, claim.connectivity ?? 0);
  const girth = Math.max(claim.girth ?? 3, claim.maximalTriangleFree ? 4 : 3);
  const sizeOf = (rows: Rows): number => rows.flatMap(members).length / (directed ? 1 : 2);
  const faults = new Map<string, Fault>();
  const add = (rule: string, applies: unknown, fault: Fault): void => void (applies && faults.set(rule, fault));

  add('counting', isImpossible(claim, minDegree), () => true);
  add('min-edges', minEdges, (facts) => sizeOf(possible(facts)) < (minEdges ?? 0));
  if (maxEdges !== undefined) faults.set('max-edges', ({ edges }) => sizeOf(edges) > maxEdges);
  add('min-degree', minDegree, (facts) => possible(facts).some((row) => members(row).length < minDegree));
  if (maxDegree !== undefined) {
    faults.set('max-degree', ({ edges }) => edges.some((row) => members(row).length > maxDegree));
  }
  add('cut', connectivity, (facts) => hasSeparator(bothWays(possible(facts)), connectivity - 1));
  for (let length = 3; length <= n; length++) {
    add(`cycle ${length}`, length < girth || claim.cycleFree?.includes(length), ({ edges }) => hasCycle(edges, length));
  }
  if (maxClique !== undefined) faults.set('clique', ({ edges }) => hasClique(edges, maxClique + 1));
  if (maxIndependent !== undefined) {
    faults.set('independent', ({ nonEdges }) => hasClique(nonEdges, maxIndependent + 1));
  }
  for (const [index, line] of (claim.forbid ?? []).entries()) {
    const pattern = rowsOf(readGraph(line, directed));
    faults.set(`subgraph ${index}`, ({ edges }) => hasCopy(pattern, edges));
  }
  for (const [index, line] of (claim.forbidInduced ?? []).entries()) {
    const pattern = rowsOf(readGraph(line, directed));
    faults.set(`induced ${index}`, ({ edges, nonEdges }) => hasCopy(pattern, edges, nonEdges));
  }
  add('diameter', claim.maximalTriangleFree || claim.diameter2Critical, (facts) => hasFarPair(possible(facts)));
  add('critical', claim.diameter2Critical, hasSpareEdge);
  if (minChromatic) faults.set('min-chromatic', (facts) => isColourable(possible(facts), minChromatic - 1));
  if (maxChromatic !== undefined) faults.set('max-chromatic', ({ edges }) => !isColourable(edges, maxChromatic));
  return faults;
}

export function readGraph(line: string, directed: boolean): EdgeList {
  try {
    const graph = parseGraph6(line);
    if (graph.directed !== directed || line.includes(':')) reject(`${line} is not ${directed ? 'digraph6' : 'graph6'}`);
    if (graph.edges.some(([from, to]) => from === to)) reject(`${line} has a loop`);
    return graph;
  } catch (error) {
    if (error instanceof InputError) reject(error.message);
    throw error;
  }
}

/** A pattern of more than 32 vertices gets wrong rows, and fits in no graph whatever they are. */
function rowsOf({ vertices, directed, edges }: EdgeList): Rows {
  const rows = new Array<number>(vertices).fill(0);
  for (const [from, to] of edges) rows[from] |= 1 << to;
  return directed ? rows : bothWays(rows);
}

/** There are too few vertices, or no number of edges is within its own bounds and half the sum of allowed degrees. */
function isImpossible(claim: GraphClaim, minDegree: number): boolean {
  const { vertices: n, minEdges = 0, maxEdges = n * n, maxDegree = n, connectivity } = claim;
  if ((connectivity !== undefined && n <= connectivity) || (claim.diameter2Critical && n < 3)) return true;
  const most = claim.directed ? n * (n - 1) : Math.floor((n * Math.min(maxDegree, n - 1)) / 2);
  return Math.max(minEdges, Math.ceil((n * minDegree) / 2)) > Math.min(maxEdges, most);
}

/** The greatest graph with these facts. */
function possible({ nonEdges }: Facts): Rows {
  return nonEdges.map((row, vertex) => everyone(nonEdges) & ~row & ~(1 << vertex));
}

function hasFarPair(rows: Rows): boolean {
  return rows.some((row, vertex) => ((1 << vertex) | row | neighbours(rows, row)) !== everyone(rows));
}

/** Deleting an edge a–b can only lengthen the paths of at most two edges from a to b or to a neighbour of b, or back. */
function hasSpareEdge(facts: Facts): boolean {
  const { edges } = facts;
  const mayBeAdjacent = possible(facts);
  const staysNear = (a: number, b: number): boolean => {
    const others = edges[a] & ~(1 << b);
    const near = (1 << a) | others | neighbours(edges, others);
    return has(near, b) && (mayBeAdjacent[b] & ~near) === 0;
  };
  return edges.some((row, a) => members(row).some((b) => staysNear(a, b) && staysNear(b, a)));
}

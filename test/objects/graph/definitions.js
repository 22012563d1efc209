// Graphs straight from the definitions, by brute force. A graph is its adjacency matrix of booleans.
import { formatGraph6, parseGraph6 } from '../../../dist/formats/graph6.js';
import { members, permutations, range, subsets } from '../../support/matroids.js';

export function matrixOf({ vertices, directed, edges }) {
  const matrix = range(vertices).map(() => range(vertices).map(() => false));
  for (const [a, b] of edges) {
    matrix[a][b] = true;
    if (!directed) matrix[b][a] = true;
  }
  return matrix;
}

export const pairsOf = (n, directed) =>
  range(n).flatMap((a) => range(n).flatMap((b) => (a < b || (directed && a > b) ? [[a, b]] : [])));

/** Graph i has the pairs of the bits of i. */
export function labelledGraphs(vertices, directed = false) {
  const pairs = pairsOf(vertices, directed);
  return range(2 ** pairs.length).map((bits) => ({ vertices, directed, edges: members(bits).map((i) => pairs[i]) }));
}

const PERMUTATIONS = [];

/** The same number for graphs that a permutation within the classes makes equal. */
export function isomorphismKey(graph, partition = [graph.vertices]) {
  const classOf = partition.flatMap((size, index) => Array(size).fill(index));
  const matrix = matrixOf(graph);
  PERMUTATIONS[graph.vertices] ??= permutations(range(graph.vertices));
  const within = PERMUTATIONS[graph.vertices].filter((p) => p.every((image, v) => classOf[image] === classOf[v]));
  return Math.min(...within.map((p) => p.reduce((key, a) => p.reduce((bits, b) => 2 * bits + matrix[a][b], key), 0)));
}

const all = (g) => range(g.length);
const choose = (g, k) => subsets(g.length, k).map(members);
const degrees = (g) => g.map((row) => row.filter(Boolean).length);
const uniform = (g, set, value) => set.every((a) => set.every((b) => a === b || g[a][b] === value));
const hasUniform = (g, k, value) => choose(g, k).some((set) => uniform(g, set, value));
const withPair = (g, [a, b], value) => g.with(a, g[a].with(b, value)).with(b, g[b].with(a, value));
const withinTwo = (g) => pairsOf(g.length).every(([a, b]) => g[a][b] || all(g).some((c) => g[a][c] && g[c][b]));

function isConnected(g, kept = all(g)) {
  const reached = kept.slice(0, 1);
  for (const a of reached) reached.push(...kept.filter((b) => (g[a][b] || g[b][a]) && !reached.includes(b)));
  return reached.length === kept.length;
}

function contains(g, pattern, induced, images = []) {
  const next = images.length;
  const fits = (wanted, actual) => (induced ? wanted === actual : !wanted || actual);
  const allows = (v) => images.every((u, i) => fits(pattern[i][next], g[u][v]) && fits(pattern[next][i], g[v][u]));
  if (next === pattern.length) return true;
  return all(g).some((v) => !images.includes(v) && allows(v) && contains(g, pattern, induced, [...images, v]));
}

function hasCycle(g, k) {
  return contains(g, matrixOf({ vertices: k, edges: range(k).map((v) => [v, (v + 1) % k]) }), false);
}

function isColourable(g, k, colours = []) {
  const fits = (colour) => colours.every((other, v) => other !== colour || !g[v][colours.length]);
  return colours.length === g.length || range(k).some((c) => fits(c) && isColourable(g, k, [...colours, c]));
}

function is010Colourable(g) {
  const triangles = choose(g, 3).filter((set) => uniform(g, set, true));
  return range(2 ** g.length)
    .map(members)
    .some((ones) => uniform(g, ones, false) && triangles.every((set) => set.some((v) => ones.includes(v))));
}

/** By the name in a spec. Planarity is left to nauty. */
const DEFINITIONS = {
  minEdges: (_, m, graph) => graph.edges.length >= m,
  maxEdges: (_, m, graph) => graph.edges.length <= m,
  minDegree: (g, d) => degrees(g).every((degree) => degree >= d),
  maxDegree: (g, d) => degrees(g).every((degree) => degree <= d),
  regular: (g, d) => degrees(g).every((degree) => degree === d),
  connected: (g) => isConnected(g),
  connectivity: (g, k) =>
    g.length > k && range(k).every((i) => choose(g, g.length - i).every((s) => isConnected(g, s))),
  triangleFree: (g) => !hasCycle(g, 3),
  maximalTriangleFree: (g) =>
    !hasCycle(g, 3) && pairsOf(g.length).every(([a, b]) => g[a][b] || hasCycle(withPair(g, [a, b], true), 3)),
  cycleFree: (g, k) => !hasCycle(g, k),
  girth: (g, girth) => range(girth).every((k) => k < 3 || !hasCycle(g, k)),
  bipartite: (g) => isColourable(g, 2),
  maxClique: (g, k) => !hasUniform(g, k + 1, true),
  maxIndependent: (g, k) => !hasUniform(g, k + 1, false),
  ramsey: (g, [s, t]) => !hasUniform(g, s, true) && !hasUniform(g, t, false),
  minChromatic: (g, k) => !isColourable(g, k - 1),
  maxChromatic: (g, k) => isColourable(g, k),
  diameter2Critical: (g, _, { edges }) =>
    withinTwo(g) && !uniform(g, all(g), true) && edges.every((edge) => !withinTwo(withPair(g, edge, false))),
  non010Colorable: (g) => !is010Colourable(g),
  forbid: (g, lines) => lines.every((line) => !contains(g, matrixOf(parseGraph6(line)), false)),
  forbidInduced: (g, lines) => lines.every((line) => !contains(g, matrixOf(parseGraph6(line)), true)),
};

export function meets(graph, constraints) {
  const matrix = matrixOf(graph);
  return Object.entries(constraints).every(([name, value]) => DEFINITIONS[name](matrix, value, graph));
}

export function randomGraph(random, vertices, directed = false, percent = 50) {
  return { vertices, directed, edges: pairsOf(vertices, directed).filter(() => random(100) < percent) };
}

/** One constraint of each kind, with parameters that tend to leave some graphs on n vertices. */
export function sampleConstraints(random, n) {
  const pattern = () => [formatGraph6(randomGraph(random, 4 + random(2), false, 60))];
  return [
    { minEdges: random(2 * n + 1) },
    { maxEdges: n + random(2 * n) },
    { minDegree: 1 + random(3) },
    { maxDegree: 2 + random(4) },
    { regular: 2 + random(3) },
    { connected: true },
    { connectivity: 1 + random(4) },
    { triangleFree: true },
    { maximalTriangleFree: true },
    { cycleFree: 3 + random(5) },
    { girth: 4 + random(4) },
    { bipartite: true },
    { planar: true },
    { maxClique: 2 + random(3) },
    { maxIndependent: 2 + random(3) },
    { ramsey: [3 + random(3), 3 + random(3)] },
    { minChromatic: 3 + random(2) },
    { maxChromatic: 3 + random(2) },
    { diameter2Critical: true },
    { non010Colorable: true },
    { forbid: pattern() },
    { forbidInduced: pattern() },
  ];
}

// Tseitin's parity formula on an expander, as Urquhart proposed: no set of edges has odd degree at exactly one vertex.
// The graph is bipartite, with SIDE * SIDE vertices in each part, and is a union of five seeded random matchings.
import { Formula, permuted, printIfRun, randomSource, range } from './common.js';

const MATCHINGS = 5;

/** @param {number} side */
export function urquhart(side) {
  const half = side * side;
  const random = randomSource(side);
  const matchings = range(MATCHINGS).map(() => permuted(range(half), random));
  const edges = matchings.flatMap((partners) => partners.map((partner, vertex) => [vertex, half + partner]));
  return tseitin(2 * half, edges);
}

/**
 * The vertices in `odd` have odd degree, and every other has even degree.
 * @param {number} vertices
 * @param {number[][]} edges
 */
export function tseitin(vertices, edges, odd = [0]) {
  const formula = new Formula();
  /** @type {number[][]} */
  const incident = range(vertices).map(() => []);
  edges.forEach((ends, edge) => {
    for (const vertex of ends) incident[vertex].push(formula.variable(edge));
  });
  incident.forEach((chosen, vertex) => {
    for (const pattern of range(2 ** chosen.length)) {
      const excluding = chosen.map((edge, i) => ((pattern >> i) & 1 ? -edge : edge));
      const degree = excluding.filter((literal) => literal < 0).length;
      if (degree % 2 !== (odd.includes(vertex) ? 1 : 0)) formula.add(excluding);
    }
  });
  return formula;
}

printIfRun(import.meta.url, urquhart, { SIDE: [1, 300] });

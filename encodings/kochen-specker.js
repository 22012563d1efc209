// Candidates for the orthogonality graph of a smallest Kochen-Specker system in three dimensions: no 4-cycle, degrees
// of at least 3, each vertex in a triangle, 4-colourable, and with no 010-colouring. In a 010-colouring no edge joins
// two 1s, and no triangle has three 0s.
import { graphs, range, subsets } from 'isofree';

export const parameters = { n: 17 };

/** @param {typeof parameters} parameters */
export default function kochenSpecker({ n }) {
  const problem = graphs({ vertices: n, cycleFree: 4, minDegree: 3, maxChromatic: 4, labelling: 'least' });
  const vertices = range(n);
  /** @param {number[]} members */
  const triangle = ([u, v, w]) => problem.and([problem.edge(u, v), problem.edge(u, w), problem.edge(v, w)]);
  const triples = subsets(vertices, 3).map((members) => ({ members, isTriangle: triangle(members) }));

  for (const vertex of vertices) {
    problem.addClause(triples.filter(({ members }) => members.includes(vertex)).map(({ isTriangle }) => isTriangle));
  }

  // "No colouring" would take a clause for each of the 2^n colourings, so only those that are needed are added.
  problem.addPropagator((solver) => ({
    checkModel() {
      /** @type {(u: number, v: number) => boolean | undefined} */
      const adjacent = (u, v) => u !== v && solver.value(problem.edge(u, v));
      const triangles = triples.filter(({ isTriangle }) => solver.value(isTriangle)).map(({ members }) => members);
      const ones = colouring(triangles, adjacent, []);
      if (ones === undefined) return;
      const amongZeros = triples.filter(({ members }) => !members.some((vertex) => ones.includes(vertex)));
      solver.addClause([
        ...subsets(ones, 2).map(([u, v]) => problem.edge(u, v)),
        ...amongZeros.map(({ isTriangle }) => isTriangle),
      ]);
    },
  }));
  return problem;
}

/**
 * Extends the independent set `ones` until it meets each triangle, if that can be done.
 * @param {number[][]} triangles
 * @param {(u: number, v: number) => boolean | undefined} adjacent
 * @param {number[]} ones
 * @returns {number[] | undefined}
 */
function colouring(triangles, adjacent, ones) {
  const open = triangles.find((members) => !members.some((vertex) => ones.includes(vertex)));
  if (open === undefined) return ones;
  for (const vertex of open) {
    const found = ones.some((one) => adjacent(one, vertex))
      ? undefined
      : colouring(triangles, adjacent, [...ones, vertex]);
    if (found !== undefined) return found;
  }
  return undefined;
}

// Steiner triple systems on v points: each pair of points lies in exactly one block of three.
import { defineObjects, range, subsets, symmetricGenerators } from 'isofree';

export const parameters = { v: 13 };

/** @param {typeof parameters} parameters */
export default function steinerTripleSystems({ v }) {
  // Any order gives the same count. In this one, point by point, few relabellings tie for long, so it is quick.
  const triples = subsets(range(v), 3).sort((a, b) => a[2] - b[2] || a[1] - b[1]);
  const problem = defineObjects({
    variables: triples,
    symmetries: symmetricGenerators(v).map((image) => (triple) => triple.map((p) => image[p]).sort((a, b) => a - b)),
  });

  for (const [p, q] of subsets(range(v), 2)) {
    const through = triples.filter((triple) => triple.includes(p) && triple.includes(q));
    problem.exactly(1, through.map(problem.variable));
  }
  return problem;
}

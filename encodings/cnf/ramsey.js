// A graph on VERTICES vertices has no clique of CLIQUE vertices, and no independent set of INDEPENDENT.
// It is unsatisfiable where R(CLIQUE, INDEPENDENT) is at most VERTICES.
import { Formula, printIfRun, range, subsets } from './common.js';

/**
 * @param {number} clique
 * @param {number} independent
 * @param {number} vertices
 */
export function ramsey(clique, independent, vertices) {
  const formula = new Formula();
  /** @param {number[]} set */
  const edgesWithin = (set) => Array.from(subsets(set, 2), (pair) => formula.variable(...pair));
  const all = range(vertices);
  // This numbers the edges row by row.
  edgesWithin(all);
  for (const set of subsets(all, clique)) formula.add(edgesWithin(set).map((edge) => -edge));
  for (const set of subsets(all, independent)) formula.add(edgesWithin(set));
  return formula;
}

printIfRun(import.meta.url, ramsey, { CLIQUE: [2, 10], INDEPENDENT: [2, 10], VERTICES: [1, 200] });

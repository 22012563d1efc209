// Graphs on n vertices with no clique of s vertices and no independent set of t. There are none once n ≥ R(s, t).
import { graphs, range, subsets } from 'isofree';

export const parameters = { n: 13, s: 3, t: 5 };

/** @param {typeof parameters} parameters */
export default function ramsey({ n, s, t }) {
  const problem = graphs({ vertices: n });
  /** @param {number[]} set */
  const edgesIn = (set) => subsets(set, 2).map(([u, v]) => problem.edge(u, v));

  for (const set of subsets(range(n), s)) problem.addClause(edgesIn(set).map((edge) => -edge));
  for (const set of subsets(range(n), t)) problem.addClause(edgesIn(set));
  return problem;
}

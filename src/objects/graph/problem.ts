import { InputError } from '../../formats/input-error.js';
import type { Solver } from '../../sat/solver.js';
import type { Problem, Spec } from '../problem.js';
import { Canonicity } from './canonicity.js';
import { claimOf } from './claim.js';
import { EdgeVariables } from './edge-variables.js';
import { type Graph, graphViews } from './graph.js';
import { Labelling } from './labelling.js';
import { PacedCheck } from './paced-check.js';
import { PartialGraph } from './partial-graph.js';
import { SortedRows } from './sorted-rows.js';
import type { GraphSpec } from './spec.js';

export function createProblem(spec: Spec): Problem<Graph> {
  const claim = claimOf(spec as GraphSpec);
  const { kind, vertices, directed, partition = [vertices], ...constraints } = claim;
  for (const name of Object.keys(constraints)) throw new InputError(`${name} is not supported yet`);
  const edges = new EdgeVariables(vertices, directed);
  const labelling = new Labelling(edges, partition, true);

  function install(solver: Solver): void {
    const graph = new PartialGraph(solver, edges);
    solver.connect(graph);
    if (!directed) solver.connect(new SortedRows(graph, labelling));
    solver.connect(new PacedCheck(graph, new Canonicity(graph, labelling), 32));
  }

  return {
    variables: edges.count,
    objectVariables: edges.count,
    claim,
    cases: [{ name: 'all', order: labelling.order, patience: 2000, install }],
    ...graphViews(edges),
  };
}

import type { Solver } from '../../sat/solver.js';
import { symmetryWarnings } from '../../symmetry/group-check.js';
import type { Problem, Spec } from '../problem.js';
import { Canonicity } from './canonicity.js';
import { claimOf } from './claim.js';
import { type Graph, graphViews } from './graph.js';
import { GraphClass } from './graph-class.js';
import { Labelling } from './labelling.js';
import { PacedCheck } from './paced-check.js';
import { SortedRows } from './sorted-rows.js';
import type { GraphSpec } from './spec.js';

/** How many partial graphs the search for a greater labelling may let by. */
const CANONICITY_GAP = 32;
const PATIENCE = 2000;

export function createProblem(spec: Spec): Problem<Graph> {
  const claim = claimOf(spec as GraphSpec);
  const graphs = new GraphClass(claim);
  const labelling = new Labelling(graphs.edges, claim.partition ?? [claim.vertices], true);

  function install(solver: Solver): void {
    graphs.install(solver, (graph) => {
      if (!claim.directed) solver.connect(new SortedRows(graph, labelling));
      solver.connect(new PacedCheck(graph, new Canonicity(graph, labelling), CANONICITY_GAP));
    });
  }

  return {
    variables: graphs.variables,
    objectVariables: graphs.edges.count,
    claim,
    cases: [{ name: 'all', order: labelling.order, patience: PATIENCE, install }],
    warnings: symmetryWarnings(spec),
    ...graphViews(graphs.edges),
  };
}

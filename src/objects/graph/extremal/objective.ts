import type { BoundedStage, Objective } from '../../objective.js';
import { withoutUnused } from '../../options.js';
import type { Case, Problem } from '../../problem.js';
import type { GraphClaim, GraphSpec } from '../claim.js';
import { pairCount } from '../edge-variables.js';
import { GraphClass } from '../graph-class.js';
import type { PartialGraph } from '../partial-graph.js';
import { SmallerBounds } from './smaller-bounds.js';

/** The listing of a class. `connect` adds to each solver. */
export type Listing = (graphs: GraphClass, connect?: (graph: PartialGraph) => void) => Problem;

/** The constraints that still hold once a vertex is deleted. */
const HEREDITARY = [
  ...(['maxEdges', 'maxDegree', 'girth', 'cycleFree', 'planar', 'maxClique', 'maxIndependent'] as const),
  ...(['maxChromatic', 'forbid', 'forbidInduced'] as const),
];

/** Each conflict leaves long premises. Parts this short are checked six times as fast as long ones, and cost no more. */
const PART_SECONDS = 0.3;

/** A claim with no other fields needs no counter of edges. */
const BOUNDED_WELL = ['kind', 'vertices', 'directed', 'maximize', 'minimize', ...HEREDITARY].filter(
  (name) => name !== 'maxEdges',
);

/**
 * Adds to an objective of edges what is known about graphs. The smaller problems have 0, 1, ... vertices, and only the
 * hereditary constraints, so each induced subgraph is one of their graphs.
 */
export function edgeObjective(plain: Objective, graphs: GraphClass, spec: GraphSpec, listing: Listing): Objective {
  const { claim } = graphs;
  const { vertices, directed, maximize, minimize } = claim;
  const wantsEdges = maximize !== undefined;
  const hereditary = withoutUnused(Object.fromEntries(HEREDITARY.map((name) => [name, claim[name]])));
  const smallerClaims = Array.from(
    { length: Object.keys(hereditary).length > 0 ? vertices : 0 },
    (_, size): GraphClaim => ({ kind: 'graphs', vertices: size, directed, ...hereditary, maximize, minimize }),
  );
  /** The wanted pairs of a graph, edges or non-edges, are its score and this. */
  const offset = (size: number): number => (wantsEdges ? 0 : pairCount(size, directed));

  /** Each pair of a graph on k vertices lies in k − 2 of its subgraphs on k − 1. */
  function averaged(size: number, smaller: readonly number[]): number {
    const known = Math.min(size, smaller.length) - 1;
    if (known < 2) return Number.POSITIVE_INFINITY;
    let wanted = smaller[known] + offset(known);
    for (let k = known + 1; k <= size; k++) wanted = Math.floor((wanted * k) / (k - 2));
    return wanted - offset(size);
  }

  function atLeast(base: GraphClaim, least: number, smaller: readonly number[]): Problem {
    const { vertices: size, minEdges = 0, maxEdges = Number.POSITIVE_INFINITY } = base;
    const bound = wantsEdges ? { minEdges: Math.max(minEdges, least) } : { maxEdges: Math.min(maxEdges, 0 - least) };
    // The smaller bounds prune as well as a counter would, in half the time, unless other constraints decide.
    const countsEdges = smaller.length === 0 || !Object.keys(base).every((name) => BOUNDED_WELL.includes(name));
    const bounded = new GraphClass({ ...base, ...bound }, countsEdges);
    if (smaller.length === 0) return listing(bounded);
    const needs = Int32Array.from({ length: size + 1 }, (_, taken) =>
      taken === 0 ? 0 : least + offset(size) - smaller[size - taken] - offset(size - taken),
    );
    const problem = listing(bounded, (graph) => {
      if (least > averaged(size, smaller)) graph.solver.addClause([], 'average');
      graph.solver.connect(new SmallerBounds(graph, wantsEdges, needs));
    });
    return { ...problem, cases: [{ ...problem.cases[0], partSeconds: PART_SECONDS }] };
  }

  function narrowed({ least, smaller = [], provesSmaller, anyLabelling }: BoundedStage): Problem {
    if (anyLabelling && (claim.formula === undefined || spec.provedSymmetric)) {
      const problem = listing(graphs);
      return { ...problem, cases: [{ ...problem.cases[0], install: (solver) => graphs.install(solver) }] };
    }
    const whole = atLeast(claim, least, smaller);
    // Where all pairs can be wanted, there is nothing to prove.
    const lemmas = smallerClaims
      .filter(({ vertices: size }) => provesSmaller && smaller[size] + offset(size) < pairCount(size, directed))
      .map((each) => ({ size: each.vertices, problem: atLeast(each, smaller[each.vertices] + 1, smaller) }));
    const cases = lemmas.map(
      ({ size, problem }): Case => ({
        ...problem.cases[0],
        name: `${size} vertices`,
        parameters: { vertices: size },
        isLemma: true,
      }),
    );
    const variables = Math.max(whole.variables, ...lemmas.map(({ problem }) => problem.variables));
    return { ...whole, variables, cases: [...cases, ...whole.cases] };
  }

  return {
    ...plain,
    smaller: smallerClaims.map((each) => ({ ...each, labelling: spec.labelling })),
    floor: wantsEdges ? graphs.fewestEdges : 0 - graphs.mostEdges,
    ceiling: (smaller) => Math.min(wantsEdges ? graphs.mostEdges : 0 - graphs.fewestEdges, averaged(vertices, smaller)),
    narrowed,
  };
}

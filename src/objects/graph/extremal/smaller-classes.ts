import { withoutUnused } from '../../../basics/options.js';
import type { Problem } from '../../problem.js';
import type { GraphClaim } from '../claim.js';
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
 * The classes on 0, 1, ... vertices with only a claim's hereditary constraints, so that each induced subgraph is in one.
 * A graph's score is its number of edges, negated unless `wantsEdges`. `smaller` bounds the scores of the first classes.
 */
export class SmallerClasses {
  /** Empty if no constraint is hereditary. */
  readonly claims: readonly GraphClaim[];

  constructor(
    private readonly claim: GraphClaim,
    readonly wantsEdges: boolean,
    private readonly listing: Listing,
  ) {
    const { vertices, directed, maximize, minimize } = claim;
    const hereditary = withoutUnused(Object.fromEntries(HEREDITARY.map((name) => [name, claim[name]])));
    this.claims = Array.from(
      { length: Object.keys(hereditary).length > 0 ? vertices : 0 },
      (_, size): GraphClaim => ({ kind: 'graphs', vertices: size, directed, ...hereditary, maximize, minimize }),
    );
  }

  /** The wanted pairs of a graph, edges or non-edges, are its score and this. */
  offset(size: number): number {
    return this.wantsEdges ? 0 : pairCount(size, this.claim.directed);
  }

  /** The score of a graph in which all pairs are wanted. */
  fullScore(size: number): number {
    return pairCount(size, this.claim.directed) - this.offset(size);
  }

  /** Each pair of a graph on k vertices lies in k − 2 of its subgraphs on k − 1. */
  averaged(size: number, smaller: readonly number[]): number {
    const known = Math.min(size, smaller.length) - 1;
    if (known < 2) return Number.POSITIVE_INFINITY;
    let wanted = smaller[known] + this.offset(known);
    for (let k = known + 1; k <= size; k++) wanted = Math.floor((wanted * k) / (k - 2));
    return wanted - this.offset(size);
  }

  /** See `SmallerBounds`. */
  needs(size: number, least: number, smaller: readonly number[]): Int32Array {
    return Int32Array.from({ length: size + 1 }, (_, taken) =>
      taken === 0 ? 0 : least + this.offset(size) - smaller[size - taken] - this.offset(size - taken),
    );
  }

  /** The graphs of a claim that reach this score. */
  atLeast(base: GraphClaim, least: number, smaller: readonly number[]): Problem {
    const { wantsEdges } = this;
    const { vertices: size, minEdges = 0, maxEdges = Number.POSITIVE_INFINITY } = base;
    const bound = wantsEdges ? { minEdges: Math.max(minEdges, least) } : { maxEdges: Math.min(maxEdges, 0 - least) };
    // The smaller bounds prune as well as a counter would, in half the time, unless other constraints decide.
    const countsEdges = smaller.length === 0 || !Object.keys(base).every((name) => BOUNDED_WELL.includes(name));
    const bounded = new GraphClass({ ...base, ...bound }, countsEdges);
    if (smaller.length === 0) return this.listing(bounded);
    const needs = this.needs(size, least, smaller);
    const problem = this.listing(bounded, (graph) => {
      if (least > this.averaged(size, smaller)) graph.solver.addClause([], 'average');
      graph.solver.connect(new SmallerBounds(graph, wantsEdges, needs));
    });
    return { ...problem, cases: [{ ...problem.cases[0], partSeconds: PART_SECONDS }] };
  }
}

import type { Spec } from '../problem.js';

/** docs/graphs.md defines each one exactly. */
export interface GraphConstraints {
  readonly minEdges?: number;
  readonly maxEdges?: number;
  readonly minDegree?: number;
  readonly maxDegree?: number;
  /** Every vertex has this degree. */
  readonly regular?: number;
  /** If directed: weakly connected. */
  readonly connected?: boolean;
  /** There are more vertices than this, and deleting fewer leaves the graph connected. */
  readonly connectivity?: number;
  readonly triangleFree?: boolean;
  readonly maximalTriangleFree?: boolean;
  /** No cycle, induced or not, has this length, or one of these. */
  readonly cycleFree?: number | readonly number[];
  /** No cycle is shorter than this. */
  readonly girth?: number;
  readonly bipartite?: boolean;
  readonly planar?: boolean;
  readonly maxClique?: number;
  readonly maxIndependent?: number;
  /** No clique of the first size, and no independent set of the second. */
  readonly ramsey?: readonly [number, number];
  readonly minChromatic?: number;
  readonly maxChromatic?: number;
  readonly diameter2Critical?: boolean;
  readonly non010Colorable?: boolean;
  /** Graphs that are not subgraphs, in graph6 or, if directed, in digraph6. */
  readonly forbid?: readonly string[];
  /** Graphs that are not induced subgraphs. */
  readonly forbidInduced?: readonly string[];
}

/** A user's clauses, each ended by 0. The first variables are the edges, as `EdgeVariables` numbers them. */
export interface GraphFormula {
  readonly variables: number;
  readonly literals: readonly number[];
}

export interface GraphSpec extends Spec, GraphConstraints {
  readonly kind: 'graphs';
  readonly vertices: number;
  readonly directed?: boolean;
  /** The sizes of classes of consecutive vertices. An isomorphism must map each class to itself. */
  readonly partition?: readonly number[];
  /** Which adjacency string stands for a class. `least` is the one of SMS. By default, the one likely to be quicker. */
  readonly labelling?: 'greatest' | 'least';
  readonly formula?: GraphFormula;
  /** Whether the formula has been shown to be symmetric. Unless it has, the problem carries a warning. */
  readonly provedSymmetric?: boolean;
}

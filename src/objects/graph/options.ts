import {
  choice,
  integer,
  type Option,
  type OptionsOf,
  repeatable,
  required,
  sizes,
  text,
  toggle,
  twoSizes,
} from '../../basics/options.js';
import { objectiveOptions } from '../objective.js';
import { MOST_VERTICES } from './vertex-set.js';

/** No bound on a graph within the limit on vertices needs more. */
const LARGEST_BOUND = 1000;

function atLeast(placeholder: string, help: string, least = 0): Option<number> {
  return integer(placeholder, help, least, LARGEST_BOUND, 'greatest');
}

function atMost(placeholder: string, help: string): Option<number> {
  return integer(placeholder, help, 0, LARGEST_BOUND, 'least');
}

const cycleLengths: Option<number | readonly number[]> = repeatable(
  integer('K', 'no cycle of length K, induced or not', 3, LARGEST_BOUND, 'list'),
);

export const GRAPH_SETTING = {
  vertices: required(
    'n',
    integer('N', 'the number of vertices; with --count, also a range such as 1..9', 0, MOST_VERTICES, 'last'),
    'allowed',
  ),
  directed: toggle('directed graphs without loops; two vertices may have both arcs'),
  /** The sizes of classes of consecutive vertices. An isomorphism must map each class to itself. */
  partition: sizes('SIZES', 'classes of consecutive vertices that isomorphisms keep, as in 3,4', MOST_VERTICES),
  /** Which adjacency string stands for a class. `least` is the one of SMS. By default, the one likely to be quicker. */
  labelling: choice('WHICH', 'the adjacency matrix that stands for a class; one may be much faster', [
    'greatest',
    'least',
  ]),
};

/** In the order of a claim's fields. */
export const GRAPH_CONSTRAINTS = {
  minEdges: atLeast('M', 'at least M edges'),
  maxEdges: atMost('M', 'at most M edges'),
  minDegree: atLeast('D', 'every degree is at least D'),
  maxDegree: atMost('D', 'every degree is at most D'),
  regular: integer('D', 'every degree is D', 0, LARGEST_BOUND, 'same'),
  connected: toggle('connected; with --directed, weakly'),
  /** There are more vertices than this, and deleting fewer leaves the graph connected. */
  connectivity: atLeast('K', 'K-vertex-connected'),
  girth: atLeast('G', 'no cycle shorter than G', 3),
  triangleFree: toggle('no triangle'),
  maximalTriangleFree: toggle('no triangle, and any further edge would make one'),
  cycleFree: cycleLengths,
  bipartite: toggle('no odd cycle'),
  planar: toggle('can be drawn in the plane'),
  maxClique: atMost('K', 'no clique of more than K vertices'),
  maxIndependent: atMost('K', 'no independent set of more than K vertices'),
  ramsey: twoSizes('S,T', 'no clique of S and no independent set of T vertices', LARGEST_BOUND),
  minChromatic: atLeast('K', 'the chromatic number is at least K'),
  maxChromatic: atMost('K', 'the chromatic number is at most K'),
  diameter2Critical: toggle('the diameter is 2, and deleting any edge raises it'),
  non010Colorable: toggle('no independent set meets every triangle'),
  /** Graphs that are not subgraphs, in graph6 or, if directed, in digraph6. */
  forbid: repeatable(text('GRAPH6', 'no such subgraph')),
  forbidInduced: repeatable(text('GRAPH6', 'no such induced subgraph')),
};

export const GRAPH_OBJECTIVE = objectiveOptions('edges');

export const GRAPH_OPTIONS: typeof GRAPH_SETTING & typeof GRAPH_CONSTRAINTS & typeof GRAPH_OBJECTIVE = {
  ...GRAPH_SETTING,
  ...GRAPH_CONSTRAINTS,
  ...GRAPH_OBJECTIVE,
};

/** The flags of `isofree graphs`, which docs/graphs.md defines. */
export interface GraphOptions extends OptionsOf<typeof GRAPH_OPTIONS> {}

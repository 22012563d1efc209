import { InputError, requireInteger } from '../formats/input-error.js';
import { claimOf as graphClaimOf } from '../objects/graph/claim.js';
import { EdgeVariables } from '../objects/graph/edge-variables.js';
import type { GraphConstraints, GraphSpec } from '../objects/graph/spec.js';
import { type MatroidClasses, type MatroidSpec, claimOf as matroidClaimOf } from '../objects/matroid/spec.js';
import { binomial } from '../objects/matroid/subsets.js';
import { Builder } from './builder.js';
import { listOf, requireKnownOptions, requireType, shown } from './checks.js';
import type { Graph, GraphOptions, GraphProblem, Matroid, MatroidOptions, MatroidProblem } from './types.js';

/** Each option by name, and whether it is a switch. The compiler keeps these tables in step with the families. */
const MATROID_SWITCHES: Record<keyof MatroidOptions | keyof MatroidClasses, boolean> = {
  elements: false,
  rank: false,
  loopless: true,
  simple: true,
  cosimple: true,
  paving: true,
  sparsePaving: true,
  connected: true,
  binary: true,
  girth: false,
};

const GRAPH_SWITCHES: Record<keyof GraphOptions | keyof GraphConstraints, boolean> = {
  vertices: false,
  directed: true,
  partition: false,
  labelling: false,
  minEdges: false,
  maxEdges: false,
  minDegree: false,
  maxDegree: false,
  regular: false,
  connected: true,
  connectivity: false,
  triangleFree: true,
  maximalTriangleFree: true,
  cycleFree: false,
  girth: false,
  bipartite: true,
  planar: true,
  maxClique: false,
  maxIndependent: false,
  ramsey: false,
  minChromatic: false,
  maxChromatic: false,
  diameter2Critical: true,
  non010Colorable: true,
  forbid: false,
  forbidInduced: false,
};

/** The matroids of one rank on a number of elements. Variables 1, 2, ... are the r-sets in colexicographic order. */
export function matroids(options: MatroidOptions): MatroidProblem {
  const spec: MatroidSpec = { ...checked('matroids', options, MATROID_SWITCHES), kind: 'matroids' };
  const { elements, rank } = matroidClaimOf(spec);
  return Object.assign(new Builder<Matroid>(spec, binomial(elements, rank)), {
    basis(members: Iterable<number>): number {
      const set = listOf(members, 'a basis').map((member) => requireInteger('an element', member, 0, elements - 1));
      if (set.length !== rank || new Set(set).size !== rank) {
        throw new InputError(`a basis has ${rank} different elements, unlike ${shown(set)}`);
      }
      return set.sort((a, b) => a - b).reduce((variable, member, place) => variable + binomial(member, place + 1), 1);
    },
  });
}

/** The graphs on a number of vertices. Variables 1, 2, ... are the edges, row by row, as for SMS. */
export function graphs(options: GraphOptions): GraphProblem {
  const spec: GraphSpec = { ...checked('graphs', options, GRAPH_SWITCHES), kind: 'graphs' };
  const { vertices, directed } = graphClaimOf(spec);
  const edges = new EdgeVariables(vertices, directed);
  return Object.assign(new Builder<Graph>(spec, edges.count), {
    edge(from: number, to: number): number {
      requireInteger('a vertex', from, 0, vertices - 1);
      requireInteger('a vertex', to, 0, vertices - 1);
      if (from === to) throw new InputError(`there is no edge from ${from} to itself`);
      return edges.variableOf(from, to);
    },
  });
}

/** A copy, which later changes by the caller cannot reach. */
function checked<Options extends object>(caller: string, options: Options, switches: Record<string, boolean>): Options {
  requireKnownOptions(caller, options, Object.keys(switches));
  for (const [name, value] of Object.entries(options)) if (switches[name]) requireType(name, value, 'boolean');
  return structuredClone(options);
}

import { checkOptions, flagOf, optionsIn, partitionOf, withoutUnused } from '../../basics/options.js';
import { formatGraph6, parseGraph6 } from '../../formats/graph6.js';
import { at, InputError } from '../../formats/input-error.js';
import { requireOneObjective } from '../objective.js';
import { checkedFormula, type UserFormula, type WithFormula } from '../user-formula.js';
import { GRAPH_CONSTRAINTS, GRAPH_OBJECTIVE, GRAPH_OPTIONS, type GraphOptions } from './options.js';

export interface GraphSpec extends WithFormula, GraphOptions {
  readonly kind: 'graphs';
}

/** A spec that has been checked, with the constraints that are special cases of others folded into those. */
export type GraphClaim = {
  readonly kind: 'graphs';
  readonly directed: boolean;
  readonly cycleFree?: readonly number[];
  readonly formula?: UserFormula;
} & Omit<GraphOptions, 'labelling' | 'regular' | 'triangleFree' | 'bipartite' | 'ramsey' | 'cycleFree'>;

const FOR_DIRECTED_TOO = ['minEdges', 'maxEdges', 'connected', 'forbid', 'forbidInduced'];

/** The first of each pair may not exceed the second. */
const ORDERED_BOUNDS = [
  ['minEdges', 'maxEdges'],
  ['minDegree', 'maxDegree'],
  ['minDegree', 'regular'],
  ['regular', 'maxDegree'],
  ['connectivity', 'maxDegree'],
  ['connectivity', 'regular'],
  ['minChromatic', 'maxChromatic'],
] as const;

export function claimOf(spec: GraphSpec): GraphClaim {
  checkOptions(GRAPH_OPTIONS, spec);
  requireOneObjective(spec);
  refuseNonsense(spec);
  const { vertices, directed = false } = spec;
  const { regular, triangleFree, bipartite, ramsey, ...constraints } = optionsIn(GRAPH_CONSTRAINTS, spec);
  const [clique, independent] = ramsey ?? [];
  const cycles = [...new Set([spec.cycleFree ?? []].flat())].sort((a, b) => a - b);
  const folded = withoutUnused({
    partition: spec.partition && partitionOf(spec.partition, vertices, 'vertices'),
    ...constraints,
    minDegree: regular ?? spec.minDegree,
    maxDegree: regular ?? spec.maxDegree,
    connectivity: spec.connectivity || undefined,
    girth: triangleFree || spec.maximalTriangleFree ? Math.max(4, spec.girth ?? 0) : spec.girth,
    cycleFree: cycles.length > 0 ? cycles : undefined,
    maxClique: lesser(spec.maxClique, clique && clique - 1),
    maxIndependent: lesser(spec.maxIndependent, independent && independent - 1),
    maxChromatic: lesser(spec.maxChromatic, bipartite ? 2 : undefined),
    forbid: patternsOf('--forbid', spec.forbid, directed),
    forbidInduced: patternsOf('--forbid-induced', spec.forbidInduced, directed),
    formula: spec.formula && checkedFormula(spec.formula),
    ...optionsIn(GRAPH_OBJECTIVE, spec),
  });
  return { kind: 'graphs', vertices, directed, ...folded };
}

function lesser(first: number | undefined, second: number | undefined): number | undefined {
  return first === undefined || second === undefined ? (first ?? second) : Math.min(first, second);
}

function refuseNonsense(spec: GraphSpec): void {
  for (const name of spec.directed ? Object.keys(withoutUnused(optionsIn(GRAPH_CONSTRAINTS, spec))) : []) {
    if (FOR_DIRECTED_TOO.includes(name)) continue;
    const allowed = FOR_DIRECTED_TOO.map(flagOf).join(', ');
    throw new InputError(`${flagOf(name)} is for undirected graphs; the constraints for --directed are ${allowed}`);
  }
  for (const [lower, upper] of ORDERED_BOUNDS) {
    if ((spec[lower] ?? 0) <= (spec[upper] ?? Number.POSITIVE_INFINITY)) continue;
    throw new InputError(`${flagOf(lower)} ${spec[lower]} contradicts ${flagOf(upper)} ${spec[upper]}`);
  }
  if (spec.bipartite && (spec.minChromatic ?? 0) > 2) {
    throw new InputError(`--min-chromatic ${spec.minChromatic} contradicts --bipartite`);
  }
  const withoutTriangles = (['triangleFree', 'maximalTriangleFree', 'bipartite'] as const).find((name) => spec[name]);
  if (spec.non010Colorable && withoutTriangles) {
    throw new InputError(`--non-010-colorable needs triangles, and so contradicts ${flagOf(withoutTriangles)}`);
  }
}

function patternsOf(flag: string, lines: readonly string[] | undefined, directed: boolean): string[] | undefined {
  const patterns = [lines ?? []].flat().map((line) => {
    const pattern = at(flag, () => parseGraph6(String(line)));
    if (pattern.directed !== directed) {
      const needed = directed ? 'with --directed it must be digraph6' : 'digraph6 needs --directed';
      throw new InputError(`${flag} ${line}: ${needed}`);
    }
    if (pattern.edges.some(([from, to]) => from === to)) throw new InputError(`${flag} ${line}: it has a loop`);
    return formatGraph6(pattern);
  });
  return patterns.length > 0 ? [...new Set(patterns)] : undefined;
}

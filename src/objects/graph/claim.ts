import { type EdgeList, formatGraph6, parseGraph6 } from '../../formats/graph6.js';
import { InputError, requireInteger } from '../../formats/input-error.js';
import type { GraphConstraints, GraphFormula, GraphSpec } from './spec.js';
import { MOST_VERTICES } from './vertex-set.js';

/** A spec that has been checked, with the constraints that are special cases of others folded into those. */
export type GraphClaim = {
  readonly kind: 'graphs';
  readonly vertices: number;
  readonly directed: boolean;
  readonly partition?: readonly number[];
  readonly cycleFree?: readonly number[];
  readonly formula?: GraphFormula;
} & Omit<GraphConstraints, 'regular' | 'triangleFree' | 'bipartite' | 'ramsey' | 'cycleFree'>;

/** No bound on a graph within the limit on vertices needs more. */
export const LARGEST_BOUND = 1000;

const LEAST_BOUNDS = {
  minEdges: 0,
  maxEdges: 0,
  minDegree: 0,
  maxDegree: 0,
  regular: 0,
  connectivity: 0,
  girth: 3,
  maxClique: 0,
  maxIndependent: 0,
  minChromatic: 0,
  maxChromatic: 0,
} as const;
type Bound = keyof typeof LEAST_BOUNDS;

const FOR_DIRECTED_TOO = ['minEdges', 'maxEdges', 'connected', 'forbid', 'forbidInduced'] as const;
const SWITCHES = [
  'triangleFree',
  'maximalTriangleFree',
  'bipartite',
  'planar',
  'diameter2Critical',
  'non010Colorable',
] as const;

/** Every field of `GraphConstraints`. */
export const CONSTRAINT_NAMES: readonly (keyof GraphConstraints)[] = [
  ...new Set([...(Object.keys(LEAST_BOUNDS) as Bound[]), ...SWITCHES, ...FOR_DIRECTED_TOO]),
  'cycleFree',
  'ramsey',
];

/** The first of each pair may not exceed the second. */
const ORDERED_BOUNDS: readonly (readonly [Bound, Bound])[] = [
  ['minEdges', 'maxEdges'],
  ['minDegree', 'maxDegree'],
  ['minDegree', 'regular'],
  ['regular', 'maxDegree'],
  ['connectivity', 'maxDegree'],
  ['connectivity', 'regular'],
  ['minChromatic', 'maxChromatic'],
];

export function claimOf(spec: GraphSpec): GraphClaim {
  const vertices = requireInteger('--vertices', spec.vertices, 0, MOST_VERTICES);
  const directed = Boolean(spec.directed);
  for (const [name, least] of Object.entries(LEAST_BOUNDS)) {
    if (spec[name] !== undefined) requireInteger(flagOf(name), spec[name], least, LARGEST_BOUND);
  }
  refuseNonsense(spec);
  const [clique, independent] = spec.ramsey === undefined ? [] : ramseySizes(spec.ramsey);
  const cycles = [spec.cycleFree ?? []].flat().map((size) => requireInteger('--cycle-free', size, 3, LARGEST_BOUND));
  const constraints = {
    partition: spec.partition && partitionOf(spec.partition, vertices),
    minEdges: spec.minEdges,
    maxEdges: spec.maxEdges,
    minDegree: spec.regular ?? spec.minDegree,
    maxDegree: spec.regular ?? spec.maxDegree,
    connected: Boolean(spec.connected),
    connectivity: spec.connectivity || undefined,
    girth: spec.triangleFree || spec.maximalTriangleFree ? Math.max(4, spec.girth ?? 0) : spec.girth,
    maximalTriangleFree: Boolean(spec.maximalTriangleFree),
    cycleFree: cycles.length > 0 && [...new Set(cycles)].sort((a, b) => a - b),
    planar: Boolean(spec.planar),
    maxClique: lesser(spec.maxClique, clique && clique - 1),
    maxIndependent: lesser(spec.maxIndependent, independent && independent - 1),
    minChromatic: spec.minChromatic,
    maxChromatic: lesser(spec.maxChromatic, spec.bipartite ? 2 : undefined),
    diameter2Critical: Boolean(spec.diameter2Critical),
    non010Colorable: Boolean(spec.non010Colorable),
    forbid: patternsOf('--forbid', spec.forbid, directed),
    forbidInduced: patternsOf('--forbid-induced', spec.forbidInduced, directed),
    formula: spec.formula && checkedFormula(spec.formula),
  };
  const given = Object.entries(constraints).filter(([, value]) => value !== undefined && value !== false);
  return { kind: 'graphs', vertices, directed, ...Object.fromEntries(given) };
}

function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]|\d+/g, (start) => `-${start.toLowerCase()}`)}`;
}

function lesser(first: number | undefined, second: number | undefined): number | undefined {
  return first === undefined || second === undefined ? (first ?? second) : Math.min(first, second);
}

function refuseNonsense(spec: GraphSpec): void {
  for (const name of spec.directed ? CONSTRAINT_NAMES : []) {
    if (spec[name] === undefined || spec[name] === false || FOR_DIRECTED_TOO.some((other) => other === name)) continue;
    const allowed = FOR_DIRECTED_TOO.map(flagOf).join(', ');
    throw new InputError(`${flagOf(name)} is for undirected graphs; the constraints for --directed are ${allowed}`);
  }
  for (const [lower, upper] of ORDERED_BOUNDS) {
    if ((spec[lower] ?? 0) <= (spec[upper] ?? LARGEST_BOUND)) continue;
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

function ramseySizes(sizes: readonly number[]): number[] {
  if (!Array.isArray(sizes) || sizes.length !== 2) throw new InputError('--ramsey takes two sizes, as in 3,5');
  return sizes.map((size) => requireInteger('each size of --ramsey', size, 1, LARGEST_BOUND));
}

function partitionOf(sizes: readonly number[], vertices: number): number[] {
  const checked = [sizes].flat().map((size) => requireInteger('each size of --partition', size, 1, MOST_VERTICES));
  const total = checked.reduce((sum, size) => sum + size, 0);
  if (total === vertices) return checked;
  throw new InputError(`the sizes of --partition add up to ${total}, but there are ${vertices} vertices`);
}

function patternsOf(flag: string, lines: readonly string[] | undefined, directed: boolean): string[] | undefined {
  const patterns = [lines ?? []].flat().map((line) => {
    let pattern: EdgeList;
    try {
      pattern = parseGraph6(String(line));
    } catch (error) {
      throw new InputError(`${flag}: ${(error as Error).message}`);
    }
    if (pattern.directed !== directed) {
      const needed = directed ? 'with --directed it must be digraph6' : 'digraph6 needs --directed';
      throw new InputError(`${flag} ${line}: ${needed}`);
    }
    if (pattern.edges.some(([from, to]) => from === to)) throw new InputError(`${flag} ${line}: it has a loop`);
    return formatGraph6(pattern);
  });
  return patterns.length > 0 ? [...new Set(patterns)] : undefined;
}

function checkedFormula({ variables, literals }: GraphFormula): GraphFormula {
  requireInteger("the formula's number of variables", variables, 0, 2 ** 30);
  if (literals.some((literal) => !Number.isInteger(literal) || Math.abs(literal) > variables)) {
    throw new InputError(`the formula has a literal beyond its ${variables} variables`);
  }
  if (literals.length > 0 && literals.at(-1) !== 0) throw new InputError("the formula's last clause has no closing 0");
  return { variables, literals };
}

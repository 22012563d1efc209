import type { Claim, ManifestCase } from '../../../formats/manifest.js';
import { type Family, type Rule, requireSingleCase } from '../../family.js';
import { reject } from '../../rejection.js';
import { claimSchema, type GraphClaim } from './claim.js';
import { createFamily } from './family.js';
import { faultsOf } from './faults.js';
import { GraphVariables } from './variables.js';

/** An induced subgraph of a graph that meets one of these meets it too. */
const HEREDITARY = [
  ...(['maxEdges', 'maxDegree', 'girth', 'cycleFree', 'planar', 'maxClique', 'maxIndependent'] as const),
  ...(['maxChromatic', 'forbid', 'forbidInduced'] as const),
];

/**
 * The graphs of a valid claim with at least `optimum` edges or, if the sign is −1, at most. Entry k of `smaller` is such
 * a bound on all graphs on k vertices with the hereditary constraints. A case of its own proves it from those before it.
 */
export function extremalFamily(given: Claim, sign: number, optimum: number, smaller?: readonly number[]): Family {
  const claim = claimSchema.parse(given);
  const { vertices, directed } = claim;
  if (smaller !== undefined && smaller.length !== vertices) reject(`the claim needs ${vertices} smaller optima`);
  const pairsOn = (size: number): number => (size * (size - 1)) / (directed ? 1 : 2);
  /** The wanted pairs are the edges or, if the sign is −1, the non-edges. */
  const wanted = (size: number, edges: number): number => (sign > 0 ? edges : pairsOn(size) - edges);
  const caps = smaller?.map((edges, size) => wanted(size, edges));

  function atLeastAsGood(base: GraphClaim, edges: number): Family {
    const { minEdges = 0, maxEdges = edges } = base;
    const bounded = {
      ...base,
      ...(sign > 0 ? { minEdges: Math.max(minEdges, edges) } : { maxEdges: Math.min(maxEdges, edges) }),
    };
    const family = createFamily(bounded);
    if (caps === undefined) return family;
    const rules = boundRules(bounded, sign, wanted(base.vertices, edges), caps);
    return { ...family, rules: (certificateCase) => ({ ...family.rules(certificateCase), ...rules }) };
  }

  const whole = atLeastAsGood(claim, optimum);
  const hereditary = Object.fromEntries(HEREDITARY.filter((name) => name in claim).map((name) => [name, claim[name]]));
  const lemmas = new Map<unknown, Family>();
  for (const [size, edges] of smaller?.entries() ?? []) {
    if (wanted(size, edges) >= pairsOn(size)) continue;
    lemmas.set(size, atLeastAsGood({ kind: 'graphs', vertices: size, directed, ...hereditary }, edges + sign));
  }
  const lemmaOf = ({ parameters }: ManifestCase): Family | undefined => lemmas.get(parameters.vertices);
  return {
    ...whole,
    variables: Math.max(whole.variables, ...Array.from(lemmas.values(), ({ variables }) => variables)),
    isWholeClass: faultsOf({ ...claim, ...(sign > 0 ? { maxEdges: optimum - 1 } : { minEdges: optimum + 1 }) }).has(
      'counting',
    ),
    lemmaOf,
    checkCases(cases) {
      for (const [size, lemma] of lemmas) {
        if (!cases.some((each) => lemmaOf(each) === lemma)) reject(`no case proves the optimum on ${size} vertices`);
      }
      requireSingleCase(cases.filter((each) => lemmaOf(each) === undefined));
    },
  };
}

/** For graphs with at least `least` wanted pairs, in which any k vertices, but not all, hold at most `caps[k]`. */
function boundRules(claim: GraphClaim, sign: number, least: number, caps: readonly number[]): Record<string, Rule> {
  const { vertices } = claim;
  const { pairs } = new GraphVariables(claim);
  return {
    // Each pair lies in n − 2 of the n subgraphs that lack one vertex.
    average: () => vertices > 2 && least * (vertices - 2) > vertices * caps[vertices - 1],
    // `smaller v1 v2 ...`: too few wanted pairs can meet these vertices, since the others hold only so many.
    smaller(clause, taken) {
      const isTaken = Array.from({ length: vertices }, (_, vertex) => taken.includes(vertex));
      const others = isTaken.filter((each) => !each).length;
      const meeting = pairs.filter(([a, b], place) => (isTaken[a] || isTaken[b]) && !clause.has(sign * (place + 1)));
      return others < vertices && meeting.length + caps[others] < least;
    },
  };
}

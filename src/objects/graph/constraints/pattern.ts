import { parseGraph6 } from '../../../formats/graph6.js';
import type { GraphClaim } from '../claim.js';
import { Pairs } from '../partial-graph.js';

/** A small graph that must not occur. A pair may be an edge, a non-edge or neither. */
export class Pattern {
  readonly edges: Pairs;
  readonly nonEdges: Pairs;

  /** `valueOf` gives true for an edge, false for a non-edge. `rule` justifies the clause against one copy. */
  constructor(
    readonly rule: string,
    readonly size: number,
    readonly directed: boolean,
    pairValue: (from: number, to: number) => boolean | undefined,
  ) {
    this.edges = new Pairs(directed);
    this.nonEdges = new Pairs(directed);
    for (let from = 0; from < size; from++) {
      for (let to = directed ? 0 : from + 1; to < size; to++) {
        const value = from === to ? undefined : pairValue(from, to);
        if (value !== undefined) (value ? this.edges : this.nonEdges).toggle(from, to, 1);
      }
    }
  }
}

/** All that the claim forbids and that fits in its vertices, except the cycles below `girthKept`. */
export function patternsOf(claim: GraphClaim, girthKept = 3): Pattern[] {
  const { vertices, directed, girth = 3, cycleFree = [], maxClique, maxIndependent } = claim;
  const patterns: Pattern[] = [];
  const add = (rule: string, size: number, pairValue: (from: number, to: number) => boolean | undefined): void => {
    if (size <= vertices) patterns.push(new Pattern(rule, size, directed, pairValue));
  };
  for (let length = girthKept; length <= vertices; length++) {
    if (length >= girth && !cycleFree.includes(length)) continue;
    add(`cycle ${length}`, length, (from, to) => to - from === 1 || to - from === length - 1 || undefined);
  }
  if (maxClique !== undefined) add('clique', maxClique + 1, () => true);
  if (maxIndependent !== undefined) add('independent', maxIndependent + 1, () => false);
  for (const induced of [false, true]) {
    for (const [index, line] of ((induced ? claim.forbidInduced : claim.forbid) ?? []).entries()) {
      const given = parseGraph6(line);
      if (given.vertices > vertices) continue;
      // The isolated vertices of a subgraph fit anywhere.
      const ends = [...new Set(induced ? Array(given.vertices).keys() : given.edges.flat())].sort((a, b) => a - b);
      const edges = new Set(given.edges.map(String));
      add(`${induced ? 'induced' : 'subgraph'} ${index}`, ends.length, (from, to) => {
        return edges.has(`${ends[from]},${ends[to]}`) || (induced ? false : undefined);
      });
    }
  }
  return patterns;
}

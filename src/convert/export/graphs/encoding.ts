import { binomial } from '../../../basics/combinatorics.js';
import type { EdgeList } from '../../../formats/graph6.js';
import type { Claim } from '../../../formats/manifest.js';
import { claimSchema, type GraphClaim } from '../../../verify/families/graphs/claim.js';
import { readGraph } from '../../../verify/families/graphs/faults.js';
import { GraphVariables } from '../../../verify/families/graphs/variables.js';
import type { Family } from '../../../verify/family.js';
import { Classes } from '../../../verify/symmetry/classes.js';
import { type Block, contradiction } from '../constraints.js';
import { type Encoding, requireStated } from '../encoding.js';
import { range, splitCount, splits, subsets, without } from '../subsets.js';
import { Bounds } from './bounds.js';
import { DiameterTwo } from './diameter.js';
import { clique, cycle, independentSet, noCopies } from './patterns.js';

const STATED = [
  ...(['kind', 'vertices', 'directed', 'partition', 'formula', 'connected', 'connectivity'] as const),
  ...(['minEdges', 'maxEdges', 'minDegree', 'maxDegree', 'maximalTriangleFree'] as const),
  ...(['maxClique', 'maxIndependent', 'girth', 'cycleFree', 'forbid', 'forbidInduced'] as const),
];

export function encodeGraphs(given: Claim, family: Family): Encoding {
  const claim = claimSchema.parse(given);
  requireStated(claim, STATED, (field) =>
    /chromatic|colorable/i.test(field)
      ? 'the verifier decides colourings by a search of its own, which leaves no proof'
      : 'no plain formula is written for that',
  );
  const variables = new GraphVariables(claim);
  const { pairs } = variables;
  const bounds = new Bounds(claim, variables);
  const diameter = claim.maximalTriangleFree && new DiameterTwo(variables, family.variables);
  return {
    variables: pairs.length,
    auxiliary: diameter,
    blocks: [
      ...bounds.blocks,
      ...forbidden(claim, variables),
      ...connection(claim, variables),
      ...(diameter ? [diameter.block] : []),
    ],
    user: claim.formula && { formula: claim.formula, shared: pairs.length, own: variables.count },
    symmetries: new Classes(claim.partition ?? [claim.vertices]),
    meaningOf(variable) {
      const [a, b] = pairs[variable - 1];
      return claim.directed ? `there is an arc from ${a} to ${b}` : `there is an edge between ${a} and ${b}`;
    },
    thresholdOf: (variable) => bounds.thresholdOf(variable),
    derive(steps, rule, clause) {
      if (rule === 'counter') return bounds.deriveCounter(steps, clause);
      if (rule === 'counting' && steps.idOf([]) === undefined) return bounds.deriveCounting(steps, clause);
      // Where the clause is false, propagation makes a constraint of the formula false.
      return steps.rup(clause);
    },
  };
}

function forbidden(claim: GraphClaim, variables: GraphVariables): Block[] {
  const { vertices: n, directed, maxClique = n, maxIndependent = n, cycleFree = [] } = claim;
  const girth = Math.max(claim.girth ?? 3, claim.maximalTriangleFree ? 4 : 3);
  const blocks: Block[] = [];
  const forbid = (field: string, what: string, pattern: EdgeList, kind: 'subgraph' | 'induced'): void =>
    void blocks.push({ field, says: `There is no ${what}`, ...noCopies(variables, pattern, kind) });

  if (maxClique < n) forbid('maxClique', `clique of size ${maxClique + 1}`, clique(maxClique + 1), 'subgraph');
  if (maxIndependent < n) {
    const size = maxIndependent + 1;
    forbid('maxIndependent', `independent set of size ${size}`, independentSet(size), 'induced');
  }
  for (const length of range(3, n + 1).filter((each) => each < girth || cycleFree.includes(each))) {
    forbid(length < girth ? 'girth' : 'cycleFree', `cycle of length ${length}`, cycle(length), 'subgraph');
  }
  for (const line of claim.forbid ?? []) forbid('forbid', `subgraph ${line}`, readGraph(line, directed), 'subgraph');
  for (const line of claim.forbidInduced ?? []) {
    forbid('forbidInduced', `induced subgraph ${line}`, readGraph(line, directed), 'induced');
  }
  return blocks;
}

function connection({ vertices: n, connected, connectivity }: GraphClaim, { ofPair }: GraphVariables): Block[] {
  if (connectivity === undefined && !connected) return [];
  if (connectivity !== undefined && n <= connectivity) {
    return [contradiction('connectivity', `A ${connectivity}-connected graph has more than ${n} vertices`)];
  }
  const vertices = range(0, n);
  const deleted = (connectivity ?? 1) - 1;
  const which = deleted === 0 ? 'the vertices' : `all but ${deleted} of the vertices`;
  return [
    {
      field: connectivity === undefined ? 'connected' : 'connectivity',
      says: `However ${which} are split into two sides, some pair across is adjacent`,
      size: binomial(n, deleted) * splitCount(n - deleted, 1),
      width: (n * n) / 2,
      *constraints() {
        for (const separator of subsets(vertices, deleted)) {
          for (const [side, rest] of splits(without(vertices, separator), 1)) {
            yield [...new Set(side.flatMap((a) => rest.flatMap((b) => [ofPair[a][b], ofPair[b][a]])))];
          }
        }
      },
    },
  ];
}

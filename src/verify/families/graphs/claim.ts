import { z } from 'zod';
import { addsUpTo, partitionInWords, partitionSchema, WRONG_TOTAL } from '../../symmetry/classes.js';
import { formulaSchema } from '../../user-formula.js';
import { counted } from '../../wording.js';

const bound = z.int().min(0).optional();
const flag = z.literal(true).optional();

const anyGraphs = {
  kind: z.literal('graphs'),
  vertices: z.int().min(0).max(32),
  partition: partitionSchema,
  minEdges: bound,
  maxEdges: bound,
  connected: flag,
  forbid: z.array(z.string()).optional(),
  forbidInduced: z.array(z.string()).optional(),
  formula: formulaSchema.optional(),
};

const undirectedOnly = {
  minDegree: bound,
  maxDegree: bound,
  connectivity: z.int().min(1).optional(),
  girth: z.int().min(3).optional(),
  maximalTriangleFree: flag,
  cycleFree: z.array(z.int().min(3)).optional(),
  planar: flag,
  maxClique: bound,
  maxIndependent: bound,
  minChromatic: bound,
  maxChromatic: bound,
  diameter2Critical: flag,
  non010Colorable: flag,
};

export const claimSchema = z
  .strictObject({ ...anyGraphs, ...undirectedOnly, directed: z.boolean() })
  .refine(
    (claim) => !claim.directed || Object.keys(undirectedOnly).every((name) => !(name in claim)),
    'a constraint is for undirected graphs only',
  )
  .refine(({ partition, vertices }) => addsUpTo(partition, vertices), `${WRONG_TOTAL} vertices`);

export type GraphClaim = z.infer<typeof claimSchema>;

/** `restriction` is that by the claim's formula. */
export function statementOf(claim: GraphClaim, count: number, restriction = ''): string {
  const adjectives = [
    claim.connected && (claim.directed ? 'weakly connected' : 'connected'),
    claim.connectivity && `${claim.connectivity}-connected`,
    claim.planar && 'planar',
    claim.maximalTriangleFree ? 'maximal triangle-free' : claim.girth === 4 && 'triangle-free',
    claim.diameter2Critical && 'diameter-2-critical',
    claim.non010Colorable && 'non-010-colourable',
    claim.directed && 'directed',
  ].filter(Boolean);
  const properties = [
    between('edge count', claim.minEdges, claim.maxEdges),
    between('every degree', claim.minDegree, claim.maxDegree),
    (claim.girth ?? 0) > 4 && between('girth', claim.girth),
    ...(claim.cycleFree ?? []).map((length) => `no cycle of length ${length}`),
    between('clique number', undefined, claim.maxClique),
    between('independence number', undefined, claim.maxIndependent),
    between('chromatic number', claim.minChromatic, claim.maxChromatic),
    ...(claim.forbid ?? []).map((line) => `no subgraph ${line}`),
    ...(claim.forbidInduced ?? []).map((line) => `no induced subgraph ${line}`),
  ].filter(Boolean);
  return [
    `up to isomorphism there ${count === 1 ? 'is' : 'are'} exactly ${counted(count, [...adjectives, 'graph'].join(' '))}`,
    ` on ${claim.vertices} ${claim.vertices === 1 ? 'vertex' : 'vertices'}`,
    partitionInWords(claim.partition),
    properties.length > 0 ? ` with ${properties.join(', ')}` : '',
    restriction,
  ].join('');
}

function between(name: string, least?: number, most?: number): string | undefined {
  if (least === undefined) return most === undefined ? undefined : `${name} at most ${most}`;
  if (most === undefined) return `${name} at least ${least}`;
  return least === most ? `${name} ${least}` : `${name} from ${least} to ${most}`;
}

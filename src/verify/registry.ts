import type { Claim } from '../formats/manifest.js';
import type { Family } from './family.js';
import { reject } from './rejection.js';

const KINDS = new Map<string, () => Promise<{ createFamily(claim: Claim): Family }>>([
  ['matroids', () => import('./families/matroids/family.js')],
  ['rota', () => import('./families/rota/family.js')],
  ['graphs', () => import('./families/graphs/family.js')],
  ['custom', () => import('./families/custom/family.js')],
]);

export async function loadFamily(claim: Claim): Promise<Family> {
  const load = KINDS.get(claim.kind) ?? reject(`the kind of claim ${JSON.stringify(claim.kind)} is unknown`);
  return (await load()).createFamily(claim);
}

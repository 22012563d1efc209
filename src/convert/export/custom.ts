import type { Claim } from '../../formats/manifest.js';
import { claimSchema } from '../../verify/families/custom/family.js';
import type { Encoding } from './encoding.js';

/** The user's formula is all there is. */
export function encodeCustom(claim: Claim): Encoding {
  const { objectVariables, generators, formula } = claimSchema.parse(claim);
  return {
    variables: objectVariables,
    blocks: [],
    user: { formula, shared: objectVariables, own: objectVariables },
    symmetries: generators.map((images) => images.map((image) => image - 1)),
    meaningOf: (variable) => `variable ${variable} of the user's formula`,
    derive: (steps, _, clause) => steps.rup(clause),
  };
}

import { InputError } from '../../formats/input-error.js';
import type { Classes } from '../../verify/symmetry/classes.js';
import type { Threshold } from '../../verify/symmetry/formula.js';
import type { Formula } from '../../verify/user-formula.js';
import type { Block, Clause } from './constraints.js';
import type { Steps } from './steps.js';

/** Variables of the formula on which the family's group does not act by itself. */
export interface AuxiliaryVariables {
  readonly lastVariable: number;
  /** What each says when true. */
  meanings(): Iterable<[variable: number, meaning: string]>;
  /** One that is left out stays in place. */
  imagesUnder(witness: readonly number[]): Iterable<[variable: number, image: number]>;
}

/**
 * A family's claim as a formula, apart from a user's own. Variables keep the numbers that they have in a certificate.
 * Each labelled object of the claim must satisfy every block: the worth of an export rests on that alone.
 */
export interface Encoding {
  /** The blocks are on the variables from 1 to this, which the group moves, and on `auxiliary`. */
  readonly variables: number;
  /** They follow all variables of the certificate. */
  readonly auxiliary?: AuxiliaryVariables;
  readonly blocks: readonly Block[];
  /** The first `shared` variables of the user's formula are the family's, and its others follow the family's `own`. */
  readonly user?: { readonly formula: Formula; readonly shared: number; readonly own: number };
  /** The group: all that keeps these classes, or else what these witnesses generate. */
  readonly symmetries: Classes | readonly (readonly number[])[];

  meaningOf(variable: number): string;
  /** For a variable that the certificate has and the formula lacks. */
  thresholdOf?(variable: number): Threshold | undefined;
  /** Derives a premise of the family's own rules that is no clause of the formula. Returns its number. */
  derive(steps: Steps, rule: string, clause: Clause): number;
}

export function refuse(cause: string): never {
  throw new InputError(`cannot export this certificate: ${cause}`);
}

/** Refuses a claim with a field that the formula does not state. A field that is new to claims is thus refused too. */
export function requireStated<Claim extends object>(
  claim: Claim,
  stated: readonly (keyof Claim)[],
  causeFor: (field: string) => string,
): void {
  for (const [field, value] of Object.entries(claim)) {
    if (value !== undefined && !stated.includes(field as keyof Claim)) {
      refuse(`its claim has the field ${field}, and ${causeFor(field)}`);
    }
  }
}

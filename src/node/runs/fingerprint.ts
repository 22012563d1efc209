import { isDeepStrictEqual } from 'node:util';
import { type Claim, orderDigest } from '../../formats/manifest.js';
import type { Problem } from '../../objects/problem.js';
import { toDimacs } from '../../sat/literal.js';

/**
 * A stored result says which objects of the claim are greatest along their case's order, within one cube. That is true
 * whichever clauses, auxiliary variables and propagators found it, so results may be mixed wherever this is the same.
 */
export interface Fingerprint {
  readonly claim: Claim;
  /** Only the first is compared. Earlier releases stored a second. */
  readonly variables: readonly [objectVariables: number, ...rest: number[]];
  readonly cases: readonly unknown[];
  readonly orders: readonly string[];
}

export function fingerprintOf({ claim, objectVariables, cases }: Problem): Fingerprint {
  return {
    claim,
    variables: [objectVariables],
    cases: cases.map(({ name, parameters }) => ({ name, parameters })),
    orders: cases.map(({ order }) => orderDigest(Array.from(order, toDimacs))),
  };
}

/** The first field that differs. */
export function differenceOf(stored: Fingerprint, problem: Problem): string | undefined {
  const then: Record<string, unknown> = { ...stored, variables: [stored.variables[0]] };
  return Object.entries(fingerprintOf(problem)).find(([field, now]) => !isSameJson(then[field], now))?.[0];
}

/** In any order of the fields. */
export function isSameJson(first: unknown, second: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(first)), JSON.parse(JSON.stringify(second)));
}

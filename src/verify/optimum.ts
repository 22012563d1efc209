import { z } from 'zod';
import type { Claim } from '../formats/manifest.js';
import type { Family, Objective } from './family.js';
import { reject } from './rejection.js';
import { parseStrictly } from './schema.js';
import { Score } from './score.js';

const UNITS: Readonly<Record<string, string>> = { graphs: 'edges', matroids: 'bases' };

const optimumSchema = z.looseObject({
  kind: z.string(),
  maximize: z.string().optional(),
  minimize: z.string().optional(),
  optimum: z.int().optional(),
  smallerOptima: z.array(z.int().min(0)).optional(),
});

/**
 * A claim with an optimum is about the objects that are at least that good. The list holds them all, as for any claim.
 * It is not empty, and none on it is better, so no object is.
 */
export async function withOptimum(given: Claim, createFamily: (claim: Claim) => Family): Promise<Family> {
  const { maximize, minimize, optimum, smallerOptima, ...claim } = parseStrictly(optimumSchema, given, 'the claim');
  const plain = createFamily(claim);
  const unit = maximize ?? minimize;
  if ([maximize, minimize, plain.objective].filter((each) => each !== undefined).length > 1) {
    reject('the claim has more than one objective');
  }
  if (unit !== undefined && unit !== UNITS[claim.kind]) reject('the claim has an objective that its kind has not');
  if (smallerOptima !== undefined && (unit !== 'edges' || optimum === undefined)) {
    reject('only an optimum of edges has smaller optima');
  }
  if (optimum === undefined) return unit === undefined ? plain : reject('the claim has an objective and no optimum');

  const sign = minimize !== undefined || plain.objective?.sense === 'minimize' ? -1 : 1;
  const family =
    unit === 'edges'
      ? (await import('./families/graphs/extremal.js')).extremalFamily(claim, sign, optimum, smallerOptima)
      : plain;
  const objective =
    unit === undefined
      ? (family.objective ?? reject('the claim has an optimum and no objective'))
      : countOfTrue(family.objectVariables, sign);
  const least = sign * optimum;
  return {
    ...family,
    rules: (certificateCase) => ({
      ...family.rules(certificateCase),
      objective: (clause) => objective.score.highest((literal) => clause.has(literal)) < least,
    }),
    checkObject(object) {
      family.checkObject(object);
      if (!objective.reaches(object, least)) reject(`it falls short of the optimum, ${optimum}`);
      if (objective.reaches(object, least + 1)) reject(`it is better than the optimum, ${optimum}`);
    },
    statement(count) {
      if (count === 0 && family.isWholeClass) return plain.statement(0);
      if (count === 0) reject('the claim has an optimum, and lists no object that reaches it');
      const measure = unit === undefined ? "value of the claim's objective" : `number of ${unit}`;
      return `the ${sign > 0 ? 'maximum' : 'minimum'} ${measure} is ${optimum}, and at that optimum, ${plain.statement(count)}`;
    },
  };
}

function countOfTrue(variables: number, sign: number): Omit<Objective, 'sense'> {
  const literals = Array.from({ length: variables }, (_, place) => place + 1);
  return {
    score: new Score(literals, new Array<number>(variables).fill(sign)),
    reaches: (object, least) => sign * object.reduce((sum, value) => sum + value, 0) >= least,
  };
}

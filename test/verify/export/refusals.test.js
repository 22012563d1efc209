import { expect, test } from 'vitest';
import { FormulaBuilder } from '../../../dist/encode/formula-builder.js';
import { claimOf as graphClaim } from '../../../dist/objects/graph/claim.js';
import { claimOf as matroidClaim } from '../../../dist/objects/matroid/spec.js';
import { range } from '../../support/matroids.js';
import { formulaOf } from './support.js';

const graphs = (fields) => graphClaim({ vertices: 5, ...fields });
const matroids = (fields) => matroidClaim({ elements: 6, rank: 3, ...fields });

function sequentialCounter() {
  const literals = [];
  const builder = new FormulaBuilder(10, (clause) => literals.push(...clause, 0));
  builder.between(range(11).slice(1), 0, 3);
  return { variables: builder.variables, literals };
}

test.each([
  [/field planar/, graphs({ planar: true })],
  [/field minChromatic/, graphs({ minChromatic: 4 })],
  [/field maxChromatic/, graphs({ bipartite: true })],
  [/field non010Colorable/, graphs({ non010Colorable: true })],
  [/field diameter2Critical/, graphs({ diameter2Critical: true })],
  [/field fields/, matroids({ field: 3 })],
  ...['regular', 'graphic', 'cographic', 'selfDual'].map((name) => [
    new RegExp(`field ${name}`),
    matroids({ [name]: true }),
  ]),
  ...['noMinor', 'minor', 'extends'].map((name) => [new RegExp(`field ${name}`), matroids({ [name]: 'U2,3' })]),
  [/field (fields|excludedMinors)/, matroids({ binary: true, excludedMinors: true })],
  [/kind rota/, { kind: 'rota', rank: 3, columns: 3, girth: 1, all: false }],
  [/about 2,150,000,000 constraints, above all for the field connected/, graphs({ vertices: 32, connected: true })],
  [/constraints, above all for the field girth, and the limit is 3,000,000/, graphs({ vertices: 32, girth: 33 })],
  [/terms, above all for the field maxIndependent/, graphs({ vertices: 25, ramsey: [3, 9] })],
  [/above all for the field elements/, matroids({ elements: 20, rank: 10 })],
  [/only assumed.*missing images/, graphs({ formula: { variables: 10, literals: [1, 2, 0] } })],
  [/only assumed.*sequential counters/, graphs({ formula: sequentialCounter() })],
])('a claim is refused with %s', async (message, claim) => {
  await expect(formulaOf(claim)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

// A formula that lacked a model of its claim would make a false claim look proved, whatever checks the proof.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { claimOf as graphClaim } from '../../../dist/objects/graph/claim.js';
import { claimOf as matroidClaim } from '../../../dist/objects/matroid/spec.js';
import { createFamily } from '../../../dist/verify/families/graphs/family.js';
import { loadFamily } from '../../../dist/verify/registry.js';
import { labelledGraphs, meets, pairsOf } from '../../objects/graph/definitions.js';
import { sizesUpTo } from '../../objects/matroid/support.js';
import { basesOf, connectivityOf, labelledLines, propertiesOf, range } from '../../support/matroids.js';
import { seededRandom } from '../../support/random.js';
import { passes } from '../certificates.js';
import {
  colouringFormula,
  digraphConstraints,
  graphConstraints,
  MATROID_CONSTRAINTS,
  randomProblem,
} from './claims.js';
import { certify, certifyProblem, claimIn, exported, formulaOf, modelsOf } from './support.js';

async function expectModels(claim, objectVariables, expected) {
  const { formulaPath } = await formulaOf(claim);
  expect(modelsOf(formulaPath, objectVariables), JSON.stringify(claim).slice(0, 200)).toEqual(expected.toSorted());
}

async function expectGraphs(vertices, directed, constraints, fields = constraints) {
  const pairs = pairsOf(vertices, directed);
  const bitsOf = ({ edges }) => pairs.map((pair) => Number(edges.some((edge) => `${edge}` === `${pair}`))).join('');
  const expected = labelledGraphs(vertices, directed).filter((graph) => meets(graph, constraints));
  await expectModels(graphClaim({ vertices, directed, ...fields }), pairs.length, expected.map(bitsOf));
}

describe('the models are the labelled objects', () => {
  test.each([0, 1, 2, 3, 4, 5])('of each constraint on %i vertices', async (vertices) => {
    const small = [
      { maxClique: 0 },
      { maxIndependent: 1 },
      { forbid: ['B_'] },
      { forbidInduced: ['B_'] },
      { connectivity: 2 },
    ];
    for (const constraints of [...graphConstraints(seededRandom(vertices), 4), ...small]) {
      await expectGraphs(vertices, false, constraints);
    }
  });

  test.each([1, 2, 3])('of each constraint on %i vertices, directed', async (vertices) => {
    const random = seededRandom(vertices);
    for (const constraints of range(4).flatMap(() => digraphConstraints(random, 3))) {
      await expectGraphs(vertices, true, constraints);
    }
  });

  test('of a formula with auxiliary variables, beside a bound on edges', async () => {
    const formula = colouringFormula(seededRandom(1), 5, 2);
    await expectGraphs(5, false, { bipartite: true, minEdges: 3 }, { formula, minEdges: 3 });
  });

  test.each(sizesUpTo(5))('of each class of matroids on %i elements, of rank %i', async (elements, rank) => {
    const all = labelledLines(elements, rank).map((line) => {
      const bases = basesOf(line, elements, rank);
      const bits = line.replaceAll('*', '1');
      return { bits, ...propertiesOf(bases, elements, rank), connectivity: connectivityOf(bases, elements) };
    });
    for (const constraints of [{}, ...MATROID_CONSTRAINTS]) {
      const expected = all.filter((matroid) =>
        Object.entries(constraints).every(([name, least]) => matroid[name] >= least),
      );
      await expectModels(
        matroidClaim({ elements, rank, ...constraints }),
        all[0].bits.length,
        expected.map(({ bits }) => bits),
      );
    }
  });

  test('of random gates and counters', async () => {
    const random = seededRandom(2);
    let satisfiable = 0;
    for (let round = 0; round < 25; round++) {
      const { certificate, count } = await certifyProblem(randomProblem(random, 4));
      const claim = claimIn(certificate);
      const { objectVariables, checkObject } = await loadFamily(claim);
      const all = range(2 ** objectVariables).map((bits) => bits.toString(2).padStart(objectVariables, '0'));
      await expectModels(
        claim,
        objectVariables,
        all.filter((bits) => passes(() => checkObject(Uint8Array.from(bits, Number)))),
      );
      if (count > 0) satisfiable++;
    }
    expect(satisfiable).toBeGreaterThan(5);
  });
});

test('the formula depends on the claim alone, and says what it means', async () => {
  const spec = { kind: 'graphs', vertices: 6, ramsey: [3, 3], minEdges: 2 };
  const textOf = async ({ certificate }) => readFileSync((await exported(certificate)).formulaPath, 'utf8');
  const text = await textOf(await certify({ ...spec, labelling: 'least' }));
  expect(await textOf(await certify({ ...spec, labelling: 'greatest' }, 3))).toBe(text);
  expect(text).toMatch(/^\* #variable= 15 #constraint= 41\n/);
  expect(text).toContain(`* The claim: ${createFamily(graphClaim(spec)).statement(0)}.\n`);
  expect(text).toContain('* x6: there is an edge between 1 and 2\n');
  expect(text).toContain('* There is no clique of size 3 (20 constraints)\n1 ~x1 1 ~x2 1 ~x6 >= 1 ;\n');
});

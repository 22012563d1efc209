import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatGraph6 } from '../../dist/formats/graph6.js';
import { claimOf } from '../../dist/objects/graph/claim.js';
import { verifyCertificate } from '../../dist/verify/certificate.js';
import { createFamily } from '../../dist/verify/families/graphs/family.js';
import { Premise } from '../../dist/verify/premise.js';
import { labelledGraphs, meets, sampleConstraints } from '../objects/graph/definitions.js';
import { listGraphs, randomCombination } from '../objects/graph/support.js';
import { members, range } from '../support/matroids.js';
import { seededRandom } from '../support/random.js';
import { scratchDirectory } from '../support/tools.js';
import { loadCertificate, verdictOn } from './certificates.js';

async function certify(fields) {
  const certificate = join(scratchDirectory(), 'certificate');
  const { length: count } = await listGraphs(fields, { jobs: 1, certificate });
  return { certificate, count };
}

async function expectVerified(fields) {
  const { certificate, count } = await certify(fields);
  const { statement } = await verifyCertificate(certificate, { jobs: 1 });
  expect(statement).toContain(`exactly ${count} `);
  return statement;
}

describe('certificates that hold', () => {
  test.each([0, 1, 2, 6])('each constraint on %i vertices', async (vertices) => {
    for (const constraints of sampleConstraints(seededRandom(vertices), 6)) {
      await expectVerified({ vertices, ...constraints });
    }
  });

  test('random combinations', async () => {
    const random = seededRandom(7);
    for (let round = 0; round < 25; round++) await expectVerified({ vertices: 7, ...randomCombination(random, 7, 3) });
  });

  test.each([
    [
      { vertices: 18, ramsey: [4, 4] },
      '0 graphs on 18 vertices with clique number at most 3, independence number at most 3',
    ],
    [
      { vertices: 11, triangleFree: true, minChromatic: 4 },
      '1 triangle-free graph on 11 vertices with chromatic number at least 4',
    ],
    [
      { vertices: 5, partition: [2, 3], regular: 2 },
      'in classes of sizes 2,3 that isomorphisms keep with every degree 2',
    ],
    [
      { vertices: 4, directed: true, connected: true, minEdges: 3, forbid: ['&AW'] },
      '34 weakly connected directed graphs',
    ],
    [{ vertices: 32, regular: 2, connected: true, planar: true }, '1 connected planar graph on 32 vertices'],
    [
      {
        vertices: 5,
        non010Colorable: true,
        maxEdges: 8,
        formula: { variables: 11, literals: [11, 0, -11, ...range(11).reverse()] },
      },
      'which is proved symmetric',
    ],
  ])('%j', async (fields, words) => {
    expect(await expectVerified(fields)).toContain(words);
  });
});

describe('tampering', () => {
  const firstPremise = (certificate, rule) =>
    certificate.parts.flatMap(({ premises }) => premises).find(({ reason }) => reason.split(' ')[0] === rule);

  // Each row: a rule, a search that uses it, and a change to the claim under which it no longer holds.
  test.each([
    ['counting', { regular: 3, vertices: 7 }, { maxDegree: 4 }],
    ['counter', { maxEdges: 5 }, { maxEdges: 6 }],
    ['counter', { minEdges: 12 }, { minEdges: 11 }],
    ['min-degree', { minDegree: 3 }, { minDegree: 2 }],
    ['max-degree', { maxDegree: 2 }, { maxDegree: 3 }],
    ['cut', { connected: true }, { connected: undefined }],
    ['cut', { connectivity: 2 }, { connectivity: 1, minDegree: 2 }],
    ['cycle', { girth: 5 }, { girth: 4 }],
    ['cycle', { cycleFree: 5 }, { cycleFree: [6] }],
    ['clique', { maxClique: 2 }, { maxClique: 3 }],
    ['independent', { maxIndependent: 2 }, { maxIndependent: 3 }],
    ['subgraph', { forbid: ['Cs'] }, { forbid: ['C~'] }],
    ['induced', { forbidInduced: ['Cs'] }, { forbidInduced: ['Ds_'] }],
    ['kuratowski', { planar: true }, { planar: undefined }],
    ['min-chromatic', { minChromatic: 4 }, { minChromatic: 3 }],
    ['max-chromatic', { maxChromatic: 3 }, { maxChromatic: 4 }],
    ['diameter', { maximalTriangleFree: true }, { maximalTriangleFree: undefined }],
    ['critical', { diameter2Critical: true }, { diameter2Critical: undefined }],
    ['triangle', { non010Colorable: true }, { non010Colorable: undefined }],
    ['010', { non010Colorable: true }, { non010Colorable: undefined }],
    ['lex', {}, { partition: [3, 3] }],
  ])('%s, in %j', async (rule, constraints, weaker) => {
    const { certificate: directory } = await certify({ vertices: 6, ...constraints });
    const certificate = loadCertificate(directory);
    expect(await verdictOn(certificate)).toMatch(/^VERIFIED/);
    expect(await verdictOn({ ...certificate, claim: { ...certificate.claim, ...weaker } })).toMatch(/^REJECTED/);
    const premise = firstPremise(certificate, rule);
    if (premise.clause.length === 0) return;
    premise.clause = premise.clause.slice(0, -1);
    expect(await verdictOn(certificate)).toMatch(/^REJECTED .*(premise|clause|reason)/);
  });

  test('a list with a graph missing, repeated in another labelling, or of the wrong kind', async () => {
    const { certificate: directory } = await certify({ vertices: 4, connected: true });
    for (const [change, message] of [
      [(lines) => lines.slice(0, -1), /./],
      [(lines) => [...lines, 'CF'], /isomorphic/],
      [(lines) => [...lines, 'C?'], /breaks the constraint "cut"/],
      [(lines) => [...lines, 'Bw'], /3 vertices, not 4/],
      [(lines) => [...lines, '&AW'], /not graph6/],
      [(lines) => [...lines, 'C'], /not graph6/],
    ]) {
      const certificate = loadCertificate(directory);
      const part = certificate.parts.findLast(({ objects }) => objects.length > 0);
      part.objects = change(part.objects);
      const verdict = await verdictOn(certificate);
      expect(verdict).toMatch(/^REJECTED/);
      expect(verdict).toMatch(message);
    }
  });
});

describe('against the definitions, on all labelled graphs with 5 vertices', () => {
  const graphs = labelledGraphs(5);
  const holds = ({ planar, ...constraints }, graph) =>
    meets(graph, constraints) && (!planar || graph.edges.length < 10);
  const passes = (check) => {
    try {
      return check() !== false;
    } catch (error) {
      if (error.name !== 'Rejection') throw error;
      return false;
    }
  };

  test.each(sampleConstraints(seededRandom(8), 4))('%j', (constraints) => {
    const family = createFamily(claimOf({ vertices: 5, ...constraints }));
    const valid = graphs.map((graph) => holds(constraints, graph));
    expect(graphs.map((graph) => passes(() => family.checkObject(family.readObject(formatGraph6(graph)))))).toEqual(
      valid,
    );

    // No rule accepts a clause on the edges that some graph of the claim falsifies.
    const random = seededRandom(9);
    const models = range(graphs.length).filter((bits) => valid[bits]);
    const premise = new Premise(family.variables);
    for (let round = 0; round < 300 && models.length > 0; round++) {
      const model = models[random(models.length)];
      premise.load(members(random(1024) | random(1024)).map((i) => ((model >> i) & 1 ? -1 - i : 1 + i)));
      for (const [name, rule] of Object.entries(family.rules())) {
        for (const args of [[], [0], [3], [4], [5], [0, 1, 2]]) expect(rule(premise, args), name).toBe(false);
      }
    }
  });
});

test.each([
  [{ directed: true, planar: true }, /undirected graphs only/],
  [{ partition: [2, 2] }, /do not add up/],
  [{ hamiltonian: true }, /hamiltonian/],
  [{ forbid: ['nonsense'] }, /not graph6/],
])('the claim %j is rejected', (fields, message) => {
  expect(() => createFamily({ kind: 'graphs', vertices: 5, directed: false, ...fields })).toThrow(message);
});

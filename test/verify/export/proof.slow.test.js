import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineObjects, graphs, matroids, range, subsets, symmetricGenerators } from '../../../dist/index.js';
import { claimOf } from '../../../dist/objects/graph/claim.js';
import gabow from '../../../encodings/gabow.js';
import { members } from '../../support/matroids.js';
import { seededRandom } from '../../support/random.js';
import { loadCertificate, saveCertificate, setMasks, sizeOf, trimmed } from '../certificates.js';
import { binaryLrat, lratSteps } from '../proofs.js';
import { colouringFormula, randomGraphSpec, randomMatroidSpec, randomProblem } from './claims.js';
import { certify, certifyProblem, claimIn, confirmed, expectVerdict, exported, formulaOf } from './support.js';

/** ISOFREE_FUZZ_ROUNDS makes so many times as many random claims. */
const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);

const R34 = { kind: 'graphs', vertices: 9, ramsey: [3, 4] };
const NO_GIRTH_5 = { kind: 'graphs', vertices: 10, girth: 5, minEdges: 16 };
const NO_BINARY = { kind: 'matroids', elements: 8, rank: 3, simple: true, binary: true };

const rulesIn = ({ parts }) => parts.flatMap(({ premises }) => premises.map(({ reason }) => reason.split(' ')[0]));
const rulesUsedBy = async (certificate) => rulesIn(await trimmed(loadCertificate(certificate)));

async function expectConfirmed({ certificate, count }, rules) {
  expect(count).toBe(0);
  expect(await rulesUsedBy(certificate)).toEqual(expect.arrayContaining(rules.split(' ')));
  return confirmed(certificate);
}

/** The module's claim, to be searched along the usual order. */
async function gabowSpec() {
  const { certificate } = await certifyProblem(gabow({ r: 3, k: -1, control: false }));
  return { ...claimIn(certificate), expectNone: true };
}

describe('each kind of claim', () => {
  test('R(4,4) is at most 18, with one dominance step for each symmetry clause that is used', async () => {
    const { certificate } = await certify({ kind: 'graphs', vertices: 18, ramsey: [4, 4] });
    const { proofPath, constraints, dominanceSteps } = await confirmed(certificate);
    const proof = readFileSync(proofPath, 'utf8');
    expect(constraints).toBe(2 * subsets(range(18), 4).length);
    expect(dominanceSteps).toBe((await rulesUsedBy(certificate)).filter((rule) => rule === 'lex').length);
    expect(proof.match(/^dom /gm)).toHaveLength(dominanceSteps);
    expect(proof).not.toMatch(/^a /m);
    const deleted = proof.match(/^del .*/gm).flatMap((line) => line.match(/\d+/g).map(Number));
    expect(Math.min(...deleted)).toBeGreaterThan(constraints);
  });

  test.each([
    [NO_GIRTH_5, 'lex counter cycle'],
    [{ vertices: 8, maxIndependent: 2, maxEdges: 11 }, 'lex counter independent'],
    [{ vertices: 7, triangleFree: true, minEdges: 13, labelling: 'least' }, 'lex counter'],
    [{ vertices: 9, girth: 5, minDegree: 3 }, 'lex min-degree'],
    [{ vertices: 8, maxIndependent: 2, maxDegree: 2, partition: [3, 5] }, 'lex max-degree'],
    [{ vertices: 8, maximalTriangleFree: true, maxEdges: 10, maxDegree: 6 }, 'lex diameter counter'],
    [{ vertices: 7, regular: 3 }, 'counting'],
    [{ vertices: 7, minDegree: 3, maxEdges: 10 }, 'counting'],
    [{ vertices: 7, maxDegree: 3, minEdges: 11 }, 'counting'],
    [{ vertices: 4, minEdges: 7 }, 'counting'],
    [{ vertices: 3, connectivity: 3 }, 'counting'],
    [{ vertices: 7, connected: true, maxEdges: 5 }, 'lex cut'],
    [{ vertices: 7, forbid: ['Cl'], forbidInduced: ['B_'], minDegree: 3 }, 'lex subgraph induced'],
    [{ vertices: 4, directed: true, forbid: ['&AW', '&BX?'], forbidInduced: ['&A?'] }, 'subgraph induced'],
    [{ vertices: 6, directed: true, connected: true, maxEdges: 4 }, 'lex cut counter'],
    [NO_BINARY, 'lex augment'],
    [{ ...NO_BINARY, encoding: 'exchange' }, 'lex basis-exchange in-basis'],
  ])('%j', async (spec, rules) => {
    await expectConfirmed(await certify({ kind: 'graphs', ...spec }), rules);
  });

  test.each([-1, 2])("Gabow's conjecture for rank 4, with k = %i", async (k) => {
    await expectConfirmed(await certifyProblem(gabow({ r: 4, k, control: false })), 'lex formula augment');
  });

  test('a counter on flats, with an order of small sets', async () => {
    const problem = matroids({ elements: 6, rank: 3, simple: true, expectNone: true });
    const pairs = subsets(range(6), 2);
    // Six points in a plane have at least three lines of two.
    problem.atMost(2, pairs.map(problem.flat));
    problem.order([problem.independent([0, 1]), -problem.basis([0, 1, 2])]);
    await expectConfirmed(await certifyProblem(problem), 'lex formula');
  });

  test('gates of one meaning, and one that nothing uses', async () => {
    const problem = graphs({ vertices: 6, maxEdges: 8 });
    const star = (v) => range(6).flatMap((w) => (w === v ? [] : problem.edge(v, w)));
    problem.and(star(0).slice(1));
    problem.atLeast(3, star(2));
    for (const v of range(6)) problem.atLeast(3, v % 2 ? star(v) : star(v).reverse());
    const { statement } = await expectConfirmed(await certifyProblem(problem), 'lex formula counter');
    expect(statement).toContain('proved symmetric');
  });

  test("a user's own objects: the pigeonhole principle", async () => {
    const [pigeons, holes] = [range(6), range(5)];
    const problem = defineObjects({
      variables: pigeons.flatMap((pigeon) => holes.map((hole) => [pigeon, hole])),
      symmetries: [6, 5].flatMap((size, axis) =>
        symmetricGenerators(size).map((image) => (entry) => entry.with(axis, image[entry[axis]])),
      ),
    });
    for (const pigeon of pigeons)
      problem.atLeast(
        2,
        holes.map((hole) => problem.variable([pigeon, hole])),
      );
    for (const hole of holes)
      problem.atMost(
        2,
        pigeons.map((pigeon) => problem.variable([pigeon, hole])),
      );
    await expectConfirmed(await certifyProblem(problem), 'lex formula');
  });
});

describe('a formula that does not say how its auxiliary variables move', () => {
  test('colourings, in which the colours are alike', async () => {
    const formula = colouringFormula(seededRandom(1), 6, 3);
    const spec = { kind: 'graphs', vertices: 6, partition: [4, 2], minEdges: 13, formula };
    await expectConfirmed(await certify(spec), 'lex counter formula');
  });

  test("Gabow's conjecture", async () => {
    const spec = await gabowSpec();
    const formula = { ...spec.formula, symmetry: undefined };
    const { statement } = await expectConfirmed(await certify({ ...spec, formula }), 'lex formula');
    expect(statement).toContain('proved symmetric');
  });
});

test('each exchange between two sets is derived', async () => {
  const [elements, rank] = [7, 4];
  const masks = setMasks(elements, rank);
  const variableOf = (mask) => masks.indexOf(mask) + 1;
  const premises = [];
  const add = (reason, first, small, large) => {
    const larger = members(large & ~small).map((element) => variableOf(small | (1 << element)));
    premises.push({ reason, clause: [-variableOf(first), -variableOf(large), ...larger] });
  };
  for (const [small, large] of masks.flatMap((first) => masks.map((second) => [first, second]))) {
    if (sizeOf(small) < sizeOf(large)) add('exchange', small, small, large);
    if (sizeOf(small) < rank || sizeOf(large) < rank) continue;
    for (const leaving of members(small & ~large)) add('basis-exchange', small, small ^ (1 << leaving), large);
  }
  // All premises of a trimmed certificate are exported, and hints keep the contradiction out of their steps.
  const { certificate } = await certify({ kind: 'matroids', elements, rank, girth: rank + 2 });
  const small = await trimmed(loadCertificate(certificate));
  premises.push({ reason: 'girth', clause: [] });
  Object.assign(small.parts[0], { premises, proof: binaryLrat([]) });
  const { proofPath } = await confirmed(saveCertificate(small));
  expect(readFileSync(proofPath, 'utf8').match(/^rup .* : ~ /gm).length).toBeGreaterThan(premises.length / 2);
});

describe('cubes', () => {
  test("a user's formula", async () => {
    await expectConfirmed(await certify(await gabowSpec(), 5), 'lex formula cube part');
  });

  test.each([R34, NO_GIRTH_5, NO_BINARY])('%j, as searched and once trimmed', async (spec) => {
    const { certificate } = await certify(spec, 5);
    const small = await trimmed(loadCertificate(certificate));
    expect(rulesIn(small).filter((rule) => rule === 'part').length).toBeGreaterThan(3);
    const pairs = [await confirmed(certificate), await confirmed(saveCertificate(small))];
    expect(readFileSync(pairs[1].proofPath)).toEqual(readFileSync(pairs[0].proofPath));
  });
});

describe('random claims without objects', () => {
  test.each([
    ['graphs', (random) => certify(randomGraphSpec(random, random(9), false), random(6))],
    ['directed graphs', (random) => certify(randomGraphSpec(random, random(5), true), random(6))],
    ['matroids', (random) => certify(randomMatroidSpec(random, random(8)), random(6))],
    ['gates and counters', (random) => certifyProblem(randomProblem(random, 4 + random(2)))],
  ])('%s', { timeout: 60_000 * ROUNDS }, async (_, certified) => {
    const random = seededRandom(3);
    for (let found = 0; found < 8 * ROUNDS; ) {
      const { certificate, count } = await certified(random);
      if (count > 0) continue;
      await confirmed(certificate, JSON.stringify(loadCertificate(certificate).claim).slice(0, 300));
      found++;
    }
  });
});

describe('controls', () => {
  const edited = (path, edit) => writeFileSync(path, edit(readFileSync(path, 'utf8')));

  test.each([
    [
      'a symmetry clause with a literal negated',
      (text) => text.replace(/^(dom 1 )(~?)/m, (_, start, tilde) => start + (tilde ? '' : '~')),
    ],
    ['a witness that lacks a move', (text) => text.replace(/^(dom .*? :) x\d+ -> x\d+/m, '$1')],
    [
      'the opposite order',
      (text) => text.replace(/^load_order.*/m, (line) => line.replace(/ (~?)x/g, (_, tilde) => (tilde ? ' x' : ' ~x'))),
    ],
  ])('%s is refused', async (_, edit) => {
    const pair = await confirmed((await certify(R34)).certificate);
    edited(pair.proofPath, edit);
    await expectVerdict(pair, false);
  });

  test('a formula that is not symmetric is refused, though it is stronger', async () => {
    const pair = await confirmed((await certify(R34)).certificate);
    edited(pair.formulaPath, (text) => text.replace(/^1 ~x\d+ /m, ''));
    await expectVerdict(pair, false);
  });

  test('the proof does not refute the formula that the Petersen graph satisfies', async () => {
    const { proofPath } = await confirmed((await certify(NO_GIRTH_5)).certificate);
    const { formulaPath } = await formulaOf(claimOf({ ...NO_GIRTH_5, minEdges: 15 }));
    await expectVerdict({ formulaPath, proofPath }, false);
  });
});

describe('a trimmed certificate from another tool', () => {
  async function withLemmaFirst(literals, hints) {
    const certificate = await trimmed(loadCertificate((await certify(R34)).certificate));
    const [part] = certificate.parts;
    part.proof = binaryLrat([
      { id: 9999, literals: literals(part.premises[0].clause), hints },
      ...lratSteps(part.proof),
    ]);
    return saveCertificate(certificate);
  }

  test('may have new variables, and hints after the conflict', async () => {
    await confirmed(await withLemmaFirst((clause) => [...clause, 37, -38], [1, 7777, -2]));
  });

  test('may have no RAT step', async () => {
    await expect(exported(await withLemmaFirst(() => [99], []))).rejects.toThrow(/has a RAT step/);
  });
});

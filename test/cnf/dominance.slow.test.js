import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withPbProof } from '../../dist/cli/pb-proof.js';
import { analyse, breakSymmetries } from '../../dist/cnf/symmetry/break.js';
import { Renumbering } from '../../dist/formats/renumbering.js';
import { LemmaNumbers, NO_LEMMA } from '../../dist/proofs/lemma-numbers.js';
import { cliqueColouring } from '../../encodings/cnf/clique-colouring.js';
import { range, shuffle } from '../../encodings/cnf/common.js';
import { counting } from '../../encodings/cnf/counting.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { relativisedPigeonhole } from '../../encodings/cnf/relativised-pigeonhole.js';
import { tseitinGrid } from '../../encodings/cnf/tseitin-grid.js';
import { finish, formulaFile, fromCnf, permutationsIn, toCnf } from '../support/formulas.js';
import { seededRandom, shuffled } from '../support/random.js';
import { expectVerdict } from './pb-checkers.js';
import { mixedParityFormula, randomFormula } from './planted.js';

const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);

/** Breaks with a proof and without, which must give the same clauses. */
async function breakBothWays(formula, { lexLimit, generators } = {}) {
  const file = formulaFile(formula);
  const proof = `${file}.pbp`;
  const renumbering = new Renumbering(toCnf(formula));
  const analysis = finish(
    analyse(renumbering.cnf, { renumbering, symmetries: generators && permutationsIn(generators) }),
  );
  const plain = finish(breakSymmetries(analysis, { lexLimit }));
  let report;
  const options = { lexLimit, report: (line) => (report = line) };
  const work = async (logging) => finish(breakSymmetries(analysis, { ...options, ...logging }));
  expect(await withPbProof(proof, renumbering, work, () => 'NONE')).toEqual(plain);
  const added = fromCnf(renumbering.restored(plain)).clauses.slice(formula.clauses.length);
  return { file, proof, added, report, text: readFileSync(proof, 'utf8') };
}

/** The checkers must accept each step, and hold each breaking clause at the end. */
async function expectJustified(formula, options) {
  const result = await breakBothWays(formula, options);
  const term = (literal) => `1 ${literal < 0 ? '~' : ''}x${Math.abs(literal)}`;
  const claims = result.added.map((clause) => `e ${clause.map(term).join(' ')} >= 1;\n`).join('');
  writeFileSync(result.proof, result.text.replace('output NONE', `${claims}output NONE`));
  await expectVerdict(result.file, result.proof, 'NONE');
  return result;
}

function withGaps({ variables, clauses }) {
  return { variables: 3 * variables + 2, clauses: clauses.map((clause) => clause.map((literal) => 3 * literal)) };
}

test('every clause is justified on random formulas, also with gaps, short limits and the empty clause', async () => {
  const results = [];
  for (const seed of range(96 * ROUNDS)) {
    const formula = randomFormula(seed, 6 + (seed % 11));
    if (seed % 29 === 0) formula.clauses.push([]);
    const lexLimit = seed % 5 < 3 ? undefined : seed % 3;
    results.push(await expectJustified(seed % 7 === 0 ? withGaps(formula) : formula, { lexLimit }));
  }
  for (const kind of [/\([1-9]\d* for inter/, /[1-9]\d* from the stabiliser chain/, /[1-9]\d* for other/])
    expect(results.filter(({ report }) => kind.test(report)).length).toBeGreaterThan(10);
  expect(results.filter(({ text }) => /^load_order;\nred /m.test(text)).length).toBeGreaterThan(0);
});

test('every clause is justified where parity constraints meet other clauses', async () => {
  for (const seed of range(24 * ROUNDS)) await expectJustified(mixedParityFormula(seed, 8 + (seed % 9)));
});

test.each([
  ['pigeonhole', pigeonhole(7)],
  ['relativised pigeonhole', relativisedPigeonhole(3, 8)],
  ['clique colouring', cliqueColouring(9, 4, 3)],
  ['counting', counting(8, 3)],
  ['a grid', tseitinGrid(12)],
])('every clause is justified for %s', async (_, formula) => {
  expect((await expectJustified(shuffle(formula, 1))).added.length).toBeGreaterThan(100);
});

test("every clause is justified for a user's generators, which may move unused variables", async () => {
  const cycle = range(9).map((i) => [i + 1, ((i + 1) % 9) + 1]);
  const generators = '(1 2 3 4 5 6 7 8 9)\n(10 11 -10 -11)\n(12 -12)\n(2 9)(3 8)(4 7)(5 6)(12 -12)\n(12 -12)';
  const { report } = await expectJustified({ variables: 13, clauses: [...cycle, [1, -1, 13]] }, { generators });
  expect(report).toMatch(/[1-9] from the stabiliser chain/);
});

test('symmetries that only negate need no order', async () => {
  const formula = {
    variables: 4,
    clauses: [
      [1, 2],
      [-1, -2],
      [3, -4],
      [-3, 4],
    ],
  };
  const { text, added } = await expectJustified(formula, { generators: '(1 -1)(2 -2)\n(1 -1)(2 -2)(3 -3)(4 -4)' });
  expect(added).toHaveLength(2);
  expect(text).not.toContain('order');
});

test('products of negations justify the same units, also where two generators give one', async () => {
  for (const seed of range(20 * ROUNDS)) {
    const random = seededRandom(seed);
    const negations = () => range(12).flatMap((i) => (i === seed % 12 || random(2) ? `(${i + 1} -${i + 1})` : []));
    const generators = range(3 + random(8)).map(() => negations().slice(random(3)).join(''));
    await expectJustified(
      { variables: 12, clauses: range(12).map((i) => [i + 1, -i - 1]) },
      { generators: generators.join('\n') },
    );
  }
});

test('on a grid, the witness of each unit is a face', async () => {
  const { text } = await expectJustified(shuffle(tseitinGrid(22), 1));
  expect(text.match(/^red/gm)).toHaveLength(21 * 21);
  expect(text.match(/->/g).length).toBe(4 * 21 * 21);
});

test('the proof grows as the clauses of interchangeable objects do', async () => {
  const bytesPerClause = async (holes) => {
    const { proof, added } = await breakBothWays(shuffle(pigeonhole(holes), 1));
    return statSync(proof).size / added.length;
  };
  expect((await bytesPerClause(24)) / (await bytesPerClause(8))).toBeLessThan(1.2);
});

test.each([
  ['a witness that is no symmetry', /(dom [^:]*:) x\d+ -> ~?x\d+/, '$1'],
  ['the opposite order', /load_order lex[^;]*/, (line) => line.replaceAll('~', '')],
  ['a tie that is defined wrongly', /red 2 (x\d+) 1 ~/, 'red 2 $1 1 '],
  ['a clause that was not derived', 'output NONE', 'e 1 x1 1 x7 >= 1;\noutput NONE'],
  ['a claim of unsatisfiability', 'output NONE;\nconclusion NONE', 'rup >= 1;\noutput NONE;\nconclusion UNSAT'],
])('the checkers reject %s', async (_, pattern, replacement) => {
  const { file, proof, text } = await breakBothWays(pigeonhole(4, 4));
  expect(text).toMatch(pattern);
  writeFileSync(proof, text.replace(pattern, replacement));
  await expectVerdict(file, proof, 'REJECTED');
});

test('a lemma is found by its literals in any order, once for each time that it was added', () => {
  const random = seededRandom(1);
  const numbers = new LemmaNumbers();
  const expected = new Map();
  for (let id = 1; id <= 20_000; id++) {
    const clause = [2 + random(20), 30 + random(20), 60 + random(5)];
    const literals = Int32Array.of(0, ...shuffled(clause, random));
    const ids = expected.get(String(clause)) ?? new Set();
    expected.set(String(clause), ids);
    if (random(2)) {
      numbers.add(literals, 1, 3, id);
      ids.add(id);
    } else {
      const taken = numbers.take(literals, 1, 3);
      expect(ids.size === 0 ? taken === NO_LEMMA : ids.delete(taken)).toBe(true);
    }
  }
});

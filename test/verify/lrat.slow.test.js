import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { verifyProof } from '../../dist/checkers/formula-proof.js';
import { lratEncodingOf } from '../../dist/checkers/proof-format.js';
import { Core } from '../../dist/convert/trim/core.js';
import { BinaryParser } from '../../dist/verify/drat/parser.js';
import { Proof } from '../../dist/verify/drat/proof.js';
import { Lines } from '../../dist/verify/lines.js';
import { LratChecker } from '../../dist/verify/lrat/checker.js';
import { BinaryLratParser, TextLratParser } from '../../dist/verify/lrat/parser.js';
import { formulaFile, toCnf } from '../support/formulas.js';
import { dimacsText, randomClauses, seededRandom } from '../support/random.js';
import { hasTool, linesOf, rateAccepts, runTool, scratchDirectory } from '../support/tools.js';
import { binaryLrat, binaryProof, isSatisfiable, lratSteps, randomProof, textLrat, textProof } from './proofs.js';

const SQUARE = [
  [1, 2],
  [-1, 2],
  [1, -2],
  [-1, -2],
];
const cnfOf = (clauses) => toCnf({ variables: 1000, clauses });

/** 'accepted', or the cause of the rejection. A string is text, and a buffer is binary. */
function check(clauses, proof, chunkSize = Number.POSITIVE_INFINITY) {
  const checker = new LratChecker(cnfOf(clauses));
  const parser = typeof proof === 'string' ? new TextLratParser(checker) : new BinaryLratParser(checker);
  const bytes = Buffer.from(proof);
  try {
    for (let at = 0; at < bytes.length; at += chunkSize) parser.feed(bytes.subarray(at, at + chunkSize));
    parser.finish();
    checker.requireRefutation();
    return 'accepted';
  } catch (error) {
    if (error.name !== 'Rejection') throw error;
    return error.message;
  }
}

/** Random refutations with RAT steps, deletions, tautologies and repeated literals, as the trimmer leaves them. */
function* trimmedRefutations(random, rounds) {
  const folder = scratchDirectory();
  const [cnf, reasons, lrat] = ['formula.cnf', 'reasons', 'proof.lrat'].map((name) => join(folder, name));
  for (let round = 0; round < rounds; round++) {
    const formula = randomClauses(random, 6, 36, () => 2 + random(3));
    const { steps, refutes } = randomProof(random, formula, 6, () => false);
    if (!refutes) continue;
    const proof = new Proof(cnfOf(formula), 0);
    new BinaryParser(proof).feed(binaryProof(steps));
    const core = new Core(proof);
    core.writePremises(cnfOf(formula), new Lines(Buffer.from([...formula.keys()].join('\n'))), cnf, reasons);
    core.writeProof(lrat);
    const premises = linesOf(readFileSync(reasons, 'utf8')).map((index) => [...new Set(formula[index])]);
    expect(readFileSync(cnf, 'utf8')).toBe(dimacsText(1000, premises));
    yield { premises, steps: lratSteps(readFileSync(lrat)), cnf, lrat };
  }
}

const hasRatStep = (steps) => steps.some(({ hints = [] }) => hints.some((hint) => hint < 0));

describe('on random proofs', () => {
  test('accepts what the trimmer makes of each, in which every clause is used', () => {
    const random = seededRandom(1);
    let withRat = 0;
    for (const { premises, steps } of trimmedRefutations(random, 1200)) {
      expect(check(premises, random(2) ? binaryLrat(steps) : textLrat(steps), 1 + random(9))).toBe('accepted');
      const used = new Set(steps.flatMap(({ hints = [] }) => hints.filter((hint) => hint > 0)));
      expect(used.size).toBe(steps.at(-1).id - 1);
      expect(
        [textLrat(steps), binaryLrat(steps)].map((proof) => lratEncodingOf(Buffer.from(proof), cnfOf(premises))),
      ).toEqual(['text', 'binary']);
      if (hasRatStep(steps)) withRat++;
    }
    expect(withRat).toBeGreaterThan(20);
  });

  test('never refutes a satisfiable formula', () => {
    const random = seededRandom(2);
    let tried = 0;
    for (const { premises, steps } of trimmedRefutations(random, 300)) {
      for (const index of premises.keys()) {
        const weaker = premises.with(index, [...premises[index], (1 + random(9)) * (random(2) ? 1 : -1)]);
        if (!isSatisfiable(weaker, 9)) continue;
        expect(check(weaker, binaryLrat(steps))).not.toBe('accepted');
        tried++;
      }
    }
    expect(tried).toBeGreaterThan(500);
  });

  test('takes no proof in DRAT for LRAT, wherever it ends', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 200; round++) {
      const formula = randomClauses(random, 6, 20);
      const { steps } = randomProof(random, formula, 60, () => true);
      for (let end = 1; end <= steps.length; end++) {
        const cut = [...steps.slice(0, end), ['d', ...formula[0]]];
        for (const proof of [binaryProof(cut), binaryProof(cut.slice(0, -1)), textProof(cut)]) {
          expect(lratEncodingOf(Buffer.from(proof), cnfOf(formula))).toBeUndefined();
        }
      }
    }
  });

  async function expectAccepted(encodings, writeProof) {
    const random = seededRandom(5);
    const lrat = join(scratchDirectory(), 'proof');
    for (const binary of encodings) {
      const formula = randomClauses(random, 110, 560);
      const cnf = formulaFile(dimacsText(110, formula));
      writeProof(cnf, lrat, binary);
      expect(lratEncodingOf(readFileSync(lrat), cnfOf(formula))).toBe(binary ? 'binary' : 'text');
      expect((await verifyProof(cnf, lrat)).proofSize[0]).toBeGreaterThan(10);
      writeFileSync(cnf, dimacsText(110, formula.toReversed()));
      await expect(verifyProof(cnf, lrat)).rejects.toThrow(/does not follow/);
    }
  }

  const writesLrat = hasTool('cadical') && runTool('cadical', ['--help']).stdout.includes('lrat');
  test.skipIf(!writesLrat)("accepts CaDiCaL's", () =>
    expectAccepted([0, 1, 0, 1], (cnf, lrat, binary) =>
      runTool('cadical', ['-q', '--lrat', `--binary=${binary}`, cnf, lrat]),
    ),
  );

  test.skipIf(!hasTool('cadical') || !hasTool('rate'))("accepts rate's", () =>
    expectAccepted([0, 0], (cnf, lrat) => {
      runTool('cadical', ['-q', '--no-binary', cnf, `${lrat}.drat`]);
      expect(rateAccepts(cnf, `${lrat}.drat`, '--lrat', lrat)).toBe(true);
    }),
  );
});

describe('on proofs made by hand', () => {
  test.each([
    ['with a deletion', '5 2 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n'],
    ['with gaps in its numbers', '900000000 2 0 1 2 0\n70 0 900000000 3 4 0\n'],
    ['that uses a number again', '5 2 0 1 2 0\n5 d 1 0\n1 1 0 5 3 0\n6 0 1 5 4 0\n'],
    ['with a hint after the conflict', '5 2 0 1 2 3 0\n6 0 5 3 4 0\n'],
    ['with a tautology', '5 3 -3 0 0\n6 2 0 5 1 2 0\n7 0 6 3 4 0\n'],
    ['that defines a variable', '5 3 -1 0 0\n6 -3 1 0 0\n7 3 0 5 1 3 0\n8 0 7 6 2 4 0\n'],
    ['with a RAT step', '5 -3 1 0 0\n6 3 0 -5 1 3 0\n7 0 6 5 2 4 0\n'],
    ["among a solver's lines", 'c so\r\n5 2 0 1 2 0\r\n\r\n6 0\t5 3 4 0\r\ns UNSATISFIABLE'],
  ])('accepts one %s', (_, proof) => expect(check(SQUARE, proof)).toBe('accepted'));

  test.each([
    ['no empty clause', '5 2 0 1 2 0\n', /cut off before the empty clause/],
    ['half a step', '5 2 0 1 2 0\n6 0 5 3 4', /cut off in the middle/],
    ['too few hints', '5 2 0 1 0\n6 0 5 3 4 0\n', /clause 5 .* fails on clause 4/],
    ['hints out of order', '5 2 0 1 2 0\n6 0 3 5 4 0\n', /hint 3 has two literals/],
    ['a lemma that is its own hint', '5 0 5 0\n', /hint 5 names no clause/],
    ['a deleted hint', '4 d 2 0\n5 2 0 1 2 0\n', /hint 2 names no clause/],
    ['a deleted hint far out', '900000000 2 0 1 2 0\n1 d 900000000 0\n6 0 900000000 3 4 0\n', /names no clause/],
    ['a number that is taken', '4 2 0 1 2 0\n', /number is taken/],
    ['an empty clause as a RAT step', '5 0 -1 0\n', /lead to no conflict$/],
    ['a RAT step that forgets a lemma', '5 3 0 0\n6 -3 0 0\n7 0 5 6 0\n', /clause 6 .* fails on clause 5/],
    [
      'a RAT step that forgets a lemma far out',
      '900000000 1 0 1 3 0\n5 d 1 3 0\n6 -1 0 0\n',
      /fails on clause 900000000/,
    ],
    ['a RAT step on its second literal', '5 1 3 0 0\n', /fails on clause 2/],
    ['a stray word', '5 2 0 1 x 0\n', /line 1 of the LRAT proof is malformed/],
    ['a deletion within a lemma', '5 2 d 1 0\n', /unexpected character "d"/],
    ['a negative id', '-5 2 0 1 2 0\n', /does not start with/],
    ['a negative deletion', '5 d -1 0\n', /deletes a negative/],
    ['a number past the limit', '1000000001 2 0 1 2 0\n', /past the limit/],
    ['a number past the limit, in binary', Buffer.from([0x61, 0x80, 0x80, 0x80, 0x80, 0x08, 0, 0]), /past the limit/],
    ['a step of no kind, in binary', Buffer.from('x\0'), /neither "a" nor "d"/],
  ])('rejects one with %s', (_, proof, cause) => expect(check(SQUARE, proof)).toMatch(cause));

  // In binary, 50 and 59 are the letters "d" and "v".
  test.each([50, 59])('knows binary LRAT whose first hints are all %i', (hint) => {
    const formula = [...new Array(hint - 1).fill([4]), [3], ...SQUARE.map((clause) => [...clause, -3])];
    const steps = [
      { id: 200, literals: [2], hints: [hint, hint + 1, hint + 2] },
      { id: 201, literals: [], hints: [hint, 200, hint + 3, hint + 4] },
    ];
    expect(lratEncodingOf(binaryLrat(steps), cnfOf(formula))).toBe('binary');
  });

  test('knows binary LRAT whose first deletion is longer than the head', () => {
    const deleted = Array.from({ length: 1000 }, (_, i) => i + 1);
    expect(lratEncodingOf(binaryLrat([{ deleted }]).subarray(0, 1000), cnfOf([]))).toBe('binary');
  });
});

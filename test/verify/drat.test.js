import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseDimacs } from '../../dist/formats/dimacs.js';
import { checkRefutation } from '../../dist/verify/drat/checker.js';
import { BinaryParser, isBinaryProof, TextParser } from '../../dist/verify/drat/parser.js';
import { Proof } from '../../dist/verify/drat/proof.js';
import { dimacsText, randomClauses, seededRandom } from '../support/random.js';
import { hasTool, runTool, scratchDirectory } from '../support/tools.js';
import { binaryProof, isSatisfiable, randomProof, textProof } from './proofs.js';

/** 'accepted', or the cause of the rejection. */
function check(clauses, proofBytes, chunkSize = Number.POSITIVE_INFINITY) {
  const bytes = Buffer.from(proofBytes);
  const proof = new Proof(parseDimacs(Buffer.from(dimacsText(1000, clauses)), 'formula'), 0);
  const parser = isBinaryProof(bytes) ? new BinaryParser(proof) : new TextParser(proof);
  try {
    for (let at = 0; at < bytes.length; at += chunkSize) parser.feed(bytes.subarray(at, at + chunkSize));
    parser.finish();
    checkRefutation(proof);
    return 'accepted';
  } catch (error) {
    if (error.name !== 'Rejection') throw error;
    return error.message;
  }
}

describe('on random proofs', () => {
  test('accepts each that the definition accepts', () => {
    const random = seededRandom(1);
    let withRat = 0;
    for (let round = 0; round < 600; round++) {
      const formula = randomClauses(random, 6, 36, () => 2 + random(3));
      const { steps, refutes, ratSteps } = randomProof(random, formula, 6, () => false);
      const bytes = round % 2 ? binaryProof(steps) : textProof(steps);
      expect(check(formula, bytes, 1 + random(9)) === 'accepted').toBe(refutes);
      if (refutes && ratSteps > 0) withRat++;
    }
    expect(withRat).toBeGreaterThan(50);
  });

  test('never refutes a satisfiable formula', () => {
    const random = seededRandom(2);
    let falseRefutations = 0;
    for (let round = 0; round < 1500; round++) {
      const formula = randomClauses(random, 5, 12, () => 1 + random(2) + random(3));
      if (!isSatisfiable(formula, 5)) continue;
      const { steps, refutes } = randomProof(random, formula, 5, () => random(6) === 0);
      expect(check(formula, binaryProof(steps))).not.toBe('accepted');
      if (refutes) falseRefutations++;
    }
    expect(falseRefutations).toBeGreaterThan(500);
  });

  test.skipIf(!hasTool('cadical'))("accepts CaDiCaL's, and rejects them for a satisfiable part of the formula", () => {
    const random = seededRandom(3);
    const [cnf, drat] = ['f.cnf', 'p.drat'].map((name) => join(scratchDirectory(), name));
    const solve = (clauses, ...args) => {
      writeFileSync(cnf, dimacsText(110, clauses));
      return runTool('cadical', ['-q', cnf, ...args]).status;
    };
    for (let round = 0; round < 12; round++) {
      const formula = randomClauses(random, 110, 560);
      expect(solve(formula, drat, `--binary=${round % 2}`)).toBe(20);
      expect(check(formula, readFileSync(drat), 1000)).toBe('accepted');
      expect(solve(formula.slice(0, 400))).toBe(10);
      expect(check(formula.slice(0, 400), readFileSync(drat))).toMatch(/does not follow|follows neither/);
    }
  });
});

describe('on proofs made by hand', () => {
  const SQUARE = [
    [1, 2],
    [-1, 2],
    [1, -2],
    [-1, -2],
  ];

  test.each([
    ['comments, CRLF and no final line break', 'c first\r\n  2   0\r\nc 1 x\r\nd 2 1 0\r\n0'],
    ['no empty clause after the conflict', '2 0\n'],
    ['a new variable', '700 -1 0\n-700 1 0\n700 0\n0\n'],
    ['repeated literals and tautologies', '1 -1 0\nd 1 -1 0\n2 2 0\n0\n'],
    ['the deletion of a clause that is not there', 'd 5 6 0\n2 0\n0\n'],
    ['the deletion of one of two copies', '1 2 0\nd 1 2 0\n2 0\n0\n'],
    ['binary steps that start with a deletion', binaryProof([['d', 16, 5], [2], []])],
  ])('accepts %s', (_, proof) => expect(check(SQUARE, proof, 1)).toBe('accepted'));

  test.each([
    ['', /ends without reaching the empty clause/],
    ['0\n', /the empty clause, lemma 1 .*does not follow/],
    ['d 1 2 0\n2 0\n0\n', /lemma 1 of the proof \(2\) follows neither/],
    ['2 0\n1', /cut off/],
    ['2 0\nd', /cut off/],
    ['2 0\n1 x 0\n', /line 2 .*unexpected character "x"/],
    ['2 - 0\n', /line 1 .*minus sign/],
    ['4294967298 0\n', /limit of 30000000/],
    [binaryProof([[2], []]).subarray(0, 4), /cut off/],
    [Buffer.from([0x61, 4, 0, 0x62, 0]), /step 2 .*neither "a" nor "d"/],
    [Buffer.from([0x61, 0x84, 0x80, 0x80, 0x80, 0x10, 0]), /limit of 30000000/],
    [Buffer.from([0x61, 1, 0]), /-0/],
  ])('rejects %j', (proof, cause) => expect(check(SQUARE, proof)).toMatch(cause));

  test('needs no lemma where propagation refutes the formula', () => {
    expect(check([[]], '')).toBe('accepted');
    expect(check([[1], [-1, 2], [-2]], '0\n')).toBe('accepted');
    expect(check([], '0\n')).not.toBe('accepted');
  });

  test('is not fooled by the deletion of a clause that fixed a literal', () => {
    expect(check([[1]], 'd 1 0\n-1 0\n0\n')).toMatch(/follows neither/);
    expect(check([[1], [-1, 2]], 'd -1 2 0\n-2 0\n0\n')).toMatch(/follows neither/);
  });

  test('finds a premise that only long lists hold', () => {
    const padding = Array.from({ length: 300 }, (_, i) => SQUARE.map((clause) => [...clause, 3 + i, 400 + i])).flat();
    expect(check([...padding, ...SQUARE], '2 0\n0\n')).toBe('accepted');
    expect(check([...padding, ...SQUARE], 'd 1 2 0\n2 0\n0\n')).toMatch(/follows neither/);
  });

  test.each([
    ['1 2, 2 -1 3, -2 3', '1 -3, 2 -3, -1 -3 -3, -3'],
    ['-1 2, -2 3 4, -2 3 -4, -2 -3 4, -2 -3 -4', '1 2, 1, 3'],
    ['-2 3, 1 2 2, 1 1 -2, 2 -3, 3 -1 2', '4 4, -2 -3, -1 -4'],
  ])('does not refute the satisfiable %s by the RAT steps %s', (...lists) => {
    const [formula, lemmas] = lists.map((list) => list.split(', ').map((clause) => clause.split(' ').map(Number)));
    expect(isSatisfiable(formula, 4)).toBe(true);
    expect(check(formula, binaryProof([...lemmas, []]))).toMatch(/follows neither/);
  });

  test('counts earlier lemmas among the partners of a RAT step', () => {
    expect(check([[1, 2]], '3 0\n-3 0\n0\n')).toMatch(/lemma 2 of the proof \(-3\)/);
  });
});

import { expect, test } from 'vitest';
import { checkedCounterexample } from '../../../dist/objects/rota/counterexample.js';

const CLAIM = { kind: 'rota', rank: 3, columns: 2, girth: 2, all: false };
/** The cycle matroid of K4, with its pairs of opposite edges as rows. */
const K4 = '******00***0**0*****';

const check = (line, changes = {}) =>
  checkedCounterexample(
    { ...CLAIM, ...changes },
    Uint8Array.from(line, (mark) => (mark === '*' ? 1 : 0)),
  );

test('accepts K4', () => {
  expect(check(K4, { girth: 3, rainbow: 1 })).toMatchObject({ elements: 6, rank: 3, revlex: K4, rainbow: 1 });
});

test.each([
  ['no basis', '0'.repeat(20), {}, 'no matroid'],
  ['two bases without an exchange', `*${'0'.repeat(18)}*`, {}, 'no matroid'],
  ['loops', `*${'0'.repeat(19)}`, {}, 'a row is dependent'],
  ['the uniform matroid', '*'.repeat(20), {}, 'it has 2 disjoint rainbow bases'],
  ['a triangle at girth 4', K4, { girth: 4 }, 'girth'],
  ['another case', K4, { rainbow: 0 }, 'it has 1 disjoint rainbow bases'],
])('refuses %s', (_, line, changes, cause) => {
  expect(() => check(line, changes)).toThrow(cause);
});

import { describe, expect, test } from 'vitest';
import { hasTool, scratchDirectory } from '../../support/tools.js';
import { EXAMPLES } from './examples.js';
import { check, proofOf, veripbAccepts } from './support.js';

describe.each(Object.entries(EXAMPLES))('%s', (_, { formula, proof, tamperings }) => {
  test('is accepted', async () => expect((await check(formula, proof)).refusal).toBeUndefined());

  test.each(tamperings)('is rejected with %s', async (_, old, replacement, cause) => {
    const { refusal } = await check(formula, proof.replace(old, replacement));
    expect(refusal).toMatch(/^Rejection: line \d+ of the proof/);
    expect(refusal).toMatch(cause);
  });

  test.skipIf(!hasTool('veripb'))('has the same verdicts from VeriPB', () => {
    const folder = scratchDirectory();
    expect(veripbAccepts(folder, formula, proof)).toBe(true);
    const accepted = tamperings.filter(
      ([, old, replacement, , isLenient]) =>
        !isLenient && veripbAccepts(folder, formula, proof.replace(old, replacement)),
    );
    expect(accepted.map(([name]) => name)).toEqual([]);
  });
});

test('constraints keep their numbers and their meaning while thousands around them are deleted', async () => {
  const huge = 2n ** 70n;
  const round = (i) =>
    `@k${i} pol 1 ${huge + BigInt(i)} *; ${'pol 2 3 +; '.repeat(50)}del range -50 -1; del id -1; rup 1 x4 >= 1;`;
  const steps = Array.from({ length: 1000 }, (_, i) => round(i)).join('\n');
  const formula = '1 x1 1 x2 >= 1;\n1 x3 >= 1;\n1 ~x3 1 x4 1 x5 1 ~x5 1 x6 >= 2;\n1 ~x6 >= 1;\n';
  const ending = (factor) =>
    proofOf(`${steps}\ne ${factor} x1 ${factor} x2 >= ${factor} : @k7; e ${factor} x2 ${factor} x1 >= ${factor};`);
  const { refusal, problem } = await check(formula, ending(huge + 7n));
  expect(refusal).toBeUndefined();
  expect(problem.database.store.end).toBeLessThan(300_000);
  expect((await check(formula, ending(huge + 8n))).refusal).toMatch(/is another/);
});

test('a big constraint still propagates after the units that it arrived under are deleted', async () => {
  const big = 2n ** 60n;
  const names = Array.from({ length: 10 }, (_, i) => `y${i}`);
  const formula = `${big} x1 ${names.map((name) => `${big} ${name}`).join(' ')} 1 z1 1 z2 1 z3 >= ${big + 1n};\n`;
  const units = ['z1', 'z2', 'z3'].map((name) => `1 ~${name} >= 1;\n`).join('');
  const others = names
    .slice(1)
    .map((name) => `1 ${name}`)
    .join(' ');
  const steps = `rup 1 x1 1 y0 ${others} >= 1; del id -1 1 2 3; rup 1 x1 1 z1 1 z2 1 z3 ${others} >= 1;`;
  expect((await check(units + formula, proofOf(steps))).refusal).toBeUndefined();
});

import { expect, test } from 'vitest';
import { positive } from '../../dist/sat/literal.js';
import { estimated, searchOf } from '../support/engine.js';

/** Two cases of four models, each of this weight. */
function weighted(weight, denominator) {
  const order = Int32Array.of(positive(1), positive(2));
  const install = (_solver, setWeigher) => setWeigher(() => weight);
  const cases = ['first', 'second'].map((name) => ({ name, order, patience: Number.POSITIVE_INFINITY, install }));
  return { variables: 2, objectVariables: 2, claim: { kind: 'weighted' }, cases, denominator };
}

async function finished(problem, options) {
  const search = searchOf(problem, { countOnly: true, ...options });
  let inBatches = 0;
  for await (const { count } of search) inBatches += count;
  return { total: search.total, inBatches, complete: search.complete };
}

test('the fractions of all cubes add up', async () => {
  expect(await finished(weighted(3n, 8n))).toEqual({ total: 3n, inBatches: 3, complete: true });
  const { count, exact } = await estimated(weighted(3n, 8n), { seconds: 10 });
  expect([count.value, exact]).toEqual([3, true]);
});

test('a total beyond 2^53 is exact', async () => {
  expect(await finished(weighted(2n ** 60n + 1n, 8n))).toMatchObject({ total: 2n ** 60n + 1n, complete: true });
});

test('a remainder is an error in a whole search, and not in some of its cubes', async () => {
  await expect(finished(weighted(3n, 16n))).rejects.toThrow('no multiple of 16');
  const roots = [{ caseIndex: 0, literals: [] }];
  expect(await finished(weighted(3n, 8n), { roots })).toMatchObject({ total: 1n, complete: true });
});

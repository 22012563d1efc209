import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { count, countLabelled, Matroid, matroids, range, subsets, verify } from '../../../dist/index.js';
import { createProblem } from '../../../dist/objects/matroid/problem.js';
import { specToCount } from '../../../dist/objects/matroid/spec.js';
import { listed } from '../../library/support.js';
import { outputOf } from '../../runs/support.js';
import { searchOf } from '../../support/engine.js';
import { connectivityOf, contains, hasVectors, labelledLines, maskOf } from '../../support/matroids.js';
import { seededRandom } from '../../support/random.js';
import { scratchDirectory } from '../../support/tools.js';
import { allUpTo, CLASSES, scrambled, sizesUpTo } from './support.js';

const KNOWN = parse(readFileSync(new URL('./class-counts.csv', import.meta.url)), { columns: true });
const masksOf = (matroid) => matroid.bases.map(maskOf);
const all = await allUpTo(7);
const upTo = (most) => all.filter(({ elements }) => elements <= most);

async function countOf(spec) {
  const search = searchOf(createProblem({ kind: 'matroids', ...spec }));
  for await (const _ of search);
  return search.count;
}

describe('the known counts up to 8 elements, by the search and by inspect', () => {
  const rows = KNOWN.filter(({ elements }) => elements <= 8);
  const sizes = ['matroids', '-n', '0..8', '-j', 1];
  let input;
  beforeAll(() => {
    input = outputOf([...sizes, '--format', 'csv']);
  });
  const expected = (flags) =>
    rows.filter((row) => row.flags === flags).map((row) => [row.elements, row.rank, row.count]);

  test.each([...new Set(rows.map(({ flags }) => flags))].filter((flags) => flags !== '--labelled'))('%s', (flags) => {
    const found = outputOf([...sizes, ...flags.split(' '), '--format', 'csv']);
    const counted = expected(flags).map(([n, r]) => [n, r, String(found.split(`\n${n},${r},`).length - 1)]);
    expect(counted).toEqual(expected(flags));
    expect(outputOf(['inspect', ...flags.split(' ')], { input })).toBe(found);
  });

  test('--labelled', () => {
    expect(parse(outputOf([...sizes, '--count', '--labelled']), { from: 2 })).toEqual(expected('--labelled'));
    const described = parse(outputOf('inspect --show automorphisms', { input }), { from: 2 });
    for (const [n, r, known] of expected('--labelled')) {
      const labellings = range(Number(n)).reduce((product, i) => product * (i + 1), 1);
      const ofSize = described.filter((row) => row[0] === n && row[1] === r);
      expect(ofSize.reduce((sum, row) => sum + labellings / row[4], 0)).toBe(Number(known));
    }
    const total = expected('--labelled').reduce((sum, row) => sum + Number(row[2]), 0);
    expect(outputOf('inspect --count --labelled', { input })).toBe(`${total}\n`);
  });
});

describe('against the definitions', () => {
  const random = seededRandom(1);

  test.each([2, 3])('GF(%i)', (prime) => {
    for (const matroid of upTo(prime === 2 ? 6 : 5).filter(({ rank }) => rank <= 3)) {
      const vectors = range(prime ** matroid.rank).map((code) =>
        range(3).map((i) => Math.floor(code / prime ** i) % prime),
      );
      const scaled = vectors.filter((vector) => vector.find(Boolean) !== 2);
      const expected = hasVectors(masksOf(matroid), matroid.elements, scaled, prime);
      expect(scrambled(matroid, random).isIn({ field: prime }), matroid.revlex).toBe(expected);
    }
  });

  test('graphs', () => {
    for (const matroid of upTo(6).filter(({ rank }) => rank <= 3)) {
      const edges = [[], ...subsets(range(4), 2)].map((ends) =>
        range(4).map((vertex) => Number(ends.includes(vertex))),
      );
      const expected = hasVectors(masksOf(matroid), matroid.elements, edges, 2);
      const other = scrambled(matroid, random);
      expect([other.isGraphic(), other.dual().isCographic()], matroid.revlex).toEqual([expected, expected]);
    }
  });

  test('connectivity', () => {
    for (const matroid of all) {
      expect(scrambled(matroid, random).connectivity()).toBe(connectivityOf(masksOf(matroid), matroid.elements));
    }
  });

  test('minors and restrictions', () => {
    for (let round = 0; round < 1500; round++) {
      const [large, small] = [upTo(6), upTo(5)].map((list) => scrambled(list[random(list.length)], random));
      const has = (contracting) =>
        contains(masksOf(large), large.elements, masksOf(small), small.elements, contracting);
      expect([large.hasMinor(small), large.isIn({ extends: small })]).toEqual([has(true), has(false)]);
    }
  });

  test('labelled matroids', async () => {
    for (const [elements, rank] of sizesUpTo(5)) {
      expect(await countLabelled(matroids({ elements, rank }))).toBe(BigInt(labelledLines(elements, rank).length));
    }
  });
});

test.each(sizesUpTo(7))('a search on %i elements, rank %i, lists the members, with a proof', async (elements, rank) => {
  const random = seededRandom(10 * elements + rank);
  const pick = (list) => list[random(list.length)];
  const old = [{ simple: true }, { cosimple: true }, { connected: true }, { paving: true }, {}, {}];
  const choices = [
    ...CLASSES.filter(() => random(3) === 0 || (elements === 6 && rank === 3)),
    ...range(4).map(() => ({ ...pick(old), ...pick(CLASSES), ...pick(CLASSES) })),
  ];
  for (const classes of choices) {
    const members = all.filter((each) => each.elements === elements && each.rank === rank && each.isIn(classes));
    const spec = { elements, rank, ...classes };
    const certificate = join(scratchDirectory(), 'certificate');
    expect(await listed(matroids(spec), { jobs: 1, certificate }), JSON.stringify(spec)).toEqual(members);
    expect((await verify(certificate, { jobs: 1 })).count).toBe(members.length);
    const encoding = rank > 0 ? pick(['exchange', 'propagated']) : 'exchange';
    expect(await countOf({ ...spec, encoding }), `${encoding} ${JSON.stringify(spec)}`).toBe(members.length);
    expect(await countOf(specToCount(spec, { needsList: true }))).toBe(members.length);
  }
});

test.each([
  [{ field: 2 }, 8, ['U2,4']],
  [{ field: 3 }, 8, ['U2,5', 'U3,5', 'F7', 'F7*']],
  [{ field: 4 }, 8, ['U2,6', 'P6', 'U4,6', 'F7-', 'F7-*', "P8''", 'P8']],
  [{ graphic: true }, 10, ['U2,4', 'F7', 'F7*', 'MK33*', 'MK5*']],
  [{ cographic: true }, 10, ['U2,4', 'F7', 'F7*', 'MK33', 'MK5']],
])('the excluded minors for %j on at most %i elements', async (classes, most, names) => {
  const found = [];
  for (const [elements, rank] of sizesUpTo(most)) {
    found.push(...(await listed(matroids({ elements, rank, ...classes, excludedMinors: true }), { jobs: 1 })));
  }
  expect(new Set(found)).toEqual(new Set(names.map((name) => Matroid.from(name).canonical())));
});

test('F7 has 4 extensions, and a line over GF(q) has q + 1 points', async () => {
  expect(await count(matroids({ elements: 8, rank: 3, extends: 'F7' }))).toBe(4);
  for (const field of [2, 3, 4, 5, 7, 8, 9, 11, 13, 16]) {
    expect([1, 2].map((more) => Matroid.from(`U2,${field + more}`).isIn({ field }))).toEqual([true, false]);
  }
});

test('no size up to 16 elements is refused, and each can have a certificate', () => {
  const classes = { binary: true, sparsePaving: true, cosimple: true, connectivity: 4 };
  for (const [elements, rank] of sizesUpTo(16)) {
    expect(createProblem({ kind: 'matroids', elements, rank, ...classes }).uncertifiable).toBeUndefined();
  }
});

test.each([
  [{ elements: 14, rank: 13 }, 14],
  [{ elements: 16, rank: 4, simple: true, field: 2 }, 0],
])('with the axioms as a propagator, %j has a proof', async (spec, known) => {
  const certificate = join(scratchDirectory(), 'certificate');
  expect(await count(matroids(spec), { certificate, jobs: 1 })).toBe(known);
  expect((await verify(certificate)).count).toBe(known);
});

// Over GF(2) and GF(3) a matroid has one representation up to scaling, so its subspaces can be counted.
test.each([
  [2, 9, 4, 240],
  [3, 10, 5, 4535],
])(
  'the matroids over GF(%i) on %i elements of rank %i account for all subspaces',
  async (field, elements, rank, known) => {
    const [q, n] = [BigInt(field), BigInt(elements)];
    const product = (length, factor) => range(length).reduce((total, i) => total * factor(BigInt(i)), 1n);
    const found = await listed(matroids({ elements, rank, field }), { jobs: 1 });
    const subspacesOf = (matroid) =>
      (product(elements, (i) => i + 1n) / matroid.automorphismGroup().order) *
      (q - 1n) ** (n - BigInt(matroid.components().length));
    expect(found.reduce((sum, matroid) => sum + subspacesOf(matroid), 0n)).toBe(
      product(rank, (i) => q ** (n - i) - 1n) / product(rank, (i) => q ** (i + 1n) - 1n),
    );
    expect(found).toHaveLength(known);
  },
);

import { describe, expect, test } from 'vitest';
import { count, countLabelled, matroids } from '../../../dist/index.js';
import { BasisTable } from '../../../dist/matroid/basis-table.js';
import { Minor } from '../../../dist/matroid/minor.js';
import { Automorphisms } from '../../../dist/objects/matroid/counting/automorphisms.js';
import { ExtensionCounter } from '../../../dist/objects/matroid/counting/extensions.js';
import { createProblem } from '../../../dist/objects/matroid/problem.js';
import { specToCount } from '../../../dist/objects/matroid/spec.js';
import { searchOf } from '../../support/engine.js';
import * as plain from '../../support/matroids.js';
import { sizesUpTo } from './support.js';

const { basesOf, labelledLines, leastLineFinder, maskOf, members, permutations, propertiesOf, range } = plain;

const countableUpTo = (most) => sizesUpTo(most).filter(([n, r]) => r >= 2 && n - r >= 2);
const specOf = (elements, rank, more) => ({ kind: 'matroids', elements, rank, ...more });
const classesOf = (rank) => [...range(rank).map((below) => ({ girth: below + 1 })), { sparsePaving: true }];
const isIn = ({ girth = 1, sparsePaving }, matroid) =>
  matroid.girth >= girth && (!sparsePaving || matroid.sparsePaving);

/** The classes and the labelled matroids, with the method forced on. */
async function counted(n, r, classes) {
  const totals = [];
  for (const counting of ['classes', 'labelled']) {
    const search = searchOf(createProblem(specOf(n, r, { ...classes, counting })), { countOnly: true });
    for await (const _ of search);
    totals.push(search.total);
  }
  return totals;
}

async function listed(n, r, classes) {
  const problem = createProblem(specOf(n, r, classes));
  const found = [];
  for await (const batch of searchOf(problem)) {
    for (const index of range(batch.count)) {
      const values = batch.objectAt(index);
      found.push({ line: problem.decode(values).revlex, labellings: problem.labellings(values) });
    }
  }
  return found;
}

test.each(countableUpTo(6).filter(([n, r]) => n < 6 || r === 2))(
  'the counts on %i elements of rank %i are those of brute force',
  async (n, r) => {
    const leastLine = leastLineFinder(n, r);
    const all = labelledLines(n, r).map((line) => ({
      least: leastLine(line),
      ...propertiesOf(basesOf(line, n, r), n, r),
    }));
    for (const classes of classesOf(r)) {
      const lines = all.filter((matroid) => isIn(classes, matroid)).map(({ least }) => least);
      expect(await counted(n, r, classes), JSON.stringify(classes)).toEqual(
        [new Set(lines).size, lines.length].map(BigInt),
      );
    }
  },
);

test.each([...countableUpTo(8), [12, 2]])(
  'the counts on %i elements of rank %i are those of the list',
  async (n, r) => {
    for (const classes of classesOf(r)) {
      const list = await listed(n, r, classes);
      const labelled = list.reduce((sum, { labellings }) => sum + labellings, 0n);
      expect(await counted(n, r, classes), JSON.stringify(classes)).toEqual([BigInt(list.length), labelled]);
    }
  },
);

describe('one matroid', () => {
  const keeps = (bases, mapping) =>
    bases.every((basis) => bases.includes(maskOf(members(basis).map((e) => mapping[e]))));

  test('has the invariant extensions that brute force finds', async () => {
    const larger = labelledLines(6, 2).map((line) => ({ line, bases: basesOf(line, 6, 2) }));
    const table = new BasisTable(5, 2);
    const counter = new ExtensionCounter(table, { girth: 1 });
    for (const { line } of await listed(5, 2)) {
      table.load(line);
      counter.load();
      const extensions = larger.filter((each) => each.line.startsWith(line));
      for (const mapping of permutations(range(5)).filter((each) => keeps(basesOf(line, 5, 2), each))) {
        const kept = extensions.filter(({ bases }) => keeps(bases, [...mapping, 5]));
        expect(counter.count(Uint16Array.from(mapping))).toBe(BigInt(kept.length));
      }
    }
  });

  test('of rank 3 without dependent triples gains a loop, a parallel element, or a point on some disjoint lines', () => {
    const matchings = (points) => (points < 2 ? 1 : matchings(points - 1) + (points - 1) * matchings(points - 2));
    const counter = new ExtensionCounter(new BasisTable(13, 3).load('*'.repeat(286)), { girth: 1 });
    counter.load();
    expect(counter.count()).toBe(BigInt(1 + 13 + matchings(13)));
  });

  test('has representatives that stand for the automorphisms with each number of fixed points', async () => {
    const fixedBy = (mapping) => mapping.filter((image, point) => image === point).length;
    const [automorphisms, all] = [new Automorphisms(6, 3), permutations(range(6))];
    for (const { line } of await listed(6, 3)) {
      const bases = basesOf(line, 6, 3);
      const [expected, found] = [new Array(7).fill(0), new Array(7).fill(0)];
      for (const mapping of all) if (keeps(bases, mapping)) expected[fixedBy(mapping)]++;
      automorphisms.visitAll(Minor.ofLine({ elements: 6, rank: 3, revlex: line }), (mapping, conjugates) => {
        expect(keeps(bases, mapping)).toBe(true);
        found[fixedBy(mapping)] += Number(conjugates);
      });
      expect(found).toEqual(expected);
    }
  });
});

describe('the choice of method', () => {
  test.each([
    [10, 4, {}, { rank: 4 }],
    [10, 6, { sparsePaving: true }, { rank: 4 }],
    [10, 6, { paving: true }, { rank: 6 }],
    [10, 6, { simple: true }, { rank: 6, simple: true }],
    [10, 4, { cosimple: true }, { rank: 6, simple: true }],
    [13, 10, {}, { rank: 3 }],
  ])('%i elements of rank %i with %j need no list', (n, r, classes, chosen) => {
    expect(specToCount(specOf(n, r, classes), {})).toMatchObject({ ...chosen, counting: 'classes' });
  });

  test.each([
    { elements: 8 },
    { rank: 2 },
    { elements: 12 },
    { girth: 5 },
    { simple: true, cosimple: true },
    { connected: true },
    { field: 3 },
    { noMinor: 'F7' },
    { selfDual: true },
    { partition: [1, 9] },
    { maximize: 'bases' },
    { expectNone: true },
    { byListing: true },
  ])('%j needs a list', (more) => {
    expect(specToCount(specOf(10, 4, more), {}).counting).toBeUndefined();
  });

  test('a spec that forces the method on another class is refused', () => {
    expect(() => createProblem(specOf(7, 3, { connected: true, counting: 'classes' }))).toThrow('by listing');
  });
});

describe('the library', () => {
  test('counts in several cases where that is quicker', async () => {
    let cubes = 0;
    const onProgress = ({ cubesDone }) => {
      cubes = cubesDone;
    };
    expect(await count(matroids({ elements: 9, rank: 4, sparsePaving: true }), { jobs: 1, onProgress })).toBe(113_063);
    expect(cubes).toBeGreaterThan(1);
  });

  test('keeps to a limit and to constraints, and counts labellings as a list does', async () => {
    const size = { elements: 10, rank: 3, sparsePaving: true };
    const options = { jobs: 1 };
    expect(await count(matroids(size), { ...options, limit: 7 })).toBe(7);
    const uniform = matroids(size);
    for (const place of range(120)) uniform.addClause([place + 1]);
    expect(await count(uniform, options)).toBe(1);
    const byListing = await countLabelled(matroids({ ...size, byListing: true }), options);
    expect(await countLabelled(matroids(size), options)).toBe(byListing);
  });
});

import { describe, expect, test } from 'vitest';
import { BasisTable } from '../../../dist/matroid/basis-table.js';
import { MatroidConstraints } from '../../../dist/objects/matroid/constraints.js';
import { Ancestors } from '../../../dist/objects/matroid/minimality/ancestors.js';
import { MatroidMinimality } from '../../../dist/objects/matroid/minimality/minimality.js';
import { Prefix, Ridges } from '../../../dist/objects/matroid/minimality/prefix.js';
import { RelabellingSearch } from '../../../dist/objects/matroid/minimality/relabelling-search.js';
import { claimOf } from '../../../dist/objects/matroid/spec.js';
import { Enumerator } from '../../../dist/sat/enumerator.js';
import { IntVector } from '../../../dist/sat/int-vector.js';
import { NO_LITERAL, positive, UNASSIGNED } from '../../../dist/sat/literal.js';
import { Solver } from '../../../dist/sat/solver.js';
import { members, permutations, range, subsets } from '../../support/matroids.js';
import { seededRandom, shuffled } from '../../support/random.js';

const AFRESH = 0;

/** The labelled matroids of a cube, or with `sharedBelow` the least ones. */
function lines(elements, rank, { sharedBelow, cube = [], patience = Infinity, limit = Infinity }) {
  const constraints = new MatroidConstraints(claimOf({ kind: 'matroids', elements, rank }));
  const solver = new Solver(constraints.variables);
  const { checks, table } = constraints.install(solver);
  if (sharedBelow !== undefined) checks.unshift(new MatroidMinimality(solver, constraints.sets, table, sharedBelow));
  const branching = Int32Array.from(range(constraints.objectVariables), (place) => positive(place + 1));
  const found = [];
  const model = () => void found.push(Array.from(branching, (basis) => (solver.isTrue(basis) ? '*' : '0')).join(''));
  const enumerator = new Enumerator(solver, { objectVariables: branching.length, branching, patience }, { model });
  enumerator.start(Int32Array.from(cube));
  while (found.length < limit && enumerator.advance());
  return found;
}

const cubeOf = (line) => Array.from(line, (character, place) => positive(place + 1) + (character === '0' ? 1 : 0));

function load(line, table, prefix) {
  for (const [place, set] of table.sets.entries()) {
    if (table.entries[set] !== (line[place] === '*' ? 1 : 0)) prefix.toggle(set);
  }
  table.load(line);
}

describe.each([
  [6, 2],
  [7, 3],
  [7, 4],
])('the shared search on %i elements, rank %i', (n, r) => {
  const sets = subsets(n, r);
  const places = new Map(sets.map((set, place) => [set, place]));
  const imageUnder = (order) => sets.map((set) => places.get(members(set).reduce((to, e) => to | (1 << order[e]), 0)));
  const lowers = (line, image) => line[image[image.findIndex((from, place) => line[from] !== line[place])]] === '0';

  test('agrees with all relabellings, in whatever order the extensions of a prefix come', () => {
    const random = seededRandom(10 * n + r);
    const images = permutations(range(n)).map(imageUnder);
    const table = new BasisTable(n, r).load('*'.repeat(sets.length));
    const prefix = new Prefix(new Ridges(n, r), table.entries);
    const search = new RelabellingSearch(prefix);
    for (const parent of lines(n - 1, r, { sharedBelow: AFRESH })) {
      const extensions = lines(n, r, { cube: cubeOf(parent) });
      const least = new Set(extensions.filter((line) => !images.some((image) => lowers(line, image))));
      load(extensions[0], table, prefix);
      for (let size = 1; size < n; size++) expect(search.findsLesser(size)).toBe(false);
      const wrong = [extensions, extensions.filter(() => random(3)), shuffled(extensions, random)]
        .flat()
        .filter((line) => {
          load(line, table, prefix);
          return search.findsLesser(n) ? !lowers(line, imageUnder(search.witness)) : !least.has(line);
        });
      expect(wrong).toEqual([]);
    }
  });
});

describe.each([
  [8, 4, 500],
  [9, 3, 1000],
  [9, 4, 1500],
])('both searches on %i elements, rank %i', (n, r, limit) => {
  test('list the same lines, also where the solver decides freely and learns from nogoods', () => {
    const expected = lines(n, r, { sharedBelow: AFRESH, limit });
    expect(expected).toHaveLength(limit);
    expect(lines(n, r, { sharedBelow: n, limit })).toEqual(expected);
    expect(lines(n, r, { sharedBelow: r + 1, limit })).toEqual(expected);
    expect(lines(n, r, { sharedBelow: n, limit, patience: 1 })).toEqual(expected);
  });
});

test('a backjump into the prefix, with a non-basis left in the last block, lets no second labelling through', () => {
  const ancestor = '0********0****0*****0*************************************************';
  const rejected = '0********0****0*****0**************************************0*******0**';
  const [lastOfPrefix, firstOfBlock] = [20, 59];
  const constraints = new MatroidConstraints(claimOf({ kind: 'matroids', elements: 8, rank: 4 }));
  const solver = new Solver(constraints.variables);
  const { checks, table } = constraints.install(solver);
  const minimality = new MatroidMinimality(solver, constraints.sets, table, 8);
  checks.unshift(minimality);
  const isOpen = (literal) => solver.trail.values[literal] === UNASSIGNED;
  const deciding = (literals) => ({ nextDecision: () => literals.find(isOpen) ?? NO_LITERAL });
  expect(solver.search(Infinity, deciding(cubeOf(ancestor)))).toBe('model');

  solver.backtrack(0);
  const literals = cubeOf(rejected);
  const kept = [literals[firstOfBlock], ...literals.slice(0, lastOfPrefix)];
  while (kept.some(isOpen)) solver.search(1, deciding(kept));
  const { level } = solver.trail;
  const { symmetryClauses } = minimality.statistics;
  while (minimality.statistics.symmetryClauses === symmetryClauses) solver.search(1, deciding(literals.toReversed()));
  solver.backtrack(level);

  const bases = cubeOf('*'.repeat(rejected.length));
  const outcome = solver.search(Infinity, deciding([...kept, ...bases]));
  const found = bases.map((basis) => (solver.isTrue(basis) ? '*' : '0')).join('');
  expect(outcome).toBe('model');
  expect(lines(8, 4, { sharedBelow: AFRESH, cube: cubeOf(found) })).toEqual([found]);
});

test.each([
  ['0*****', '0****0', true],
  ['0*****', '0**000', false],
  ['******', '***0**', false],
])('%s serves as an ancestor of %s only if its twins stay twins', (earlier, later, serves) => {
  const table = new BasisTable(4, 2).load('******');
  const prefix = new Prefix(new Ridges(4, 2), table.entries);
  const ancestors = new Ancestors(
    prefix,
    4,
    range(5).map(() => new IntVector()),
  );
  const moveTo = (line) => {
    load(line, table, prefix);
    for (let size = 1; size <= 4; size++) {
      prefix.listNonBases(size);
      prefix.refineTwins(size);
    }
  };
  moveTo(earlier);
  ancestors.push();
  moveTo(later);
  expect(ancestors.rewind(new IntVector())).toBe(serves);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { count, defineObjects, verify } from '../../dist/index.js';
import { groupOf, rebased } from '../../dist/verify/families/custom/generated.js';
import { Budget, PermutationGroup } from '../../dist/verify/families/custom/group.js';
import { LeastImages } from '../../dist/verify/families/custom/least-images.js';
import { Orbitals } from '../../dist/verify/families/custom/orbitals.js';
import {
  affine,
  alternating,
  coxeter,
  cyclic,
  dihedral,
  grid,
  onSubsets,
  power,
  range,
  scrambled,
  smallGroup,
  symmetric,
  typed,
  wreath,
} from '../support/groups.js';
import { seededRandom, shuffled } from '../support/random.js';
import { isofree, scratchDirectory } from '../support/tools.js';

const orbitalsOf = ({ points, generators }) => new Orbitals(points, typed(generators));
const chainOf = (given) => groupOf(given.points, typed(given.generators), orbitalsOf(given));
const imageOf = (set, element) => set.map((point) => element[point]).sort((a, b) => a - b);

async function certified({ points, generators }, size) {
  const problem = defineObjects({ variables: range(points), symmetries: generators.map((images) => (p) => images[p]) });
  problem.exactly(size, range(points).map(problem.variable));
  const certificate = scratchDirectory();
  await count(problem, { jobs: 1, certificate });
  return certificate;
}

test('orders, members, least images, profiles and bounds agree with brute force', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const given = smallGroup(random);
    const { points, elements, order } = given;
    const member = () => elements[random(elements.length)];
    const orbitals = orbitalsOf(given);
    const bound = orbitals.orderBound();
    expect(bound.order, `seed ${seed}`).toBeGreaterThanOrEqual(order);
    const absorbed = new PermutationGroup(points, new Budget(Infinity, Infinity), bound.base);
    while (absorbed.order() < order) absorbed.absorb(Uint16Array.from(member()));

    const set = range(points).filter(() => random(2));
    const least = elements.map((element) => String.fromCharCode(...imageOf(set, element))).sort()[0];
    const stranger = shuffled(range(points), random);
    expect(orbitals.profile(imageOf(set, member()))).toBe(orbitals.profile(set));
    for (const group of [chainOf(given), absorbed]) {
      expect(group.order()).toBe(order);
      expect(group.contains(Uint16Array.from(member()))).toBe(true);
      expect(group.contains(Uint16Array.from(stranger))).toBe(elements.map(String).includes(String(stranger)));
      expect(String.fromCharCode(...new LeastImages(group).of(set))).toBe(least);
    }
  }
});

test.each([
  ['A_300', () => alternating(300)],
  ['S_100 by adjacent swaps', () => coxeter(100)],
  ['rows and columns', () => grid(symmetric(9), symmetric(20))],
  ['independent swaps', () => power(cyclic(2), 100)],
  ['a wreath product', () => scrambled(wreath(symmetric(7), symmetric(30)), seededRandom(1))],
  ['S_15 on triples', () => onSubsets(symmetric(15), 3)],
  ['a dihedral group', () => dihedral(100)],
])('the upper bound is the order of %s', (_, make) => {
  const given = make();
  expect(orbitalsOf(given).orderBound().order).toBe(given.order);
});

test('a chain of random elements holds just the even permutations', () => {
  const given = alternating(150);
  const group = chainOf(given);
  const [swap, rotation] = typed(symmetric(150).generators);
  expect(group.order()).toBe(given.order);
  expect([swap, rotation, swap.map((point) => rotation[point])].map((each) => group.contains(each))).toEqual([
    false,
    false,
    true,
  ]);
  expect(new LeastImages(group).of([7, 70, 149])).toEqual([0, 1, 2]);
  const { base, stabiliser } = rebased(group, 77);
  expect([base, stabiliser.order()]).toEqual([77, alternating(149).order]);
});

test('a certificate for half of 200 points verifies', async () => {
  const { count: found, statement } = await verify(await certified(symmetric(200), 100), { jobs: 1 });
  expect(found).toBe(1);
  expect(statement).toContain(`group of order ${symmetric(200).order};`);
});

test('a claim whose group is past the limit gets no verdict', async () => {
  const certificate = await certified(cyclic(2), 1);
  const path = join(certificate, 'manifest.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  const generators = affine(12).generators.map((images) => images.map((image) => image + 1));
  manifest.claim = { kind: 'custom', objectVariables: 4096, generators, formula: { variables: 4096, literals: [] } };
  writeFileSync(path, JSON.stringify(manifest));
  const { status, stdout, stderr } = isofree(['verify', certificate]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^isofree: the claim's group is too large to check: .* 250 MB[^\n]*\n$/);
});

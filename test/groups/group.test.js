import { expect, test } from 'vitest';
import { Group } from '../../dist/groups/group.js';
import { StabiliserTree } from '../../dist/groups/stabilisers.js';
import { count, defineObjects } from '../../dist/index.js';
import {
  affine,
  alternating,
  balancedTurns,
  coxeter,
  cyclic,
  dihedral,
  FANO,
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
import { seededRandom } from '../support/random.js';

const groupOf = ({ points, generators }) => new Group(points, typed(generators));

test('the order, and the orbits of each stabiliser along a path, are those that brute force finds', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const given = smallGroup(random);
    const tree = new StabiliserTree(groupOf(given));
    let { elements } = given;
    let stabiliser = tree.root();
    for (let depth = 0; depth < 4; depth++) {
      const leaders = range(given.points).map((point) => Math.min(...elements.map((element) => element[point])));
      expect([stabiliser.order, [...stabiliser.leaders]], `seed ${seed}`).toEqual([BigInt(elements.length), leaders]);
      const point = random(given.points);
      const move = stabiliser.toLeader(point);
      expect(move[point]).toBe(leaders[point]);
      expect(elements.some((element) => element.every((image, each) => image === move[each]))).toBe(true);
      elements = elements.filter((element) => element[leaders[point]] === leaders[point]);
      stabiliser = tree.fixing(stabiliser, leaders[point]);
    }
  }
});

test.each([
  ['S_1000', () => symmetric(1000)],
  ['A_600', () => alternating(600)],
  ['S_500 by adjacent swaps', () => coxeter(500)],
  ['rows and columns of a 64 by 64 matrix', () => grid(symmetric(64), symmetric(64))],
  ['500 independent swaps', () => power(cyclic(2), 500)],
  ['200 swaps by awkward generators', () => scrambled(power(cyclic(2), 200), seededRandom(1))],
  ['S_24 wr S_24 by awkward generators', () => scrambled(wreath(symmetric(24), symmetric(24)), seededRandom(2))],
  ['A_5 wr A_4 wr S_40', () => wreath(alternating(5), wreath(alternating(4), symmetric(40)))],
  ['PSL(3, 2) wr C_100', () => wreath(FANO, cyclic(100))],
  ['S_50 on pairs', () => onSubsets(symmetric(50), 2)],
  ['A_20 on triples', () => onSubsets(alternating(20), 3)],
  ['a dihedral group', () => dihedral(1000)],
  ['AGL(8, 2)', () => affine(8)],
  ['turns that add up to nothing', () => balancedTurns(60)],
])('the order of %s', (_, make) => {
  const given = make();
  expect(groupOf(given).order).toBe(given.order);
});

test.each([
  ['whose order is known', () => affine(12)],
  ['that Schreier-Sims would take minutes over', () => wreath(balancedTurns(3), symmetric(200))],
])('a group past the limit is refused, %s', (_, make) => {
  expect(() => groupOf(make())).toThrow(/^the group is too large: .* 200 MB$/);
});

test.each([
  ['2 of 400 points', () => symmetric(400), 2, 1],
  ['100 of 200 points', () => symmetric(200), 100, 1],
  ['58 of 60 points, under even permutations', () => alternating(60), 58, 1],
  // The partitions of 18 into at most 6 parts of at most 6.
  ['half of 6 blocks of 6', () => wreath(symmetric(6), symmetric(6)), 18, 58],
  // OEIS A000664.
  ['5 edges on 30 vertices', () => onSubsets(symmetric(30), 2), 5, 26],
])('the ways to choose %s', async (_, make, size, expected) => {
  const { points, generators } = make();
  const problem = defineObjects({ variables: range(points), symmetries: generators.map((images) => (p) => images[p]) });
  problem.exactly(size, range(points).map(problem.variable));
  expect(await count(problem, { jobs: 1 })).toBe(expected);
});

test("the classes of sets are as many as Burnside's lemma says", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const { points, generators, elements } = smallGroup(seededRandom(1000 + seed));
    const cycles = (element) =>
      range(points).filter((first) => {
        let point = element[first];
        while (point > first) point = element[point];
        return point === first;
      }).length;
    const problem = defineObjects({
      variables: range(points),
      symmetries: generators.map((images) => (p) => images[p]),
    });
    const fixedSets = elements.reduce((sum, element) => sum + 2 ** cycles(element), 0);
    expect(await count(problem, { jobs: 1 }), `seed ${seed}`).toBe(fixedSets / elements.length);
  }
});

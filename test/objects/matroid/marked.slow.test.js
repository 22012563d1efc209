import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatGraph6 } from '../../../dist/formats/graph6.js';
import { count, countLabelled, matroids, verify } from '../../../dist/index.js';
import { MatroidConstraints } from '../../../dist/objects/matroid/constraints.js';
import { claimOf } from '../../../dist/objects/matroid/spec.js';
import { Solver } from '../../../dist/sat/solver.js';
import { listed } from '../../library/support.js';
import { expectRefusal, outputOf } from '../../runs/support.js';
import { basesOf, maskOf, members, permutations, range, subsets } from '../../support/matroids.js';
import { seededRandom, shuffled } from '../../support/random.js';
import { hasTool, linesOf, runTool, scratchDirectory } from '../../support/tools.js';

const ONE = { jobs: 1 };
const linesIn = async (problem, options = ONE) => (await listed(problem, options)).map(({ revlex }) => revlex);
const coloursOf = (partition) => partition.flatMap((size, colour) => Array(size).fill(colour));

function relabeller(n, r, group) {
  const sets = subsets(n, r);
  const places = group.map((images) => sets.map((set) => sets.indexOf(maskOf(members(set).map((e) => images[e])))));
  return (line) => places.map((list) => list.map((place) => line[place]).join(''));
}

/** The orbits of the labelled matroids under the permutations that keep the classes. */
async function orbitsOf({ partition, ...options }) {
  const { elements: n, rank: r } = options;
  const [all, colours] = [permutations(range(n)), coloursOf(partition)];
  const keeping = all.filter((images) => images.every((image, e) => colours[image] === colours[e]));
  const orbitOf = relabeller(n, r, keeping);
  const left = new Set((await linesIn(matroids(options))).flatMap(relabeller(n, r, all)));
  const orbits = [];
  for (const line of left) {
    orbits.push([...new Set(orbitOf(line))].sort());
    for (const member of orbits.at(-1)) left.delete(member);
  }
  return orbits;
}

const PARTITIONS = [
  [1, 1],
  [1, 2],
  [2, 2],
  [1, 1, 1, 1],
  [4, 1],
  [2, 1, 2],
  [3, 3],
  [1, 5],
  [2, 2, 2],
];

test.each(PARTITIONS.map((partition) => [partition]))(
  'classes %j give the least line of each orbit',
  async (partition) => {
    const elements = coloursOf(partition).length;
    for (const rank of range(elements + 1)) {
      const options = { elements, rank, partition };
      const orbits = await orbitsOf(options);
      const least = orbits.map((orbit) => orbit.at(-1)).sort();
      expect(await linesIn(matroids(options))).toEqual(least);
      expect((await linesIn(matroids({ ...options, expectNone: true }))).sort()).toEqual(least);
      expect(await countLabelled(matroids(options), ONE)).toBe(BigInt(orbits.flat().length));
    }
  },
);

test.each([
  {},
  { selfDual: true },
  { field: 3, connected: true },
  { minor: 'U2,4' },
  { excludedMinors: true, field: 4 },
])('marked matroids with %j are certified', async (classes) => {
  for (const expectNone of [false, true]) {
    const options = { elements: 6, rank: 3, partition: [2, 4], ...classes };
    const certificate = scratchDirectory();
    const expected = (await orbitsOf(options)).length;
    expect(expected).toBeGreaterThan(0);
    expect(await count(matroids({ ...options, expectNone }), { ...ONE, certificate })).toBe(expected);
    expect(await verify(certificate, ONE)).toMatchObject({
      count: expected,
      statement: expect.stringMatching(/in classes of sizes 2,4/),
    });
  }
});

test.skipIf(!hasTool('nauty-labelg'))('nauty finds the same marked matroids on 7 elements', async () => {
  const classesOf = (families) => {
    const graphs = families.map((bases) => {
      const edges = bases.flatMap((basis, i) => basis.map((element) => [element, 7 + i]));
      return `${formatGraph6({ vertices: 7 + bases.length, directed: false, edges })}\n`;
    });
    return linesOf(runTool('nauty-labelg', ['-q', '-faaabbbb'], { input: graphs.join('') }).stdout);
  };
  const marked = (await listed(matroids({ elements: 7, rank: 3 }), ONE)).flatMap(({ bases }) =>
    subsets(7, 3).map((set) => {
      const order = [...members(set), ...members(127 ^ set)];
      return bases.map((basis) => basis.map((element) => order.indexOf(element)));
    }),
  );
  const ours = await listed(matroids({ elements: 7, rank: 3, partition: [3, 4] }), { jobs: 2 });
  expect(classesOf(ours.map(({ bases }) => bases)).sort()).toEqual([...new Set(classesOf(marked))].sort());
});

test('a random order gives the greatest labelling of each orbit, with a certificate', async () => {
  const random = seededRandom(13);
  for (let round = 0; round < 24; round++) {
    const [elements, rank] = [5, 2 + random(2)];
    const partition = [[5], [2, 3], [1, 4]][random(3)];
    const problem = matroids({ elements, rank, partition, expectNone: round % 2 === 0 });
    const isIndependent = (bases, set) => bases.some((basis) => (maskOf(set) & ~basis) === 0);
    const dependentOver = ([a, ...rest]) =>
      problem.and([problem.independent(rest), -problem.independent([a, ...rest])]);
    const kinds = [
      [problem.independent, isIndependent],
      [
        problem.setVariables((set) => problem.rankAtMost(set, 1)),
        (bases, set) => !set.some((a) => set.some((b) => a < b && isIndependent(bases, [a, b]))),
      ],
      [
        problem.tupleVariables(dependentOver),
        (bases, set) => isIndependent(bases, set.slice(1)) && !isIndependent(bases, set),
      ],
    ];
    const positions = range(1 + random(6)).map(() => {
      const [literalOf, holds] = kinds[random(3)];
      const [set, sign] = [shuffled(range(elements), random).slice(0, 1 + random(rank)), random(2) ? 1 : -1];
      problem.order([sign * literalOf(set)]);
      return (line) => (holds(basesOf(line, elements, rank), set) === sign > 0 ? 1 : 0);
    });
    const keyOf = (line) => `${positions.map((valueIn) => valueIn(line)).join('')} ${line}`;
    const greatest = (await orbitsOf({ elements, rank, partition })).map((orbit) => orbit.map(keyOf).sort().at(-1));
    const certificate = scratchDirectory();
    const found = await linesIn(problem, { ...ONE, certificate });
    expect(found.map(keyOf).sort(), `round ${round}`).toEqual(greatest.sort());
    expect((await verify(certificate, ONE)).count).toBe(greatest.length);
  }
});

test('a search that expects none lists each matroid once, however it is split and whatever its other variables', () => {
  const folder = scratchDirectory();
  const [run, certificate] = [join(folder, 'run'), join(folder, 'certificate')];
  const search = ['matroids', '-n', 7, '-r', 3, '--partition', '3,4', '--dimacs', '-'];
  const input = 'p cnf 38 2\n36 37 38 0\n-36 -37 0\n';
  const flags = ['--expect-none', '--run-dir', run, '--cube-seconds', 0.002, '--certificate', certificate, '-j', 2];
  expect(linesOf(outputOf([...search, ...flags], { input })).sort()).toEqual(linesOf(outputOf(search, { input })));
  // The first cube always splits. How often its pieces do depends on the machine's load.
  expect(outputOf(['verify', certificate])).toMatch(/: ([2-9]|\d\d+) parts.*\nVERIFIED/);
});

test("the propagator of the axioms does not take a user's variables for sets", () => {
  const claim = claimOf({ elements: 4, rank: 2, formula: { variables: 7, literals: [-7, 0] } });
  const constraints = new MatroidConstraints(claim, 'propagated');
  const solver = new Solver(constraints.variables);
  constraints.install(solver);
  expect(solver.solve()).toBe(true);
  const assigned = solver.trail.literals.slice(0, solver.trail.size).map((literal) => literal >> 1);
  expect([...assigned.sort()]).toEqual(range(constraints.variables).map((place) => place + 1));
});

test('classes that do not add up are refused', () => {
  expectRefusal('matroids -n 6 -r 3 --partition 3,4', /add up to 7, but there are 6 elements/);
  expect(() => matroids({ elements: 6, rank: 3, partition: [0, 6] })).toThrow(/each size of --partition/);
});

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineObjects, graphs, matroids, optimum, range, subsets, verify } from '../../dist/index.js';
import { NODE_HOST } from '../../dist/node/host.js';
import { testSymmetry } from '../../dist/objects/module/invariance.js';
import { assemble } from '../../dist/objects/module/problem.js';
import { snapshotOf } from '../../dist/objects/module/user-problem.js';
import { listed } from '../library/support.js';
import { isomorphismKey, labelledGraphs, matrixOf, meets } from '../objects/graph/definitions.js';
import { randomCombination } from '../objects/graph/support.js';
import { CLASSES } from '../objects/matroid/support.js';
import { answered } from '../support/engine.js';
import { members } from '../support/matroids.js';
import { seededRandom } from '../support/random.js';
import { hasTool, linesOf, runTool, scratchDirectory } from '../support/tools.js';

const ROUNDS = Number(process.env.ISOFREE_FUZZ_ROUNDS ?? 1);
const SENSES = ['maximize', 'minimize'];

/** Without the first look, which would settle a small problem by itself. */
async function byStages(built, certificate) {
  const user = snapshotOf(built);
  const problem = await assemble(user, await testSymmetry(user), NODE_HOST.clock);
  const objects = [];
  const { optimum } = await answered(
    { problem },
    { asks: 'list', mayHang: true, certificate },
    ({ count, objectAt }) => {
      for (let i = 0; i < count; i++) objects.push(problem.decode(objectAt(i)));
    },
  );
  return { objects, value: optimum };
}

function bestOf(objects, sense, valueFor) {
  const values = objects.map(valueFor);
  const value = objects.length === 0 ? undefined : Math[sense.slice(0, 3)](...values) + 0;
  return { value, objects: objects.filter((_, place) => values[place] === value) };
}

/** Each way to the answer gives it, and the certificate names it. */
async function expectBest(problem, expected, label) {
  const certificate = join(scratchDirectory(), 'certificate');
  expect(await byStages(problem), label).toEqual(expected);
  expect(await byStages(problem, certificate), label).toEqual(expected);
  expect(await listed(problem, { jobs: 1 }), label).toEqual(expected.objects);
  const { count, statement } = await verify(certificate, { jobs: 1 });
  expect(count, label).toBe(expected.objects.length);
  if (count > 0) expect(statement, label).toContain(` is ${expected.value}, and at that optimum`);
  expect(statement, label).not.toContain('assum');
}

const edgesOf = ({ edges }) => edges.length;

describe('the most and the fewest edges', () => {
  test('agree with all labelled graphs on five vertices', async () => {
    const random = seededRandom(1);
    const all = labelledGraphs(5);
    for (let round = 0; round < 20 * ROUNDS; round++) {
      // The definitions have no test of planarity.
      const { planar, ...constraints } = randomCombination(random, 5, 1 + random(2));
      const sense = SENSES[round % 2];
      const best = bestOf(
        all.filter((graph) => meets(graph, constraints)),
        sense,
        edgesOf,
      );
      const { value, objects } = await byStages(graphs({ vertices: 5, ...constraints, [sense]: 'edges' }));
      const keys = (list) => list.map((graph) => isomorphismKey(graph)).sort();
      expect([value, keys(objects)], JSON.stringify(constraints)).toEqual([
        best.value,
        [...new Set(keys(best.objects))],
      ]);
    }
  });

  test('are the best of the whole list, with certificates', async () => {
    const random = seededRandom(2);
    for (let round = 0; round < 30 * ROUNDS; round++) {
      const vertices = [0, 1, 2, 4, 6, 7, 7, 7][random(8)];
      const partition = vertices > 3 && vertices < 7 && random(2) ? [2, vertices - 2] : undefined;
      const labelling = ['least', 'greatest'][random(2)];
      const options = { vertices, partition, labelling, ...randomCombination(random, vertices, 1 + random(3)) };
      const sense = SENSES[round % 2];
      const expected = bestOf(await listed(graphs(options), { jobs: 1 }), sense, edgesOf);
      await expectBest(graphs({ ...options, [sense]: 'edges' }), expected, JSON.stringify([sense, options]));
    }
  });

  test.each([
    ['maximize', { forbid: '&BP_' }],
    ['maximize', { forbid: '&AW', connected: true }],
    ['minimize', { forbidInduced: '&B??' }],
    ['minimize', { forbidInduced: '&A?', maxEdges: 12 }],
  ])('%s for directed graphs with %j', async (sense, constraints) => {
    const options = { vertices: 5, directed: true, ...constraints };
    const expected = bestOf(await listed(graphs(options), { jobs: 1 }), sense, edgesOf);
    await expectBest(graphs({ ...options, [sense]: 'edges' }), expected);
  });

  test.skipIf(!hasTool('nauty-geng'))('agree with geng', async () => {
    for (const [flags, options] of [
      ['-tf', { vertices: 13, girth: 5 }],
      ['-f', { vertices: 9, cycleFree: 4 }],
      ['-bfc', { vertices: 12, bipartite: true, cycleFree: 4, connected: true }],
    ]) {
      const { value, objects } = await byStages(graphs({ ...options, maximize: 'edges' }));
      const atLeast = runTool('nauty-geng', ['-q', flags, options.vertices, `${value}:0`]).stdout;
      const canonical = (input) => linesOf(runTool('nauty-labelg', ['-q'], { input }).stdout).sort();
      expect(objects.length).toBeGreaterThan(0);
      expect(canonical(objects.map(({ graph6 }) => `${graph6}\n`).join(''))).toEqual(canonical(atLeast));
    }
  });

  // OEIS A006856 and A159847; A006855 and A335820.
  test.each([
    [{ vertices: 16, girth: 5 }, 28, 22],
    [{ vertices: 20, girth: 5 }, 41, 1],
    [{ vertices: 16, cycleFree: 4 }, 33, 2],
  ])('%j has the known optimum', async (options, edges, count) => {
    const found = await listed(graphs({ ...options, maximize: 'edges' }), { jobs: 1 });
    expect(found.map(edgesOf)).toEqual(Array(count).fill(edges));
  });
});

test('the most and the fewest bases are the best of the whole list', async () => {
  const random = seededRandom(3);
  const classes = [...CLASSES, { simple: true }, { connected: true }, { sparsePaving: true }, { partition: [2, 4] }];
  for (let round = 0; round < 16 * ROUNDS; round++) {
    const options = { elements: 6, rank: random(7), ...classes[random(classes.length)] };
    const sense = SENSES[round % 2];
    const expected = bestOf(await listed(matroids(options)), sense, ({ revlex }) => revlex.replaceAll('0', '').length);
    await expectBest(matroids({ ...options, [sense]: 'bases' }), expected, JSON.stringify([sense, options]));
  }
});

describe('an objective of weighted literals', () => {
  const weighing = (weight, literals) => literals.map((literal) => ({ literal, weight }));
  const pairs = (set) => subsets(set, 2);

  test('on edges and triangles, with weights of any sign and size', async () => {
    const random = seededRandom(4);
    for (let round = 0; round < 12 * ROUNDS; round++) {
      const options = { vertices: 6, ...randomCombination(random, 6, 1) };
      const scale = random(2) ? 1 : 2 ** 40;
      const [edge, nonEdge, triangle] = range(3).map(() => (random(9) - 4) * scale + random(2));
      const sense = SENSES[round % 2];
      const problem = graphs(options);
      const edgesIn = (set) => pairs(set).map(([a, b]) => problem.edge(a, b));
      problem[sense]([
        ...weighing(edge, edgesIn(range(6))),
        ...weighing(
          nonEdge,
          edgesIn(range(6)).map((literal) => -literal),
        ),
        ...weighing(
          triangle,
          subsets(range(6), 3).map((set) => problem.and(edgesIn(set))),
        ),
      ]);
      const valueFor = (graph) => {
        const matrix = matrixOf(graph);
        const triangles = subsets(range(6), 3).filter((set) => pairs(set).every(([a, b]) => matrix[a][b]));
        return edge * edgesOf(graph) + nonEdge * (15 - edgesOf(graph)) + triangle * triangles.length;
      };
      const expected = bestOf(await listed(graphs(options), { jobs: 1 }), sense, valueFor);
      await expectBest(problem, expected, JSON.stringify([sense, options, edge, nonEdge, triangle]));
    }
  });

  test('on free variables takes the best of their values for each object', async () => {
    const random = seededRandom(5);
    for (let round = 0; round < 8 * ROUNDS; round++) {
      const options = { vertices: 6, ...randomCombination(random, 6, 1) };
      const [perEdge, perVertex] = [random(3), 1 + random(5)];
      const problem = graphs(options);
      const chosen = problem.setVariables();
      for (const [a, b] of pairs(range(6))) problem.addClause([-chosen([a]), -chosen([b]), -problem.edge(a, b)]);
      problem.maximize([
        ...weighing(
          perEdge,
          pairs(range(6)).map(([a, b]) => problem.edge(a, b)),
        ),
        ...weighing(
          perVertex,
          range(6).map((vertex) => chosen([vertex])),
        ),
      ]);
      const valueFor = (graph) => {
        const independent = range(64).filter((set) => graph.edges.every(([a, b]) => !((set >> a) & (set >> b) & 1)));
        return perEdge * edgesOf(graph) + perVertex * Math.max(...independent.map((set) => members(set).length));
      };
      const expected = bestOf(await listed(graphs(options), { jobs: 1 }), 'maximize', valueFor);
      await expectBest(problem, expected, JSON.stringify([options, perEdge, perVertex]));
    }
  });

  test('on the circuits of matroids', async () => {
    const options = { elements: 7, rank: 4, simple: true };
    const problem = matroids(options);
    problem.maximize(subsets(range(7), 4).map(problem.circuit));
    const valueFor = (matroid) => matroid.circuits().filter(({ length }) => length === 4).length;
    await expectBest(problem, bestOf(await listed(matroids(options)), 'maximize', valueFor));
  });

  test('on a new kind of object: the sparsest necklaces without three gaps in a row', async () => {
    const necklaces = () => {
      const problem = defineObjects({ variables: range(11), symmetries: [(bead) => (bead + 1) % 11] });
      for (const bead of range(11)) problem.addClause(range(3).map((step) => problem.variable((bead + step) % 11)));
      return problem;
    };
    const problem = necklaces();
    problem.minimize(range(11).map(problem.variable));
    await expectBest(
      problem,
      bestOf(await listed(necklaces()), 'minimize', ({ length }) => length),
    );
    expect(await optimum(problem)).toBe(4);
  });

  test('may be empty, and then all objects are best', async () => {
    const problem = graphs({ vertices: 4 });
    problem.maximize([]);
    await expectBest(problem, { value: 0, objects: await listed(graphs({ vertices: 4 })) });
  });

  test('goes with a propagator, also where the smaller sizes give bounds', async () => {
    const problem = graphs({ vertices: 9, girth: 5, maximize: 'edges' });
    const edges = pairs(range(9)).map(([a, b]) => problem.edge(a, b));
    problem.addPropagator((solver) => ({
      checkModel() {
        const present = edges.filter((edge) => solver.value(edge));
        if (present.length > 10) solver.addClause(present.map((edge) => -edge));
      },
    }));
    const expected = await listed(graphs({ vertices: 9, girth: 5, minEdges: 10, maxEdges: 10 }));
    expect(await byStages(problem)).toEqual({ value: 10, objects: expected });
  });

  test('is refused unless it is symmetric', async () => {
    const degree = graphs({ vertices: 4 });
    degree.maximize([1, 2, 3]);
    await expect(optimum(degree)).rejects.toThrow('the objective is not symmetric');
    const hidden = graphs({ vertices: 4 });
    const copy = hidden.newVariable();
    hidden.addClause([-copy, hidden.edge(0, 1)]);
    hidden.maximize([copy]);
    await expect(optimum(hidden)).rejects.toThrow('the objective has a variable of your own');
  });

  test.each([
    [(problem) => problem.maximize([[2, 1]]), /a term is a literal, or \{ literal, weight \}/],
    [(problem) => problem.maximize([{ literal: 1, weight: 0.5 }]), /whole weight/],
    [(problem) => problem.maximize([null]), /a term is a literal/],
    [(problem) => problem.maximize([7]), /7 is not a literal/],
    [(problem) => problem.minimize([{ literal: 1, weight: -(2 ** 52) }]), /more than 2\^51/],
    [(problem) => [problem.maximize([]), problem.minimize([])], /one objective at most/],
    [() => graphs({ vertices: 3, minimize: 'edges' }).maximize([]), /one objective at most/],
    [() => graphs({ vertices: 3, maximize: 'bases' }), /--maximize must be edges/],
  ])('refuses bad input %#', (misuse, message) => {
    expect(() => misuse(graphs({ vertices: 4 }))).toThrow(message);
  });
});

test('the library gives the optimum, a limited list, and the bounds of a search that is aborted', async () => {
  const small = graphs({ vertices: 12, girth: 5, maximize: 'edges' });
  expect(await optimum(small)).toBe(18);
  expect((await listed(small, { limit: 3 })).map(edgesOf)).toEqual([18, 18, 18]);
  expect(await optimum(graphs({ vertices: 6, ramsey: [3, 3], minimize: 'edges' }))).toBeUndefined();
  await expect(optimum(graphs({ vertices: 3 }))).rejects.toThrow('takes a problem with an objective');

  const stopper = new AbortController();
  const onProgress = ({ lower, upper }) => lower !== undefined && stopper.abort({ lower, upper });
  const large = graphs({ vertices: 30, girth: 5, maximize: 'edges' });
  const { lower, upper } = await optimum(large, { jobs: 1, signal: stopper.signal, onProgress }).catch((why) => why);
  expect([lower <= 76, upper >= 76]).toEqual([true, true]);
});

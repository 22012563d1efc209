import { describe, expect, test } from 'vitest';
import { formatGraph6, parseGraph6 } from '../../../dist/formats/graph6.js';
import { Forbidden } from '../../../dist/objects/graph/constraints/forbidden.js';
import { patternsOf } from '../../../dist/objects/graph/constraints/pattern.js';
import { EdgeVariables } from '../../../dist/objects/graph/edge-variables.js';
import { PartialGraph } from '../../../dist/objects/graph/partial-graph.js';
import { permutations, range } from '../../support/matroids.js';
import { seededRandom } from '../../support/random.js';
import { hasTool, linesOf, runTool } from '../../support/tools.js';
import {
  isomorphismKey,
  labelledGraphs,
  matrixOf,
  meets,
  pairsOf,
  randomGraph,
  sampleConstraints,
} from './definitions.js';
import { labelledModels, listGraphs, randomCombination } from './support.js';

describe('against brute force', () => {
  const classes = new Map();
  function representatives(vertices, directed, partition) {
    const key = JSON.stringify([vertices, directed, partition]);
    const graphs = () => labelledGraphs(vertices, directed).map((graph) => [isomorphismKey(graph, partition), graph]);
    if (!classes.has(key)) classes.set(key, [...new Map(graphs())]);
    return classes.get(key);
  }

  async function expectSameClasses({ vertices, directed = false, partition }, constraints) {
    const expected = representatives(vertices, directed, partition).filter(([, graph]) => meets(graph, constraints));
    const found = await listGraphs({ vertices, directed, partition, ...constraints });
    expect(found.map((graph) => isomorphismKey(graph, partition)).sort(), JSON.stringify(constraints)).toEqual(
      expected.map(([key]) => key).sort(),
    );
  }

  test.each([0, 1, 2, 3, 4, 5])('each constraint on %i vertices', async (vertices) => {
    const extremes = [0, 1, vertices].flatMap((k) => [
      ...['minEdges', 'maxEdges', 'minDegree', 'maxDegree', 'regular'].map((name) => ({ [name]: k })),
      ...['maxClique', 'maxIndependent', 'maxChromatic'].map((name) => ({ [name]: k })),
      { minChromatic: k + 1 },
      { connectivity: Math.max(k - 1, 1) },
      { girth: 3 + k },
      { forbid: [formatGraph6({ vertices: k, edges: [] })] },
      { forbidInduced: [formatGraph6({ vertices: k, edges: [] })] },
    ]);
    for (const constraints of [{}, ...extremes, ...sampleConstraints(seededRandom(vertices), vertices + 1)]) {
      if (!constraints.planar) await expectSameClasses({ vertices }, constraints);
    }
  });

  test.each(['greatest', 'least'])('the %s labelling is that, and the list is in order', async (labelling) => {
    const pairs = pairsOf(5);
    const stringOf = (matrix, p = range(5)) => pairs.map(([a, b]) => Number(matrix[p[a]][p[b]])).join('');
    const ordered = (strings) => (labelling === 'least' ? strings.sort() : strings.sort().reverse());
    const best = ([, graph]) => ordered(permutations(range(5)).map((p) => stringOf(matrixOf(graph), p)))[0];
    const found = await listGraphs({ vertices: 5, labelling });
    expect(found.map((graph) => stringOf(matrixOf(graph)))).toEqual(ordered(representatives(5, false).map(best)));
  });

  test.each([[[2, 3]], [[1, 3, 1]], [[1, 1, 1, 1]]])('with the partition %j', async (partition) => {
    const vertices = partition.reduce((sum, size) => sum + size);
    for (const constraints of [{}, { connected: true }, { regular: 2 }, { ramsey: [3, 4] }]) {
      await expectSameClasses({ vertices, partition }, constraints);
    }
  });

  test.each([[1], [3], [4], [4, [2, 2]]])('directed, on %i vertices', async (vertices, partition) => {
    const random = seededRandom(vertices);
    const pattern = () => [formatGraph6(randomGraph(random, 3, true))];
    const patterns = range(3).flatMap(() => [{ forbid: pattern() }, { forbidInduced: pattern() }]);
    for (const constraints of [{}, { connected: true }, { minEdges: 4, maxEdges: 7 }, { minEdges: 9 }, ...patterns]) {
      await expectSameClasses({ vertices, directed: true, partition }, constraints);
    }
  });

  test('a pattern is forbidden alike by its clauses, one a copy, and by its propagator', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 12; round++) {
      const directed = round % 3 === 0;
      const vertices = directed ? 4 : 5;
      const given = randomGraph(random, vertices - random(2), directed, 60);
      const constraints = { [round % 2 ? 'forbid' : 'forbidInduced']: [formatGraph6(given)] };
      const edges = new EdgeVariables(vertices, directed);
      const forbidden = new Forbidden(patternsOf({ vertices, directed, ...constraints })[0], edges);
      const expected = labelledGraphs(vertices, directed).flatMap((g, bits) => (meets(g, constraints) ? [bits] : []));
      expect(labelledModels(edges.count, edges.count, (solver) => forbidden.addClauses(solver))).toEqual(expected);
      const lazily = labelledModels(edges.count, edges.count, (solver) => {
        const graph = new PartialGraph(solver, edges);
        solver.connect(graph);
        solver.connect(forbidden.propagator(graph));
      });
      expect(lazily).toEqual(expected);
      const clauses = new Set();
      forbidden.addClauses({ addClause: (clause) => clauses.add(clause.sort().join()) });
      expect(clauses.size).toBe(forbidden.copies);
    }
  });
});

describe('on 32 vertices, where a set of vertices fills a signed integer', () => {
  test.each([
    [{ maxEdges: 5 }, 1 + 1 + 2 + 5 + 11 + 26],
    [{ minEdges: 492 }, 1 + 1 + 2 + 5 + 11],
    [{ maxDegree: 1 }, 17],
    [{ minDegree: 30, connectivity: 30 }, 17],
    // The partitions of 32 into even parts of at least 4.
    [{ regular: 2, bipartite: true, planar: true }, 55],
    [{ maxDegree: 2, connected: true, girth: 33 }, 1],
    [{ directed: true, maxEdges: 3 }, 1 + 1 + 5 + 17],
  ])('%j', async (constraints, count) => {
    expect(await listGraphs({ vertices: 32, ...constraints })).toHaveLength(count);
  });
});

test.each([
  ['tournaments', { vertices: 7, directed: true, forbid: ['&AW'], forbidInduced: ['&A?'] }, 456],
  ['trees', { vertices: 12, connected: true, maxEdges: 11 }, 551],
  ['triangulations', { vertices: 9, planar: true, minEdges: 21 }, 50],
  ['maximal triangle-free graphs', { vertices: 13, maximalTriangleFree: true }, 392],
  ['the Heawood graph', { vertices: 14, regular: 3, girth: 6 }, 1],
  ['3-connected cubic graphs', { vertices: 14, regular: 3, connectivity: 3 }, 341],
])('the known number of %s', async (_, fields, count) => {
  expect(await listGraphs(fields)).toHaveLength(count);
});

describe.skipIf(!hasTool('nauty-geng'))('against nauty', () => {
  const nauty = (tool, args, lines = []) =>
    linesOf(runTool(`nauty-${tool}`, ['-q', ...args], { input: lines.map((line) => `${line}\n`).join('') }).stdout);
  const canonical = (lines) => nauty('labelg', [], lines).sort();
  const PICKG = {
    minEdges: (m) => `-e${m}:`,
    maxEdges: (m) => `-e:${m}`,
    minDegree: (d) => `-d${d}:`,
    maxDegree: (d) => `-D:${d}`,
    connected: () => '-cc1',
    triangleFree: () => '-T0',
    bipartite: () => '-b',
    maxClique: (k) => `-k:${k}`,
    maxIndependent: (k) => `-h:${k}`,
  };

  /** nauty filters its list where it knows the constraint, and the definition does elsewhere. */
  function expectedLines(vertices, constraints) {
    const entries = Object.entries(constraints);
    const flags = entries.flatMap(([name, value]) => PICKG[name]?.(value) ?? []);
    const picked = nauty('pickg', flags, nauty('geng', [vertices]));
    const rest = Object.fromEntries(entries.filter(([name]) => !PICKG[name] && name !== 'planar'));
    return (constraints.planar ? nauty('planarg', [], picked) : picked).filter((line) =>
      meets(parseGraph6(line), rest),
    );
  }

  async function expectSameSet(vertices, constraints, labelling) {
    const list = async (jobs) =>
      (await listGraphs({ vertices, labelling, ...constraints }, { jobs })).map(({ graph6 }) => graph6);
    const lines = await list(1);
    expect(canonical(lines), JSON.stringify(constraints)).toEqual(canonical(expectedLines(vertices, constraints)));
    expect(await list(3)).toEqual(lines);
    return lines.length;
  }

  test('each constraint alone', async () => {
    for (const constraints of sampleConstraints(seededRandom(1), 7)) await expectSameSet(7, constraints);
  });

  test('random combinations', async () => {
    const random = seededRandom(2);
    let inhabited = 0;
    for (let round = 0; round < 30; round++) {
      const vertices = round < 28 ? 7 : 8;
      const constraints = randomCombination(random, vertices, 2 + random(3));
      if ((await expectSameSet(vertices, constraints, round % 2 ? 'least' : 'greatest')) > 0) inhabited++;
    }
    expect(inhabited).toBeGreaterThan(15);
  });

  test('a search that is long enough to reach the threads', async () => {
    const graphs = await listGraphs({ vertices: 10, planar: true, triangleFree: true, connected: true }, { jobs: 3 });
    const expected = nauty('planarg', [], nauty('geng', ['-tc', 10]));
    expect(canonical(graphs.map(({ graph6 }) => graph6))).toEqual(canonical(expected));
  });

  test('digraphs', async () => {
    const lines = (await listGraphs({ vertices: 5, directed: true }, { jobs: 3 })).map(({ graph6 }) => graph6);
    expect(canonical(lines)).toEqual(canonical(nauty('directg', [], nauty('geng', [5]))));
  });
});

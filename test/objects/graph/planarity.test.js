import { expect, test } from 'vitest';
import { formatGraph6 } from '../../../dist/formats/graph6.js';
import { PlanarityTest } from '../../../dist/objects/graph/constraints/planarity-test.js';
import { isKuratowski, isPlanar } from '../../../dist/verify/families/graphs/planarity.js';
import { seededRandom, shuffled } from '../../support/random.js';
import { hasTool, linesOf, runTool } from '../../support/tools.js';
import { pairsOf } from './definitions.js';

function rowsOf({ vertices, edges }) {
  const rows = new Int32Array(vertices);
  for (const [a, b] of edges) {
    rows[a] |= 1 << b;
    rows[b] |= 1 << a;
  }
  return rows;
}

/** Graphs on the edge of planarity: the growing one, with one more edge that may or may not fit. */
function borderlineGraphs() {
  const random = seededRandom(5);
  const graphs = [];
  for (let vertices = 6; vertices <= 32; vertices++) {
    const tester = new PlanarityTest(vertices);
    let edges = [];
    for (const pair of shuffled(pairsOf(vertices), random).slice(0, 5 * vertices)) {
      const graph = { vertices, edges: [...edges, pair] };
      graph.planar = tester.isPlanar(rowsOf(graph));
      if (graph.planar) edges = graph.edges;
      graphs.push(graph);
    }
  }
  return graphs;
}

test("the search's test and the verifier's agree", () => {
  const graphs = borderlineGraphs();
  expect(graphs.map((graph) => isPlanar([...rowsOf(graph)]))).toEqual(graphs.map(({ planar }) => planar));
  expect(graphs.filter(({ planar }) => !planar).length).toBeGreaterThan(500);
});

test.skipIf(!hasTool('nauty-planarg'))('nauty agrees too', () => {
  const graphs = borderlineGraphs();
  const { stdout } = runTool('nauty-planarg', ['-q'], { input: graphs.map((g) => `${formatGraph6(g)}\n`).join('') });
  expect(linesOf(stdout)).toEqual(graphs.filter(({ planar }) => planar).map(formatGraph6));
});

test('the Kuratowski subgraphs are just the minimal non-planar ones', () => {
  const pairs = pairsOf(6);
  const tester = new PlanarityTest(6);
  const rows = Array.from({ length: 2 ** 15 }, (_, bits) =>
    rowsOf({ vertices: 6, edges: pairs.filter((_, i) => (bits >> i) & 1) }),
  );
  const planar = rows.map((each) => tester.isPlanar(each));
  const minimal = planar.map((is, bits) => !is && pairs.every((_, i) => !((bits >> i) & 1) || planar[bits ^ (1 << i)]));
  expect(rows.map((each) => isKuratowski([...each]))).toEqual(minimal);
  // K5, K5 with one edge subdivided, and K3,3.
  expect(minimal.filter(Boolean)).toHaveLength(6 + 60 + 10);
});

import { expect, test } from 'vitest';
import { NODE_HOST } from '../../../dist/node/host.js';
import { encode } from '../../../dist/search/encode.js';
import { seededRandom } from '../../support/random.js';
import { labelledGraphs, meets, pairsOf, sampleConstraints } from './definitions.js';
import { labelledModels, listGraphs } from './support.js';

async function modelsOf(fields, withSymmetry) {
  const encoding = await encode({ kind: 'graphs', ...fields }, withSymmetry, NODE_HOST);
  let clauses = 0;
  encoding.addClauses({ addClause: () => clauses++ });
  if (!withSymmetry) expect(clauses).toBeLessThanOrEqual(encoding.clauseBound);
  const pairs = pairsOf(fields.vertices, fields.directed).length;
  return labelledModels(encoding.variables, pairs, (solver) => encoding.addClauses(solver));
}

const needsSearch = ({ planar, minChromatic, non010Colorable }) => planar || minChromatic || non010Colorable;

test.each([
  ...[1, 2, 5].map((vertices) => [vertices, false, [...sampleConstraints(seededRandom(4), 4), { connectivity: 2 }]]),
  [4, true, [{ connected: true }, { minEdges: 3, maxEdges: 5 }, { forbid: ['&AW'] }]],
])('the models on %i vertices are the labelled graphs (directed: %s)', async (vertices, directed, samples) => {
  for (const constraints of samples.filter((each) => !needsSearch(each))) {
    const expected = labelledGraphs(vertices, directed).flatMap((g, bits) => (meets(g, constraints) ? [bits] : []));
    expect(await modelsOf({ vertices, directed, ...constraints }, false), JSON.stringify(constraints)).toEqual(
      expected,
    );
  }
});

test('with symmetry, the models are the graphs that the search lists', async () => {
  const pairs = pairsOf(6).map(String);
  for (const constraints of sampleConstraints(seededRandom(6), 6)) {
    const graphs = await listGraphs({ vertices: 6, ...constraints });
    const bits = graphs.map(({ edges }) => edges.reduce((sum, edge) => sum | (1 << pairs.indexOf(String(edge))), 0));
    expect(await modelsOf({ vertices: 6, ...constraints }, true)).toEqual(bits.sort((a, b) => a - b));
  }
});

test.each([
  [{ planar: true }, /--planar .* --with-symmetry/],
  [{ minChromatic: 4 }, /--min-chromatic .* --with-symmetry/],
  [{ non010Colorable: true }, /--non-010-colorable .* --with-symmetry/],
  [{ girth: 12 }, /up to [\d,]+ clauses/],
  [{ connectivity: 10 }, /up to [\d,]+ clauses/],
])('%j is refused on 30 vertices', async (constraints, message) => {
  await expect(encode({ kind: 'graphs', vertices: 30, ...constraints }, false, NODE_HOST)).rejects.toThrow(message);
});

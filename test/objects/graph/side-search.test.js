import { expect, test } from 'vitest';
import { formatGraph6 } from '../../../dist/formats/graph6.js';
import { claimOf } from '../../../dist/objects/graph/claim.js';
import { SideSearch } from '../../../dist/objects/graph/extremal/side-search.js';
import { createProblem } from '../../../dist/objects/graph/problem.js';
import { scratchDirectory } from '../../support/tools.js';
import { labelledGraphs, meets } from './definitions.js';
import { listGraphs } from './support.js';

/** It leaves the smaller bounds out of the smaller searches, which only makes them slower. */
const plainListing = ({ claim }) => createProblem(claim);

test.each([
  [{ girth: 5 }, { minEdges: 14 }],
  [{ cycleFree: 4 }, { minEdges: 14 }],
  [{ maxDegree: 2, maxClique: 2 }, { minEdges: 14 }],
  [{ maxIndependent: 2 }, { maxEdges: 1 }],
])('the bounds for %j are never too low, and end at those of brute force', (hereditary, bound) => {
  const vertices = 6;
  const sign = bound.minEdges ? 1 : -1;
  const least = sign * (bound.minEdges ?? bound.maxEdges);
  const claim = claimOf({ vertices, ...hereditary, ...bound });
  const side = SideSearch.of(claim, plainListing);
  const best = Array.from({ length: vertices }, (_, size) =>
    Math.max(
      ...labelledGraphs(size, false)
        .filter((graph) => meets(graph, hereditary))
        .map(({ edges }) => sign * edges.length + 0),
    ),
  );
  for (let turn = 0; turn < 100; turn++) {
    side.takeTurn();
    expect(side.most.every((most, size) => most >= best[size])).toBe(true);
  }
  expect(side.most.map((most) => most + 0)).toEqual(best);
  expect(least).toBeGreaterThan(best.at(-1));
  expect(side.needs()).toBeUndefined();
});

test.each([
  [{ vertices: 14, cycleFree: 4, minEdges: 27 }, 1],
  [{ vertices: 15, girth: 5, minEdges: 26 }, 1],
  [{ vertices: 15, girth: 5, minEdges: 27 }, 0],
])('%j gives the list of a search with a certificate, which has no side search', async (fields, count) => {
  const lines = async (options) => (await listGraphs(fields, { jobs: 1, ...options })).map(formatGraph6);
  const listed = await lines();
  expect(listed).toHaveLength(count);
  expect(listed).toEqual(await lines({ certificate: scratchDirectory() }));
});

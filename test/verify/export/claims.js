// Seeded random claims of each kind that can be exported.
import { formatGraph6 } from '../../../dist/formats/graph6.js';
import { graphs, matroids, range, subsets } from '../../../dist/index.js';
import { claimOf } from '../../../dist/objects/graph/claim.js';
import { randomGraph, sampleConstraints } from '../../objects/graph/definitions.js';
import { shuffled } from '../../support/random.js';

const NOT_EXPORTED = /planar|chromatic|bipartite|colorable|critical/i;

export const graphConstraints = (random, n) =>
  sampleConstraints(random, n).filter((constraint) => !NOT_EXPORTED.test(Object.keys(constraint)[0]));

export function digraphConstraints(random, n) {
  const pattern = () => [formatGraph6(randomGraph(random, 2 + random(2), true))];
  const arcs = () => random(n * n + 1);
  return [
    { minEdges: arcs() },
    { maxEdges: arcs() },
    { connected: true },
    { forbid: pattern() },
    { forbidInduced: pattern() },
  ];
}

export const MATROID_CONSTRAINTS = [
  ...[2, 3, 4, 5].map((girth) => ({ girth })),
  ...['cosimple', 'sparsePaving', 'connected', 'binary'].map((name) => ({ [name]: true })),
  ...[2, 3, 4].map((connectivity) => ({ connectivity })),
];

const someOf = (random, constraints, count) => Object.assign({}, ...shuffled(constraints, random).slice(0, count));

function randomPartition(random, points) {
  const first = random(2 * points);
  return first > 0 && first < points ? { partition: [first, points - first] } : {};
}

export function randomGraphSpec(random, vertices, directed) {
  const constraints = someOf(
    random,
    (directed ? digraphConstraints : graphConstraints)(random, vertices),
    2 + random(3),
  );
  const spec = { kind: 'graphs', vertices, directed, ...randomPartition(random, vertices), ...constraints };
  try {
    claimOf(spec);
    return spec;
  } catch (error) {
    if (!/contradicts/.test(error.message)) throw error;
    return randomGraphSpec(random, vertices, directed);
  }
}

export function randomMatroidSpec(random, elements) {
  return {
    kind: 'matroids',
    elements,
    rank: random(elements + 1),
    ...[{}, { encoding: 'exchange' }, { expectNone: true }][random(3)],
    ...randomPartition(random, elements),
    ...someOf(random, MATROID_CONSTRAINTS, 1 + random(3)),
  };
}

/** Symmetric gates and counters over `literalOf(set)`, for the sets of this size, with repeated and opposite inputs too. */
function addRandomConstraints(random, problem, points, size, literalOf) {
  const sets = subsets(range(points), size);
  const sign = () => (random(2) ? 1 : -1);
  const marked = problem.setVariables();
  const star = (point) => sets.filter((set) => set.includes(point)).map(literalOf);
  const bound = (literals, share) => Math.round((literals.length * share) / 10);
  const makers = [
    (share) => problem.atLeast(bound(sets, share), sets.map(literalOf)),
    (share) => problem.atMost(bound(sets, share), [...sets, ...sets].map(literalOf)),
    (share) => range(points).map((point) => problem.exactly(bound(star(point), share), star(point))),
    (share) =>
      range(points).map((point) =>
        problem.atMost(bound(sets, share), [...sets.map(literalOf), ...star(point).map((l) => -l)]),
      ),
    (share, s) =>
      problem.atLeast(
        bound(range(points), share),
        range(points).map((point) => s * problem.or(star(point))),
      ),
    (_, s) => range(points).map((point) => problem.addClause([marked([point]), s * problem.and(star(point))])),
    (share) =>
      problem.exactly(
        bound(range(points), share),
        range(points).map((point) => marked([point])),
      ),
    (_, s) => sets.map((set) => problem.addClause([s * literalOf(set), ...set.map((point) => -marked([point]))])),
    (_, s) => problem.addClause([s * problem.and([]), problem.and(sets.map((set) => s * literalOf(set)))]),
    () => problem.and(star(0)),
  ];
  for (let count = 2 + random(3); count > 0; count--) makers[random(makers.length)](1 + random(9), sign());
  return problem;
}

export function randomProblem(random, points) {
  if (random(2)) {
    const problem = graphs({ vertices: points, ...(random(2) && { maxEdges: points + random(points) }) });
    return addRandomConstraints(random, problem, points, 2, (pair) => problem.edge(...pair));
  }
  const rank = 2 + random(2);
  const problem = matroids({ elements: points, rank, expectNone: random(2) === 0 });
  return addRandomConstraints(random, problem, points, 2 + random(rank - 1), problem.independent);
}

/** As DIMACS would have it: the graph has a proper colouring, and nothing says whose colours the variables are. */
export function colouringFormula(random, vertices, colours) {
  const pairs = subsets(range(vertices), 2);
  const numbers = shuffled(range(vertices * colours), random);
  const has = (vertex, colour) => pairs.length + 1 + numbers[vertex * colours + colour];
  const clauses = [
    ...range(vertices).map((vertex) => range(colours).map((colour) => has(vertex, colour))),
    ...pairs.flatMap(([a, b], i) => range(colours).map((colour) => [-(i + 1), -has(a, colour), -has(b, colour)])),
  ];
  return { variables: pairs.length + numbers.length, literals: clauses.flatMap((clause) => [...clause, 0]) };
}

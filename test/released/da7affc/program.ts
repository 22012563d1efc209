// Uses each export of the release, with each of its fields. Never edit this file: users' programs are not edited either.
import {
  count,
  defineObjects,
  enumerate,
  type Graph,
  type GraphOptions,
  type GraphProblem,
  graphs,
  type Literal,
  loadModule,
  type Matroid,
  type MatroidOptions,
  type MatroidProblem,
  type ModuleParameters,
  matroids,
  type ObjectDefinition,
  type ObjectProblem,
  type Problem,
  type ProblemBuilder,
  type Progress,
  type Propagator,
  range,
  type SearchOptions,
  type SolverView,
  subsets,
  symmetricGenerators,
  type Verified,
  verify,
} from 'isofree';

function show(name: string, ...values: unknown[]): void {
  console.log(name, JSON.stringify(values));
}

async function listed<T>(problem: Problem<T>, options?: SearchOptions): Promise<T[]> {
  const objects: T[] = [];
  for await (const object of enumerate(problem, options)) objects.push(object);
  return objects;
}

async function failureOf(work: () => unknown): Promise<string> {
  try {
    await work();
    return 'none';
  } catch (error) {
    return (error as Error).name;
  }
}

const numbers: number[] = range(4);
const pairs: string[][] = subsets(new Set('abc'), 2);
const generators: number[][] = symmetricGenerators(3);
show('helpers', numbers, pairs, generators);

const matroidClasses: readonly Partial<MatroidOptions>[] = [
  { loopless: true },
  { simple: true },
  { cosimple: true },
  { paving: true },
  { sparsePaving: true },
  { connected: true },
  { binary: true },
  { girth: 4 },
  { simple: false, girth: undefined },
];
for (const options of matroidClasses) {
  show('matroids', options, await count(matroids({ elements: 6, rank: 3, ...options })));
}

const graphClasses: readonly Partial<GraphOptions>[] = [
  { vertices: 3, directed: true },
  { partition: [2, 4] as const },
  { minEdges: 4, maxEdges: 6 },
  { minDegree: 1, maxDegree: 3 },
  { regular: 2 },
  { connected: true },
  { connectivity: 2 },
  { triangleFree: true },
  { maximalTriangleFree: true },
  { cycleFree: 4 },
  { cycleFree: [4, 5] as const },
  { girth: 5 },
  { bipartite: true },
  { planar: true },
  { maxClique: 3, maxIndependent: 2 },
  { ramsey: [3, 4] },
  { minChromatic: 3, maxChromatic: 4 },
  { diameter2Critical: true },
  { non010Colorable: true },
  { forbid: ['Cs'] as const },
  { forbidInduced: ['Cs'] },
  { planar: false, girth: undefined },
];
for (const options of graphClasses) show('graphs', options, await count(graphs({ vertices: 6, ...options })));

// The types of the options can be extended, and their fields read.
interface Job extends GraphOptions {
  readonly title: string;
}
const job: Job = { title: 'paths', vertices: 4, labelling: 'least', connected: true, maxEdges: 3 };
const { title, ...jobOptions } = job;
const labelling: 'greatest' | 'least' | undefined = job.labelling;
const size: number = job.vertices;
const trees: Graph[] = await listed(graphs(jobOptions));
show(title, labelling, size);
for (const { vertices, directed, edges, graph6 } of trees) {
  const fields: [number, boolean, readonly (readonly [number, number])[], string] = [vertices, directed, edges, graph6];
  show('graph', fields);
}

const sizes: MatroidOptions = { elements: 4, rank: 2 };
const lines: MatroidProblem = matroids(sizes);
const bases: Literal[] = subsets(range(sizes.elements), sizes.rank).map(lines.basis);
lines.atLeast(3, bases);
lines.atMost(5, bases);
const found: Matroid[] = await listed(lines);
for (const { elements, rank, revlex, bases: sets } of found) {
  const fields: [number, number, string, readonly (readonly number[])[]] = [elements, rank, revlex, sets];
  show('matroid', fields);
}

// A matroid is plain data, which a user may write down, copy and print.
const written: Matroid = { elements: 1, rank: 1, revlex: '*', bases: [[0]] };
show('plain', written, found[0], { ...found[0] }, trees[0]);

const gated: GraphProblem = graphs({ vertices: 5 });
const builder: ProblemBuilder<Graph> = gated;
const triangles = subsets(range(5), 3).map((set) => builder.and(subsets(set, 2).map(([u, v]) => gated.edge(u, v))));
const spare: Literal = builder.newVariable();
builder.addClause([spare]);
builder.addClause([-spare, builder.or(triangles)]);
builder.exactly(2, triangles);
show('gates', builder.objectVariables, await count(builder));

function atMostTwoEdges(solver: SolverView): Propagator {
  const present: Literal[] = [];
  return {
    assigned(literal) {
      if (literal > 0) present.push(literal);
    },
    unassigned(literal) {
      if (literal > 0) present.pop();
    },
    propagate() {
      const first = present.slice(0, 2);
      if (first.length < 2) return;
      for (const index of range(10)) if (!first.includes(index + 1) && !solver.imply(-index - 1)) return;
    },
    explain: (literal) => [literal, ...present.slice(0, 2).map((edge) => -edge)],
    checkModel() {
      const edges = range(10).map((index) => index + 1);
      const values: (boolean | undefined)[] = edges.map((edge) => solver.value(edge));
      if (!values.includes(true)) solver.addClause(edges, { forgettable: true });
    },
  };
}
const sparse = graphs({ vertices: 5 });
sparse.addPropagator(atMostTwoEdges);
const warnings: string[] = [];
show('propagator', await count(sparse, { onWarning: (message) => warnings.push(message) }), warnings.length);

const definition: ObjectDefinition<number, string> = {
  variables: range(6),
  symmetries: [(bead) => (bead + 1) % 6],
  decode: (beads) => beads.join('-'),
  formats: { loud: (text) => `${text}!` },
};
const necklaces: ObjectProblem<number, string> = defineObjects(definition);
necklaces.exactly(3, range(6).map(necklaces.variable));
let last: Progress = { found: -1, cubesDone: -1, cubesLeft: -1 };
const options: SearchOptions = {
  jobs: 2,
  signal: new AbortController().signal,
  certificate: 'necklaces',
  onProgress: (progress) => {
    last = progress;
  },
};
show('necklaces', await listed(necklaces, options), last.found, last.cubesLeft);
const verified: Verified = await verify('necklaces', { jobs: 1 });
show('verified', verified.count, typeof verified.statement, (await verify('necklaces')).count);
show('limit', await count(graphs({ vertices: 9 }), { limit: 5 }));

const parameters: ModuleParameters = { n: 5, s: 3, t: 3 };
const cycles = await listed(await loadModule<Graph>('node_modules/isofree/encodings/ramsey.js', parameters));
const squares = await loadModule(new URL('node_modules/isofree/encodings/latin-squares.js', import.meta.url), { n: 4 });
show('modules', cycles[0].graph6, await count(squares));

show(
  'failures',
  // @ts-expect-error: the rank is missing
  await failureOf(() => matroids({ elements: 4 })),
  // @ts-expect-error: there is no such option
  await failureOf(() => graphs({ vertices: 4, connectd: true })),
  // @ts-expect-error: it is a switch
  await failureOf(() => graphs({ vertices: 4, planar: 'yes' })),
  // @ts-expect-error: there are two labellings
  await failureOf(() => count(graphs({ vertices: 4, labelling: 'first' }))),
  // @ts-expect-error: it takes two sizes
  await failureOf(() => graphs({ vertices: 4, ramsey: [3] })),
  // @ts-expect-error: the labels are numbers
  await failureOf(() => necklaces.variable('bead')),
  await failureOf(() => verify('node_modules')),
);

// Untyped callers could give these too.
const untyped = [{ forbid: 'Cs' }, { partition: 6 }, { forbid: null, cycleFree: null }] as object[];
for (const more of untyped) show('untyped', more, await count(graphs({ vertices: 6, ...more })));
show('untyped', await count(matroids({ elements: 4, rank: 2, ...({ girth: null } as object) })));

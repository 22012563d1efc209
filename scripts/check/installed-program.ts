// A user's program, which package.ts compiles and runs where the package is installed.
import {
  count,
  defineObjects,
  enumerate,
  type Graph,
  graphs,
  loadModule,
  matroids,
  range,
  subsets,
  verify,
} from 'isofree';

declare const process: { on(event: 'worker', listener: () => void): void };
let workers = 0;
process.on('worker', () => workers++);

let bases = 0;
for await (const matroid of enumerate(matroids({ elements: 4, rank: 2 }))) bases += matroid.bases.length;

const problem = graphs({ vertices: 12 });
for (const set of subsets(range(12), 3)) problem.addClause(subsets(set, 2).map(([u, v]) => -problem.edge(u, v)));
const triangleFree: number = await count(problem, { jobs: 3, signal: new AbortController().signal });

const necklaces = defineObjects({ variables: range(6), symmetries: [(bead) => (bead + 1) % 6] });
await count(necklaces, { certificate: 'necklaces' });

const module = await loadModule<Graph>('node_modules/isofree/encodings/ramsey.js', { n: 5, s: 3, t: 3 });
for await (const cycle of enumerate(module)) {
  console.log(bases, triangleFree, workers >= 2, (await verify('necklaces')).count, cycle.edges.length);
}

export async function mistakes() {
  // @ts-expect-error: the rank is missing
  matroids({ elements: 4 });
  // @ts-expect-error: a graph has no bases
  for await (const graph of enumerate(problem)) graph.bases;
  // @ts-expect-error: the labels are numbers
  necklaces.variable('bead');
}

// Says why there is more than one search for a better labelling: each is timed beside what would stand in for it.
// Usage: npx tsx scripts/bench/labellings.ts [SECONDS for each run]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Group } from '../../dist/groups/group.js';
import { GroupMinimality } from '../../dist/groups/minimality.js';
import { StabiliserTree } from '../../dist/groups/stabilisers.js';
import { NODE_HOST } from '../../dist/node/host.js';
import { loadFamily } from '../../dist/objects/families.js';
import { Canonicity } from '../../dist/objects/graph/canonicity.js';
import { SortedRows } from '../../dist/objects/graph/sorted-rows.js';
import { OrderCheck } from '../../dist/objects/matroid/marked/order-check.js';
import { MatroidMinimality } from '../../dist/objects/matroid/minimality/minimality.js';
import type { Case, Problem } from '../../dist/objects/problem.js';
import { Relabelling } from '../../dist/objects/rota/relabelling.js';
import { variableOf } from '../../dist/sat/literal.js';
import { answerOf, runJob } from '../../dist/search/job.js';
import { loadProblem, type Spec } from '../../dist/search/registry.js';
import { mustRun, printHeader, printRow, scratchDirectory } from '../lib/measure.js';

type Change = (problem: Problem) => Problem | Promise<Problem>;

interface Trial {
  readonly search: string;
  readonly standIn: string;
  readonly problem: string;
  readonly spec: Spec;
  readonly replace: Change;
}

/** Each run has a process of its own, so it may change the classes. */
function patched<T extends object>(prototype: T, methods: Partial<T>, then: Change = (problem) => problem): Change {
  return (problem) => {
    Object.assign(prototype, methods);
    return then(problem);
  };
}

const underFamilyGroup: Change = async (problem) => {
  const [spec, only] = [problem.claim as unknown as Spec & { kind: 'graphs' | 'matroids' }, problem.cases[0]];
  const { order } = only;
  const symmetries = (await loadFamily(spec, 'invariance')).generatorsOf(spec, problem.objectVariables);
  const places = new Map(Array.from(order, (literal, place) => [variableOf(literal), place]));
  const mappings = symmetries.map(({ variables }) =>
    Uint16Array.from(order, (literal) => places.get(variables[variableOf(literal) - 1]) as number),
  );
  const install: Case['install'] = (solver) => {
    only.install(solver);
    solver.connect(new GroupMinimality(solver, new StabiliserTree(new Group(order.length, mappings)), order));
  };
  return { ...problem, cases: [{ ...only, install }] };
};

/** Work is shared among the matroids whose hyperplanes have fewer elements than this. */
function sharingBelow(size: number): Change {
  return (problem) => {
    Object.defineProperty(MatroidMinimality.prototype, 'sharedBelow', { get: () => size, set() {} });
    return problem;
  };
}

const binary: Spec = { kind: 'matroids', elements: 13, rank: 5, simple: true, binary: true };
const nine: Spec = { kind: 'matroids', elements: 9, rank: 4 };

const TRIALS: readonly Trial[] = [
  {
    search: "Graphs' sorted rows",
    standIn: 'Partition refinement alone',
    problem: 'At most 10 edges on 32',
    spec: { kind: 'graphs', vertices: 32, maxEdges: 10 },
    replace: patched(SortedRows.prototype, { propagate() {} }),
  },
  {
    search: "Graphs' partition refinement",
    standIn: 'Any group',
    problem: 'Ramsey (3, 6) on 17',
    spec: { kind: 'graphs', vertices: 17, ramsey: [3, 6] },
    replace: patched(Canonicity.prototype, { prunes: () => false }, underFamilyGroup),
  },
  {
    search: "Matroids' shared search",
    standIn: 'Least labelling',
    problem: 'Rank 4 on 9',
    spec: nine,
    replace: sharingBelow(0),
  },
  {
    search: "Matroids' least labelling",
    standIn: 'Shared search',
    problem: 'Simple binary, rank 5 on 13',
    spec: binary,
    replace: sharingBelow(13),
  },
  {
    search: "Matroids' two together",
    standIn: 'Any order',
    problem: 'Rank 4 on 9',
    spec: nine,
    replace: () => loadProblem({ ...nine, order: { literals: [], indexed: [] } }, NODE_HOST),
  },
  {
    search: "Matroids' any order",
    standIn: 'Any group',
    problem: 'Rank 3 on 1 + 8',
    spec: { kind: 'matroids', elements: 9, rank: 3, partition: [1, 8] },
    replace: patched(OrderCheck.prototype, { propagate() {}, checkModel() {} }, underFamilyGroup),
  },
  {
    search: "Rota's relabelling",
    standIn: 'None',
    problem: 'Rank 5, girth 4',
    spec: { kind: 'rota', rank: 5, girth: 4 },
    replace: patched(Relabelling.prototype, { findGreater: () => false }),
  },
];

async function runOne({ spec, replace }: Trial, replaces: boolean): Promise<void> {
  const whole = await loadProblem(spec, NODE_HOST);
  const problem = replaces ? await replace(whole) : whole;
  const startedAt = performance.now();
  const { total } = await answerOf(runJob({ problem, spec: undefined }, { asks: 'count' }, NODE_HOST));
  console.log(`${total} ${(performance.now() - startedAt) / 1e3}`);
}

function compare(capSeconds: number): void {
  const output = join(scratchDirectory(), 'output');
  const self = ['timeout', capSeconds, process.execPath, ...process.execArgv, fileURLToPath(import.meta.url)];
  printHeader('Search', 'On', 'Seconds', 'In its place', 'Seconds');
  for (const [index, { search, problem, standIn }] of TRIALS.entries()) {
    const [own, other] = ['own', 'replaced'].map((mode) => {
      const { status } = mustRun([...self, mode, index], output, [0, 124]);
      return status === 0 ? readFileSync(output, 'utf8').split(' ').map(Number) : undefined;
    });
    if (own && other && own[0] !== other[0]) throw new Error(`${search} finds ${own[0]}, and its stand-in ${other[0]}`);
    printRow(search, problem, own?.[1] ?? `over ${capSeconds}`, standIn, other?.[1] ?? `over ${capSeconds}`);
  }
}

const [mode = '60', index] = process.argv.slice(2);
if (index === undefined) compare(Number(mode));
else await runOne(TRIALS[Number(index)], mode === 'replaced');

// Writes results/rank-4-on-10-estimate.csv: the estimate for the matroids of rank 4 on 10 elements, and the wall time
// to expect on a cluster. docs/long-runs.md explains the model.
// Usage: npx tsx scripts/results/estimate-rank-4.ts [SECONDS to sample]

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { stringify } from 'csv-stringify/sync';
import { runTask, type Task } from '../../dist/basics/task.js';
import type { Problem } from '../../dist/objects/problem.js';
import { estimate } from '../../dist/runs/estimate.js';
import { Levels } from '../../dist/runs/levels.js';
import { Prober } from '../../dist/runs/prober.js';
import type { Interval } from '../../dist/runs/sampling.js';
import { deal, LEAST_TASK_SECONDS, nextTaskSeconds } from '../../dist/runs/slurm/round.js';
import { type Cube, wholeCases } from '../../dist/search/cube.js';
import { loadProblem } from '../../dist/search/registry.js';

const seconds = Number(process.argv[2] ?? 100);
const KNOWN = 4_886_380_924;
const CORES = [64, 1024];
/** For planning a round and starting its tasks. Time in the queue is not counted. */
const ROUND_SECONDS = 15;
/** Cubes of the measured tree are split down to this level, and searched from there. */
const LEAF_LEVEL = 108;

/** A cube, with its time alone and with all below it. */
interface TimedCube extends Cube {
  readonly time: number;
  readonly total: number;
  readonly children: readonly TimedCube[];
}

const rankFour = (elements: number): Promise<Problem> => loadProblem({ kind: 'matroids', elements, rank: 4 });
const cpuClock = (): number => process.cpuUsage().user + process.cpuUsage().system;

function* measure(prober: Prober, cube: Cube): Task<TimedCube> {
  const before = cpuClock();
  const probe = yield* prober.probe(cube, () => cube.literals.length < LEAF_LEVEL);
  const time = cpuClock() - before;
  const children: TimedCube[] = [];
  for (const child of probe.children) children.push(yield* measure(prober, child));
  return { ...cube, time, children, total: children.reduce((sum, { total }) => sum + total, time) };
}

/** Plays the rounds of `isofree slurm --tasks CORES` on the tree, scaled to this CPU time. */
function wallSeconds(root: TimedCube, cpuSeconds: number, cores: number): number {
  const scale = cpuSeconds / root.total;
  let [open, wall, taskSeconds] = [[root], 0, LEAST_TASK_SECONDS];
  while (open.length > 0) {
    const hands = deal(splitLargest(open, cores), cores);
    open = [];
    const times = hands.map((hand) => {
      const stack = hand.toReversed();
      let spent = 0;
      while (stack.length > 0 && spent < taskSeconds) {
        const node = stack.pop() as TimedCube;
        const rest = node.time - (taskSeconds - spent) / scale;
        spent = Math.min(taskSeconds, spent + scale * node.time);
        stack.push(...(rest > 0 ? [{ ...node, time: rest }] : node.children.toReversed()));
      }
      open.push(...stack);
      return spent;
    });
    wall += ROUND_SECONDS + Math.max(...times);
    const used = times.reduce((sum, time) => sum + time);
    taskSeconds = Math.max(LEAST_TASK_SECONDS, nextTaskSeconds({ tasks: cores, taskSeconds }, used));
  }
  return wall;
}

/** One split for each task. The real planner makes more, but they would use up this small tree. */
function splitLargest(nodes: readonly TimedCube[], splits: number): TimedCube[] {
  const levels = new Levels(({ literals }: TimedCube) => literals.length, nodes);
  const split: TimedCube[] = [];
  while (split.length < splits && levels.size > 0) {
    const [node] = levels.take(1);
    split.push({ ...node, children: [] });
    for (const child of node.children) levels.add(child);
  }
  return [...split, ...levels.all()];
}

const { count, cpuSeconds, cubes } = await runTask(estimate(await rankFour(10), { seconds }));
const smaller = await rankFour(9);
const tree = await runTask(measure(new Prober(smaller), wholeCases(smaller)[0]));

const note = `${cubes} cubes sampled in ${seconds} s on ${cpus()[0].model}, Node ${process.versions.node}`;
const row = (
  quantity: string,
  { value, low, high }: Interval,
  convert = (each: number) => each,
  known: number | '' = '',
): (string | number)[] => [quantity, ...[value, low, high].map((each) => Number(convert(each).toPrecision(3))), known];
const table = stringify([
  ['quantity', 'estimate', 'low', 'high', 'known', 'note'],
  [...row('matroids', count, undefined, KNOWN), note],
  [...row('cpu hours', cpuSeconds, (time) => time / 3600), ''],
  ...CORES.flatMap((cores) => [
    [
      ...row(`wall minutes on ${cores} cores`, cpuSeconds, (time) => wallSeconds(tree, time, cores) / 60),
      'modelled rounds',
    ],
    [...row(`least wall minutes on ${cores} cores`, cpuSeconds, (time) => time / cores / 60), 'no core idle'],
  ]),
]);
writeFileSync(new URL('../../results/rank-4-on-10-estimate.csv', import.meta.url), table);
process.stdout.write(table);

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '../../../formats/input-error.js';
import type { Problem } from '../../../objects/problem.js';
import type { Cube } from '../../../search/cube.js';
import { answerOf, runJob } from '../../../search/job.js';
import { Levels } from '../../../search/sampling/levels.js';
import { Signals } from '../../../search/signals.js';
import { Threads } from '../../../search/threads.js';
import { NODE_HOST } from '../../host.js';
import { codeOf, namesIn, uniqueName, unlessMissing } from '../files.js';
import { ResultTree, type Survey } from '../result-tree.js';
import type { RunDirectory } from '../run-directory.js';
import { HARD_CUBE_FACTOR, RunStore } from '../run-store.js';
import { StoredRun } from '../stored-run.js';

/** Before a round, the largest cubes are split this many times for each task, so that all tasks get work. */
const SPLITS_PER_TASK = 32;
const MOST_SPLIT_SECONDS = 10;
/** A round lasts as long as its slowest task. Short rounds deal the work out again sooner, and queue more often. */
const LEAST_TASK_SECONDS = 60;
const MOST_TASK_SECONDS = 3600;
/** Tasks can all be cancelled or preempted once; twice in a row, something is wrong. */
const MOST_IDLE_ROUNDS = 2;

export interface RoundOptions {
  readonly tasks: number;
  /** By default it follows how busy the last round was. */
  readonly taskSeconds?: number;
  readonly warn: (message: string) => void;
}

/** One job array. Its files only say who tries which cubes: no result depends on them. */
export interface Round {
  readonly number: number;
  readonly tasks: number;
  readonly cubes: number;
  readonly taskSeconds: number;
  /** What the run had used before this round. */
  readonly cpuSeconds: number;
  /** How many rounds in a row before it stored nothing. */
  readonly idleRounds: number;
  /** Some cubes are open because of damage, and the results below them may be in any journal. */
  readonly repairs: boolean;
}

const whole = z.int().min(0);
const roundSchema: z.ZodType<Round> = z.object({
  number: whole,
  tasks: whole,
  cubes: whole,
  taskSeconds: z.number().positive(),
  cpuSeconds: z.number(),
  idleRounds: whole,
  repairs: z.boolean(),
});

export function roundPath(run: RunDirectory, round: number, name = ''): string {
  return run.path('slurm', String(round), name);
}

export function readRound(run: RunDirectory, number: number): Round {
  return readJson(roundPath(run, number, 'round.json'), roundSchema);
}

/** Deals the open cubes out to the tasks of a new round. Undefined if the run is finished. */
export async function planRound(
  run: RunDirectory,
  problem: Problem,
  options: RoundOptions,
  last?: Round,
): Promise<Round | undefined> {
  const before = await takeStock(run);
  if (before.finished) return undefined;
  const gained = before.cpuSeconds - (last?.cpuSeconds ?? 0);
  const idleRounds = last === undefined || before.cpuSeconds > last.cpuSeconds ? 0 : last.idleRounds + 1;
  if (last !== undefined && idleRounds >= MOST_IDLE_ROUNDS) {
    throw new Error(
      `the last ${idleRounds} rounds stored no result, so the run is incomplete: see the logs in ${roundPath(run, last.number)}`,
    );
  }
  const hard = Math.max(...problem.cases.map(({ leastSeconds = 0 }) => leastSeconds));
  const splitting = hard === 0 && before.damaged === 0 && idleRounds === 0;
  if (splitting) await splitLargest(run, problem, before.open, options);
  const { open, finished, damaged, cpuSeconds } = splitting ? await takeStock(run) : before;
  if (finished) return undefined;

  const tasks = Math.min(options.tasks, open.length);
  const least = Math.max(LEAST_TASK_SECONDS, HARD_CUBE_FACTOR * hard);
  const taskSeconds = options.taskSeconds ?? Math.max(least, last === undefined ? 0 : nextTaskSeconds(last, gained));
  const number = claimRound(run);
  for (const [task, cubes] of deal(open, tasks).entries()) {
    writeFileSync(roundPath(run, number, `${task}.json`), JSON.stringify(cubes));
  }
  const round = { number, tasks, cubes: open.length, taskSeconds, cpuSeconds, idleRounds, repairs: damaged > 0 };
  writeFileSync(roundPath(run, number, 'round.json'), JSON.stringify(round));
  return round;
}

/** Searches a task's cubes until they are done or its time is up. A requeued task goes on from its own results. */
export async function workOnTask(
  run: RunDirectory,
  problem: Problem,
  round: Round,
  task: number,
  { jobs, signal, warn }: { jobs: number; signal: AbortSignal; warn: (message: string) => void },
): Promise<void> {
  const literals = z.array(z.int().refine((literal) => literal !== 0 && Math.abs(literal) <= problem.variables));
  const cube = z.object({ caseIndex: whole.lt(problem.cases.length), literals });
  const roots = readJson(roundPath(run, round.number, `${task}.json`), z.array(cube));
  const label = `round${round.number}-task${task}-`;
  const store = StoredRun.resuming(run, { label, labelOnly: !round.repairs, warn });
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), 1e3 * round.taskSeconds);
  signal.addEventListener('abort', () => stop.abort(signal.reason));
  const question = { asks: 'count', roots, limit: run.plan.limit, store, jobs, signal: stop.signal } as const;
  try {
    signal.throwIfAborted();
    await answerOf(runJob({ spec: run.spec, problem }, question, NODE_HOST));
  } catch (error) {
    if (signal.aborted || error !== stop.signal.reason) throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** Each task gets some of the largest cubes, and starts with them, so that they are split before its time is up. */
function deal<T extends Cube>(cubes: readonly T[], tasks: number): T[][] {
  const hands: T[][] = Array.from({ length: tasks }, () => []);
  const largestFirst = cubes.toSorted((first, second) => first.literals.length - second.literals.length);
  for (const [place, cube] of largestFirst.entries()) hands[place % tasks].push(cube);
  return hands;
}

function nextTaskSeconds({ tasks, taskSeconds }: Pick<Round, 'tasks' | 'taskSeconds'>, cpuSeconds: number): number {
  const busy = cpuSeconds >= 0.75 * tasks * taskSeconds;
  return Math.min(MOST_TASK_SECONDS, busy ? 2 * taskSeconds : taskSeconds / 2);
}

/** Reads the objects and parts only when nothing else is left, since that can take long. */
async function takeStock(run: RunDirectory): Promise<Survey & { cpuSeconds: number }> {
  // A change to a directory makes an NFS client drop its cached listing.
  const nudge = run.path('results', uniqueName());
  mkdirSync(nudge, { recursive: true });
  rmSync(nudge, { recursive: true });
  const tree = await ResultTree.read(run);
  const quick = tree.survey(false);
  return { ...(quick.finished ? tree.survey(true) : quick), cpuSeconds: tree.cpuSeconds };
}

async function splitLargest(
  run: RunDirectory,
  problem: Problem,
  cubes: readonly Cube[],
  { tasks, warn }: RoundOptions,
): Promise<void> {
  const open = new Levels((cube: Cube) => cube.literals.length, cubes);
  const signals = new Signals();
  const store = await RunStore.open(run, problem, { cubeSeconds: 0, warn });
  const timer = setTimeout(() => signals.stop(), 1e3 * MOST_SPLIT_SECONDS);
  let failure: unknown;
  try {
    const runner = store.around(new Threads(problem, NODE_HOST, signals));
    for (let splits = 0; splits < SPLITS_PER_TASK * tasks && open.size > 0 && !signals.stopped; splits++) {
      const [cube] = open.take(1);
      const { children } = await runner.run({ cube, keepObjects: false, limit: Number.POSITIVE_INFINITY, seconds: 0 });
      for (const child of children) open.add(child);
    }
  } catch (error) {
    failure = error;
    throw error;
  } finally {
    clearTimeout(timer);
    await store.close(failure);
  }
}

function claimRound(run: RunDirectory): number {
  mkdirSync(run.path('slurm'), { recursive: true });
  const taken = namesIn(run.path('slurm')).filter((name) => /^\d+$/.test(name));
  for (let number = Math.max(0, ...taken.map(Number)) + 1; ; number++) {
    try {
      mkdirSync(roundPath(run, number));
      return number;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

function readJson<T>(path: string, schema: z.ZodType<T>): T {
  const text = unlessMissing(() => readFileSync(path, 'utf8'));
  if (text === undefined) throw new InputError(`${path} is missing`);
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new InputError(`${path} is damaged: \`isofree slurm\` plans a new round`);
  }
}

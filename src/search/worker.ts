import { workerData } from 'piscina';
import type { Spec } from '../objects/problem.js';
import { BAD_INPUT, type CubeResult, type CubeTask } from './cube.js';
import { CubeSolver } from './cube-solver.js';
import { loadProblem } from './registry.js';
import { Signals } from './signals.js';
import { Turns } from './turns.js';

export interface WorkerSetup {
  readonly spec: Spec;
  readonly signalMemory: SharedArrayBuffer;
  readonly turnMemory?: SharedArrayBuffer;
}

const setup: WorkerSetup = workerData;
const turns = setup.turnMemory && new Turns(setup.turnMemory);
let cubeSolver: CubeSolver | undefined;

export default function runTask(task: CubeTask): Promise<CubeResult> {
  return runToEnd(task).catch((error) => {
    throw error?.name === 'InputError' ? new Error(error.message, { cause: BAD_INPUT }) : error;
  });
}

async function runToEnd(task: CubeTask): Promise<CubeResult> {
  cubeSolver ??= new CubeSolver(await loadProblem(setup.spec), new Signals(setup.signalMemory), turns);
  const run = cubeSolver.run(task, Number.POSITIVE_INFINITY);
  for (;;) {
    const step = run.next();
    if (step.done) return step.value;
  }
}

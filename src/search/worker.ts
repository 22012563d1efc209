import { workerData } from 'piscina';
import type { Spec } from '../objects/problem.js';
import type { CubeResult, CubeTask } from './cube.js';
import { CubeSolver } from './cube-solver.js';
import { loadProblem } from './registry.js';
import { Signals } from './signals.js';

export interface WorkerSetup {
  readonly spec: Spec;
  readonly signalMemory: SharedArrayBuffer;
}

const setup: WorkerSetup = workerData;
let cubeSolver: CubeSolver | undefined;

export default async function runTask(task: CubeTask): Promise<CubeResult> {
  cubeSolver ??= new CubeSolver(await loadProblem(setup.spec), new Signals(setup.signalMemory));
  const run = cubeSolver.run(task, Number.POSITIVE_INFINITY);
  for (;;) {
    const step = run.next();
    if (step.done) return step.value;
  }
}

import type { CubeResult, CubeTask } from './cube.js';
import { CubeSolver } from './cube-solver.js';
import type { Host, WorkerSetup } from './host.js';
import { loadProblem } from './registry.js';
import { Signals } from './signals.js';
import { Turns } from './turns.js';

/** What a worker does with each task. It builds the problem at the first, so that a refusal has a task to fail. */
export function serveCubes(setup: WorkerSetup, host: Host): (task: CubeTask) => Promise<CubeResult> {
  const turns = setup.turnMemory && new Turns(host.clock, setup.turnMemory);
  let solver: CubeSolver | undefined;
  return async (task) => {
    solver ??= new CubeSolver(await loadProblem(setup.spec, host), host, new Signals(setup.signalMemory), turns);
    return solver.run(task, Number.POSITIVE_INFINITY);
  };
}

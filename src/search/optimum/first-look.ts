import type { Task } from '../../basics/task.js';
import { atStage, type OptimisedProblem } from '../../objects/objective.js';
import { createEnumerator } from '../cube-solver.js';

/** In calls of the enumerator, so that no clock has a say. It is about a tenth of a second. */
const STEPS = 150;

export interface Look {
  /** The best score that it met. */
  readonly reached?: number;
  /** Whether it searched to the end. */
  readonly complete: boolean;
}

/** A short search for good objects, in any order. It settles a small problem, and gives a large one its first bound. */
export function* firstLook(whole: OptimisedProblem, most: number): Task<Look> {
  const problem = atStage(whole, { most });
  const free = { ...problem.cases[0], patience: 0, splitByActivity: problem.objectVariables };
  let reached: number | undefined;
  const { enumerator, bound } = createEnumerator(problem, free, {
    model() {
      reached = bound?.accept();
      return '';
    },
    handOn: () => '',
  });
  enumerator.start(new Int32Array(0));
  for (let step = 0; step < STEPS; step++) {
    if (!enumerator.advance()) return { reached, complete: true };
    yield;
  }
  return { reached, complete: false };
}

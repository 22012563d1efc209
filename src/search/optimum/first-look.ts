import { uniformRandom } from '../../basics/random.js';
import type { Task } from '../../basics/task.js';
import { atStage, type OptimisedProblem } from '../../objects/objective.js';
import { variableOf } from '../../sat/literal.js';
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
  const problem = atStage(whole, { least: whole.objective.leastScore, most, anyLabelling: true });
  const free = { ...problem.cases[0], patience: 0, splitByActivity: problem.objectVariables };
  let reached: number | undefined;
  const { solver, enumerator, bound } = createEnumerator(problem, free, {
    model() {
      reached = bound?.accept();
      return '';
    },
    handOn: () => '',
  });
  // A greedy start in a shuffled order. In the variables' own order, a graph would begin as a star.
  const random = uniformRandom(0);
  for (const literal of whole.objective.terms.literals) {
    solver.phases[variableOf(literal)] = literal & 1;
    solver.activity.bump(variableOf(literal), random());
  }
  enumerator.start(new Int32Array(0));
  for (let step = 0; step < STEPS; step++) {
    if (!enumerator.advance()) return { reached, complete: true };
    yield;
  }
  return { reached, complete: false };
}

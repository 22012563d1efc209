import { loadFamily } from '../objects/families.js';
import { atStage, isOptimised, type Stage } from '../objects/objective.js';
import type { Encoding, Problem, Spec } from '../objects/problem.js';

/** A user's problem stands on one of the other families, so it cannot be in their table. */
export async function loadProblem(spec: Spec): Promise<Problem> {
  const family = spec.kind === 'module' ? import('../objects/module/problem.js') : loadFamily(spec, 'problem');
  const problem = await (await family).createProblem(spec);
  return spec.stage !== undefined && isOptimised(problem) ? atStage(problem, spec.stage as Stage) : problem;
}

/** One after the other, since a user's module may not expect to be run twice at once. */
export async function loadProblems(specs: readonly Spec[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const spec of specs) problems.push(await loadProblem(spec));
  return problems;
}

export async function loadEncoding(spec: Spec): Promise<Encoding> {
  const family = spec.kind === 'module' ? import('../objects/module/encoding.js') : loadFamily(spec, 'encoding');
  return (await family).createEncoding(spec);
}

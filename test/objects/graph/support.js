import { claimOf } from '../../../dist/objects/graph/claim.js';
import { createProblem } from '../../../dist/objects/graph/problem.js';
import { Enumerator } from '../../../dist/sat/enumerator.js';
import { positive } from '../../../dist/sat/literal.js';
import { Solver } from '../../../dist/sat/solver.js';
import { searchOf } from '../../support/engine.js';
import { shuffled } from '../../support/random.js';
import { sampleConstraints } from './definitions.js';

export async function listGraphs(fields, options = { jobs: 1 }) {
  const spec = { kind: 'graphs', ...fields };
  const problem = createProblem(spec);
  const graphs = [];
  for await (const { count, objectAt } of searchOf(problem, { spec, ...options })) {
    for (let i = 0; i < count; i++) {
      const values = objectAt(i);
      graphs.push(problem.decode(values));
    }
  }
  return graphs;
}

/** The models on the first `pairs` variables, each as the number with those bits, in increasing order. */
export function labelledModels(variables, pairs, install) {
  const solver = new Solver(variables);
  install(solver);
  const models = [];
  const branching = Int32Array.from({ length: pairs }, (_, i) => positive(i + 1));
  const model = () => {
    models.push(branching.reduce((bits, literal, i) => bits | (Number(solver.isTrue(literal)) << i), 0));
    return '';
  };
  const enumerator = new Enumerator(solver, { objectVariables: pairs, branching, patience: Infinity }, { model });
  enumerator.start(new Int32Array(0));
  while (enumerator.advance());
  return models.sort((a, b) => a - b);
}

/** Constraints that are not refused together. */
export function randomCombination(random, vertices, size) {
  const constraints = Object.assign({}, ...shuffled(sampleConstraints(random, vertices), random).slice(0, size));
  try {
    claimOf({ vertices, ...constraints });
    return constraints;
  } catch (error) {
    if (!/contradicts/.test(error.message)) throw error;
    return randomCombination(random, vertices, size);
  }
}

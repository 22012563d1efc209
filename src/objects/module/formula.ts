import { FormulaBuilder } from '../../encode/formula-builder.js';
import type { Counter, UserFormula } from '../user-formula.js';
import type { Constraints } from './user-problem.js';

class CounterRecorder extends FormulaBuilder {
  readonly counters: Counter[] = [];
  readonly networks: Counter[] = [];

  override count(inputs: readonly number[], height: number): number[] {
    if (height > 0) this.counters.push({ first: this.variables + 1, height, inputs });
    return super.count(inputs, height);
  }

  override sort(inputs: readonly number[], height: number): number[] {
    this.networks.push({ first: this.variables + 1, height, inputs });
    return super.sort(inputs, height);
  }
}

/** The counters' variables come after all that the user has seen. */
export function formulaOf(constraints: Constraints, withEvidence = false): UserFormula {
  const { variables, clauses, cardinalities, gates, indexed = [], smallSets, objective } = constraints;
  const literals = clauses.slice();
  const builder = new CounterRecorder(variables, (clause) => {
    for (const literal of clause) literals.push(literal);
    literals.push(0);
  });
  for (const { output, inputs } of gates) {
    for (const input of inputs) builder.addClause([-output, input]);
    builder.addClause([output, ...inputs.map((input) => -input)]);
  }
  for (const { least, most, literals: counted } of cardinalities) builder.between(counted, least, most);
  const { counters, networks } = builder;
  return {
    variables: builder.variables,
    literals,
    ...(smallSets && { smallSets: true }),
    ...(withEvidence && { symmetry: { indexed, gates, counters, ...(networks.length > 0 && { networks }) } }),
    ...(objective && {
      objective: { sense: objective.sense, literals: objective.literals, weights: objective.weights },
    }),
  };
}

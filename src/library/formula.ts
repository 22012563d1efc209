import { FormulaBuilder } from '../encode/formula-builder.js';
import type { Constraints } from './description.js';

/** Clauses of signed literals, each ended by 0. */
export interface Formula {
  readonly variables: number;
  readonly literals: readonly number[];
}

/** The counters' variables come after all that the user has seen. */
export function formulaOf({ variables, clauses, cardinalities, gates }: Constraints): Formula {
  const literals = clauses.slice();
  const builder = new FormulaBuilder(variables, (clause) => {
    for (const literal of clause) literals.push(literal);
    literals.push(0);
  });
  for (const { output, inputs } of gates) {
    for (const input of inputs) builder.addClause([-output, input]);
    builder.addClause([output, ...inputs.map((input) => -input)]);
  }
  for (const { least, most, literals: counted } of cardinalities) builder.between(counted, least, most);
  return { variables: builder.variables, literals };
}

export function* clausesIn(literals: readonly number[]): Generator<number[]> {
  for (let start = 0, end = 0; start < literals.length; start = end + 1) {
    end = literals.indexOf(0, start);
    yield literals.slice(start, end);
  }
}

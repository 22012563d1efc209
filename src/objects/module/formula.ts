import { FormulaBuilder } from '../../encode/formula-builder.js';
import type { UserFormula } from '../user-formula.js';
import type { Constraints } from './description.js';

/** The counters' variables come after all that the user has seen. */
export function formulaOf({ variables, clauses, cardinalities, gates }: Constraints): UserFormula {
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

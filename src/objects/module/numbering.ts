import type { Constraints, Formulation } from './user-problem.js';

/** A problem's constraints on the variables of its formula, which start with those that it shares with the family. */
export interface Numbered {
  readonly constraints: Constraints;
  readonly shared: number;
  /** For a literal as the user sees it. */
  literalOf(signed: number): number;
}

/** A user gets a new variable for a small set when they ask for it. In the formula it is the family's own. */
export function numbered({ objectVariables, constraints }: Formulation): Numbered {
  const { smallSets, clauses, cardinalities, gates, indexed, order, objective } = constraints;
  if (smallSets === undefined) return { constraints, shared: objectVariables, literalOf: (signed) => signed };
  const aliases = new Map(smallSets.aliases);
  let variables = smallSets.count;
  const numbers = Int32Array.from({ length: constraints.variables + 1 }, (_, own) =>
    own <= objectVariables ? own : (aliases.get(own) ?? ++variables),
  );
  const literalOf = (signed: number): number => (signed < 0 ? -numbers[-signed] : numbers[signed]);
  return {
    constraints: {
      variables,
      smallSets,
      clauses: clauses.map(literalOf),
      cardinalities: cardinalities.map((each) => ({ ...each, literals: each.literals.map(literalOf) })),
      gates: gates.map(({ output, inputs }) => ({ output: literalOf(output), inputs: inputs.map(literalOf) })),
      indexed: indexed?.map((each) => ({ ...each, variables: each.variables.map(literalOf) })),
      order: order?.map(literalOf),
      objective: objective && { ...objective, literals: objective.literals.map(literalOf) },
    },
    shared: smallSets.count,
    literalOf,
  };
}

import { elementsOf } from '../../basics/bit-sets.js';
import type { Encoding } from '../problem.js';
import { addUnseparated } from './classes.js';
import { clauseBound, MatroidFormula } from './formula.js';
import { claimOf, type MatroidSpec } from './spec.js';

export function createEncoding(spec: MatroidSpec): Encoding {
  const claim = claimOf(spec);
  const { elements, rank, connected } = claim;
  const axioms = spec.encoding ?? 'local';
  const formula = new MatroidFormula(claim, axioms);
  const { sets, variables, objectVariables } = formula;
  const { kind, formula: usersFormula, ...parameters } = claim;
  // One side of each separation: the one without the last element.
  const sides = connected && elements > 1 ? 2 ** (elements - 1) - 1 : 0;
  return {
    variables,
    clauseBound: clauseBound(claim, axioms) + sides * (rank + 1),
    *comments() {
      yield `The models are the labelled ${kind} with ${JSON.stringify(parameters)}, by the ${axioms} axioms.`;
      for (let variable = 1; variable <= sets.count; variable++) {
        const meaning = variable <= objectVariables ? 'a basis' : 'independent';
        yield `${variable}: {${elementsOf(sets.sets[variable]).join(',')}} is ${meaning}`;
      }
      if (usersFormula && variables > sets.count) {
        yield `${sets.count + 1} to ${variables}: the given formula's variables from ${objectVariables + 1} on`;
      }
    },
    addClauses(sink) {
      formula.addClauses(sink);
      for (let side = 1; side <= sides; side++) {
        for (let meeting = 0; meeting <= rank; meeting++) addUnseparated(sink, sets, side, meeting);
      }
    },
    implies: (rule) => rule !== 'lex',
  };
}

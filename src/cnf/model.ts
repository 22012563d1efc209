import type { Cnf } from '../formats/cnf.js';
import type { Wcnf } from '../formats/wcnf.js';
import { positive, TRUE } from '../sat/literal.js';
import type { Solver } from '../sat/solver.js';

/** By variable, from 1: 1 for true and 0 for false. */
export type Model = Uint8Array;

/** The values on the solver's trail, of the variables up to `last`. */
export function modelOf({ trail: { values } }: Solver, last: number): Model {
  const model = new Uint8Array(last + 1);
  for (let variable = 1; variable <= last; variable++) model[variable] = values[positive(variable)] === TRUE ? 1 : 0;
  return model;
}

/** Throws if a hard clause is false. Returns the weight of the false soft ones. */
export function checkedCost({ literals, softs = [] }: Cnf & Partial<Wcnf>, model: Model): bigint {
  let cost = 0n;
  let satisfied = false;
  for (let at = 0, clause = 1, soft = 0; at < literals.length; at++) {
    const literal = literals[at];
    if (literal !== 0) {
      satisfied ||= literal > 0 ? model[literal] === 1 : model[-literal] === 0;
      continue;
    }
    if (!satisfied) {
      while (soft < softs.length && softs[soft].number < clause) soft++;
      if (softs[soft]?.number !== clause) {
        throw new Error(`internal error: the model found does not satisfy clause ${clause}; please report this`);
      }
      cost += softs[soft].weight;
    }
    satisfied = false;
    clause++;
  }
  return cost;
}

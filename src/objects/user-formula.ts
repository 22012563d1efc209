import type { ClauseSink } from '../encode/clause-sink.js';
import { InputError, requireInteger } from '../formats/input-error.js';
import { fromDimacs, type Literal } from '../sat/literal.js';
import type { Spec } from './problem.js';

/** A user's clauses of signed literals, each ended by 0. The first variables are the family's object variables. */
export interface UserFormula {
  readonly variables: number;
  readonly literals: readonly number[];
}

export function checkedFormula({ variables, literals }: UserFormula): UserFormula {
  requireInteger("the formula's number of variables", variables, 0, 2 ** 30);
  if (literals.some((literal) => !Number.isInteger(literal) || Math.abs(literal) > variables)) {
    throw new InputError(`the formula has a literal beyond its ${variables} variables`);
  }
  if (literals.length > 0 && literals.at(-1) !== 0) throw new InputError("the formula's last clause has no closing 0");
  return { variables, literals };
}

export function* clausesIn(literals: readonly number[]): Generator<number[]> {
  for (let start = 0, end = 0; start < literals.length; start = end + 1) {
    end = literals.indexOf(0, start);
    yield literals.slice(start, end);
  }
}

/** The formula's auxiliary variables move up by `shift`, past those of the family. */
export function addUserFormula(sink: ClauseSink, formula: UserFormula, objectVariables: number, shift: number): void {
  let clause: Literal[] = [];
  let index = 0;
  for (const signed of formula.literals) {
    if (signed !== 0) {
      clause.push(fromDimacs(signed) + (Math.abs(signed) > objectVariables ? 2 * shift : 0));
    } else {
      sink.addClause(clause, `formula ${index++}`);
      clause = [];
    }
  }
}

/** What a problem says where the symmetry of its user's formula has not been proved. */
export function symmetryWarnings(spec: Spec): string[] {
  if (spec.formula === undefined || spec.provedSymmetric === true) return [];
  return ['the formula is assumed to be symmetric; if a relabelling of a model is no model, objects may be missing'];
}

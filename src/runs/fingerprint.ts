import { orderDigest } from '../formats/manifest.js';
import type { Case, Problem } from '../objects/problem.js';
import { IntVector } from '../sat/int-vector.js';
import { type Literal, NO_LITERAL, toDimacs } from '../sat/literal.js';
import { Solver } from '../sat/solver.js';
import { checksum } from './files.js';

/** All that gives a stored cube its meaning. Results may be mixed only if this is the same. */
export interface Fingerprint {
  readonly claim: unknown;
  readonly variables: readonly number[];
  readonly cases: readonly unknown[];
  readonly orders: readonly string[];
  readonly clauses: readonly string[];
}

export function fingerprintOf(problem: Problem): Fingerprint {
  const { claim, variables, objectVariables, cases } = problem;
  return {
    claim,
    variables: [objectVariables, variables],
    cases: cases.map(({ name, parameters }) => ({ name, parameters })),
    orders: cases.map(({ order }) => orderDigest(Array.from(order, toDimacs))),
    clauses: cases.map((each) => clauseDigest(problem, each)),
  };
}

/** The name of the first field that differs. */
export function differenceOf(stored: Fingerprint, present: Fingerprint): string | undefined {
  const fields = Object.keys(present) as (keyof Fingerprint)[];
  return fields.find((field) => JSON.stringify(stored[field]) !== JSON.stringify(present[field]));
}

class ClauseRecorder extends Solver {
  readonly literals = new IntVector();

  override addClause(literals: ArrayLike<Literal>): void {
    for (let i = 0; i < literals.length; i++) this.literals.push(literals[i]);
    this.literals.push(NO_LITERAL);
  }
}

/** Covers the first premises, and the branching, which sets the order of the output. */
function clauseDigest(problem: Problem, problemCase: Case): string {
  const recorder = new ClauseRecorder(problem.variables);
  problemCase.install(recorder);
  const lists = [recorder.literals.view(), problemCase.branching ?? problemCase.order];
  return checksum(...lists.map((list) => new Uint8Array(list.buffer, list.byteOffset, list.byteLength)));
}

import { isDeepStrictEqual } from 'node:util';
import { type Claim, orderDigest } from '../formats/manifest.js';
import type { Case, Problem } from '../objects/problem.js';
import { IntVector } from '../sat/int-vector.js';
import { type Literal, NO_LITERAL, toDimacs } from '../sat/literal.js';
import { Solver } from '../sat/solver.js';
import { checksum } from './files.js';

/**
 * A stored result says which objects of the claim are greatest along their case's order, within one cube. That is true
 * whichever clauses, auxiliary variables and propagators found it, so results may be mixed wherever this is the same.
 */
interface Meaning {
  readonly claim: Claim;
  readonly variables: readonly [objectVariables: number, ...rest: number[]];
  readonly cases: readonly unknown[];
  readonly orders: readonly string[];
}

/** Version 1 of the format also has the number of all variables, and the clauses. Only its first reader compares them. */
export type Fingerprint = Meaning & { readonly clauses: readonly string[] };

function meaningOf({ claim, objectVariables, cases }: Problem): Meaning {
  return {
    claim,
    variables: [objectVariables],
    cases: cases.map(({ name, parameters }) => ({ name, parameters })),
    orders: cases.map(({ order }) => orderDigest(Array.from(order, toDimacs))),
  };
}

export function fingerprintOf(problem: Problem): Fingerprint {
  const clauses = problem.cases.map((each) => clauseDigest(problem, each));
  return { ...meaningOf(problem), variables: [problem.objectVariables, problem.variables], clauses };
}

/** The first field of the meaning that differs. */
export function differenceOf(stored: Fingerprint, problem: Problem): string | undefined {
  const then: Record<string, unknown> = { ...stored, variables: [stored.variables[0]] };
  return Object.entries(meaningOf(problem)).find(([field, now]) => !isSameJson(then[field], now))?.[0];
}

/** In any order of the fields. */
export function isSameJson(first: unknown, second: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(first)), JSON.parse(JSON.stringify(second)));
}

class ClauseRecorder extends Solver {
  readonly literals = new IntVector();

  override addClause(literals: ArrayLike<Literal>): void {
    for (let i = 0; i < literals.length; i++) this.literals.push(literals[i]);
    this.literals.push(NO_LITERAL);
  }
}

function clauseDigest(problem: Problem, problemCase: Case): string {
  const recorder = new ClauseRecorder(problem.variables);
  problemCase.install(recorder);
  const lists = [recorder.literals.view(), problemCase.branching ?? problemCase.order];
  return checksum(...lists.map((list) => new Uint8Array(list.buffer, list.byteOffset, list.byteLength)));
}

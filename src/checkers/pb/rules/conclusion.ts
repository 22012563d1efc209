// The end of a proof, which says what it has shown.
import { quoted } from '../../../formats/input-error.js';
import { reject } from '../../../verify/rejection.js';
import type { Integer } from '../constraints/integer.js';
import type { Objective } from '../constraints/objective.js';
import { FIRST_REF } from '../database/store.js';
import { NotRead, type ProofReader, type Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { readContradictionHint } from './implication.js';
import { objectiveValue, type Solutions, satisfies } from './solutions.js';

/** The bounds are on the least value of the objective. An undefined one is infinite. */
export type Conclusion =
  | { readonly kind: 'NONE' | 'SAT' | 'UNSAT' }
  | { readonly kind: 'BOUNDS'; readonly lower: Integer | undefined; readonly upper: Integer | undefined };

/** From after the word `output` to the end of the file. `original` is the formula's objective. */
export function* readFooter(
  context: Context,
  solutions: Solutions,
  original: Objective | undefined,
): Reading<Conclusion> {
  const { input } = context;
  readOutput(context);
  yield* input.endStatement();
  input.requireWord('conclusion');
  const conclusion = readConclusion(context, solutions, original);
  yield* input.endStatement();
  for (const word of ['end', 'pseudo-Boolean', 'proof']) input.requireWord(word);
  yield* input.endStatement();
  return input.is('end') ? conclusion : input.expected('nothing after the end of the proof');
}

/** An implicit output is the core as it stands, so there is no formula to compare. */
function readOutput({ input, objective, areDeletionsChecked }: Context): void {
  if (input.skipWord('NONE')) return;
  const guarantee = knownWord(input, 'output', ['DERIVABLE', 'EQUISATISFIABLE', 'EQUIOPTIMAL']);
  knownWord(input, 'output type', ['IMPLICIT']);
  if (guarantee === 'DERIVABLE') return;
  if ((guarantee === 'EQUIOPTIMAL') !== (objective !== undefined))
    reject(`${guarantee} does not suit a formula ${objective ? 'with' : 'without'} an objective`);
  if (!areDeletionsChecked) reject('this output needs every deletion from the core to be checked');
}

function knownWord<Word extends string>(input: ProofReader, noun: string, known: readonly Word[]): Word {
  const word = input.word() || input.expected(`the ${noun}`);
  input.advance();
  if (input.is('end')) input.expected('the rest of the statement');
  if (!known.includes(word as Word)) throw new NotRead(`verify does not know the ${noun} ${quoted(word)}`);
  return word as Word;
}

function readConclusion(context: Context, solutions: Solutions, original: Objective | undefined): Conclusion {
  const { input } = context;
  const kind = knownWord(input, 'conclusion', ['NONE', 'SAT', 'UNSAT', 'BOUNDS']);
  if (kind === 'NONE') return { kind };
  if (kind === 'BOUNDS') return readBounds(context, solutions, original ?? context.requireObjective());
  if (original) reject(`a formula with an objective needs the conclusion BOUNDS, not ${kind}`);
  if (kind === 'UNSAT') readRefutation(context, solutions);
  else if (input.skip(':')) readSolution(context);
  else if (solutions.bestOfFormula === undefined) reject('no solution of the formula is logged');
  return { kind };
}

function readBounds(context: Context, solutions: Solutions, original: Objective): Conclusion {
  const { input } = context;
  const lower = input.skipWord('INF') ? undefined : input.integer();
  if (lower === undefined) readRefutation(context, solutions);
  else readLowerBound(context, solutions, lower);
  if (input.skipWord('INF')) return { kind: 'BOUNDS', lower, upper: undefined };
  const upper = input.integer();
  if (lower === undefined || lower > upper) reject('the lower bound is above the upper bound');
  const reached = input.skip(':') ? objectiveValue(original, readSolution(context)) : solutions.bestOfFormula;
  if (reached === undefined) reject('no solution of the formula is logged');
  return reached === upper
    ? { kind: 'BOUNDS', lower, upper }
    : reject(`the solution's value is ${reached}, not ${upper}`);
}

function readRefutation(context: Context, { best }: Solutions): void {
  if (best !== undefined) reject('a contradiction refutes nothing once a solution or its value is logged');
  if (!readContradictionHint(context) && !context.prover.hasContradiction()) reject('no constraint is a contradiction');
}

function readLowerBound(context: Context, { best }: Solutions, lower: Integer): void {
  const { input, database, prover } = context;
  if (best !== undefined && lower > best) reject(`the lower bound is above the logged value ${best}`);
  const bound = context.requireObjective().atLeast(lower);
  const source = input.skip(':') ? context.premise() : database.search((ref) => prover.implies(ref, bound));
  const holds = source ? prover.implies(source, bound) : bound.isTrivial();
  if (!holds && !prover.hasContradiction()) reject('no constraint implies the lower bound');
}

/** One of the formula as it was given, whatever the proof has deleted. */
function readSolution({ input, database }: Context): Set<number> {
  const { store, formulaEnd } = database;
  const solution = new Set(input.literals());
  for (const literal of solution) {
    if (solution.has(literal ^ 1)) reject(`the solution gives ${input.vocabulary.nameOf(literal >> 1)} both values`);
  }
  for (let ref = FIRST_REF; ref < formulaEnd; ref = store.after(ref)) {
    if (!satisfies(solution, store, ref)) reject(`the solution does not satisfy constraint ${store.idOf(ref)}`);
  }
  return solution;
}

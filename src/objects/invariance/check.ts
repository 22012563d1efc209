import { FormulaBuilder } from '../../encode/formula-builder.js';
import { InputError } from '../../formats/input-error.js';
import { fromDimacs, type Literal, negate, negative, positive } from '../../sat/literal.js';
import { type Outcome, Solver } from '../../sat/solver.js';
import type { UserFormula } from '../user-formula.js';
import { type Clause, FormulaParts, renamed } from './formula-parts.js';
import { failureOfGuess } from './guess.js';

export interface SymmetryQuestion {
  readonly formula: UserFormula;
  readonly objectVariables: number;
  /** Each is a permutation of the object variables: entry v − 1 is the image of variable v. */
  readonly generators: readonly ArrayLike<number>[];
  /** Symmetric constraints on the variables from 1 to `variables`. Only the objects that meet them count. */
  readonly background?: { readonly variables: number; install(solver: Solver): void };
}

export type SymmetryAnswer =
  | { readonly verdict: 'symmetric' | 'unknown' }
  | {
      readonly verdict: 'asymmetric';
      /** An index into `generators`. */
      readonly generator: number;
      /** Values of the object variables that extend to a model. */
      readonly model: Uint8Array;
      /** Values that do not. Here each variable has the value that its image has in `model`. */
      readonly relabelled: Uint8Array;
    };

/** What the solvers may spend on all generators together. It counts work, not time, so the answer is reproducible. */
const PROPAGATIONS = 4_000_000;
/** A formula with more literals is not tested: that would take longer than many searches, and much memory. */
const MOST_LITERALS = 2_000_000;
/** How many objects are tried for a part whose auxiliary variables were guessed wrongly. */
const TRIALS = 40;
const STEPS = 50;

/** Whether each generator maps the objects that extend to a model to such objects. Both definite answers are proved. */
export function checkSymmetry(question: SymmetryQuestion): SymmetryAnswer {
  const { formula, objectVariables, generators } = question;
  if (formula.literals.length > MOST_LITERALS) return { verdict: 'unknown' };
  const parts = new FormulaParts(Math.max(formula.variables, objectVariables), formula.literals, objectVariables);
  let verdict: 'symmetric' | 'unknown' = 'symmetric';
  for (const [index, generator] of generators.entries()) {
    const images = parts.newImages(generator);
    if (images.length === 0) continue;
    const found = new Comparison(question, parts.parts.flat(), images).run(PROPAGATIONS / generators.length);
    if (found === 'unknown') verdict = found;
    if (typeof found === 'string') continue;
    const relabelled = found.map((_, place) => found[generator[place] - 1]);
    return { verdict: 'asymmetric', generator: index, model: found, relabelled };
  }
  return { verdict };
}

/**
 * Returns whether symmetry is proved, and throws where it is disproved.
 * `describe` says in words that the first object is a model and that the second, its relabelling, is not.
 */
export function provesSymmetry(
  question: SymmetryQuestion,
  describe: (model: Uint8Array, relabelled: Uint8Array) => string,
  advice: string,
): boolean {
  const answer = checkSymmetry(question);
  if (answer.verdict !== 'asymmetric') return answer.verdict === 'symmetric';
  throw new InputError(
    `the formula is not symmetric: ${describe(answer.model, answer.relabelled)}. ` +
      `The search keeps one labelling of each object, so it could miss some${advice}`,
  );
}

/** Looks for an object that satisfies the formula and not its image. */
class Comparison {
  /** Holds the formula, the background, and a guess for the image's auxiliary variables. */
  private readonly proposer: Solver;
  /** Holds the image, to tell whether other values would have done. */
  private readonly judge: Solver;
  /** By part of the image, smallest first: true where the guess fails. */
  private readonly failures: Literal[];

  constructor(
    private readonly question: SymmetryQuestion,
    formula: readonly Clause[],
    images: Clause[][],
  ) {
    const { objectVariables, background } = question;
    const variables = Math.max(question.formula.variables, objectVariables);
    const shift = (background?.variables ?? objectVariables) - objectVariables;
    const clauses: Clause[] = formula.map((clause) => renamed(clause, (v) => (v > objectVariables ? v + shift : v)));
    const builder = new FormulaBuilder(variables + shift, (clause) => clauses.push(clause));
    images.sort((first, second) => first.length - second.length);
    this.failures = images.map((part) => fromDimacs(failureOfGuess(builder, part, objectVariables)));
    this.proposer = solverFor(builder.variables, clauses);
    background?.install(this.proposer);
    this.judge = solverFor(variables, images.flat());
  }

  run(budget: number): Uint8Array | 'symmetric' | 'unknown' {
    let verdict: 'symmetric' | 'unknown' = 'symmetric';
    for (const [index, failure] of this.failures.entries()) {
      if (this.spent() >= budget) return 'unknown';
      // A hard part leaves some of the budget to those after it.
      const limit = index === this.failures.length - 1 ? budget : (this.spent() + budget) / 2;
      const found = this.tryPart(failure, limit);
      if (typeof found !== 'string') return found;
      if (found === 'unknown') verdict = found;
    }
    return verdict;
  }

  private tryPart(failure: Literal, limit: number): Uint8Array | 'symmetric' | 'unknown' {
    const { proposer, judge } = this;
    for (let trial = 0; trial < TRIALS; trial++) {
      const proposal = this.solve(proposer, [failure], limit);
      if (proposal !== 'model') return proposal === 'refuted' ? 'symmetric' : 'unknown';
      const object = Array.from({ length: this.question.objectVariables }, (_, place) =>
        proposer.isTrue(positive(place + 1)) ? positive(place + 1) : negative(place + 1),
      );
      const judgement = this.solve(judge, object, limit);
      if (judgement === 'refuted') return Uint8Array.from(object, (literal) => 1 - (literal & 1));
      if (judgement === 'paused') break;
      proposer.backtrack(0);
      proposer.addClause(object.map(negate));
      // Saved phases would lead to nearly the same object again.
      for (let v = 1; v <= object.length; v++) proposer.phases[v] = Math.imul(v * (v + trial + 1), 0x9e3779b1) >>> 31;
    }
    return 'unknown';
  }

  private solve(solver: Solver, assumptions: readonly Literal[], limit: number): Outcome {
    let outcome: Outcome = solver.assume(assumptions) ? 'paused' : 'refuted';
    while (outcome === 'paused' && this.spent() < limit) outcome = solver.search(STEPS);
    return outcome;
  }

  private spent(): number {
    return this.proposer.statistics.propagations + this.judge.statistics.propagations;
  }
}

function solverFor(variables: number, clauses: readonly Clause[]): Solver {
  const solver = new Solver(variables);
  for (const clause of clauses) solver.addClause(clause.map(fromDimacs));
  return solver;
}

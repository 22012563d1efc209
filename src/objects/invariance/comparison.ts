import { FormulaBuilder } from '../../encode/formula-builder.js';
import { fromDimacs, type Literal, negate, negative, positive } from '../../sat/literal.js';
import { type Outcome, Solver } from '../../sat/solver.js';
import { addUserFormula, type UserFormula } from '../user-formula.js';
import { type Clause, failureOfGuess } from './guess.js';
import type { Setting } from './setting.js';

/** How many objects are tried for a part whose auxiliary variables were guessed wrongly. */
const TRIALS = 40;
const STEPS = 50;

/** Looks for an object that satisfies the formula and not its image. */
export class Comparison {
  /** Holds the formula, the background, and a guess for the image's auxiliary variables. */
  private readonly proposer: Solver;
  /** Holds the image, to tell whether other values would have done. */
  private readonly judge: Solver;
  /** By part of the image: true where the guess fails. */
  private readonly failures: Literal[];

  constructor(
    private readonly question: Pick<Setting, 'objectVariables' | 'background'> & { readonly formula: UserFormula },
    images: readonly Clause[][],
  ) {
    const { formula, objectVariables, background } = question;
    const variables = Math.max(formula.variables, objectVariables);
    const shift = (background?.variables ?? objectVariables) - objectVariables;
    const guesses: Clause[] = [];
    const builder = new FormulaBuilder(variables + shift, (clause) => guesses.push(clause));
    this.failures = images.map((part) => fromDimacs(failureOfGuess(builder, part, objectVariables)));
    this.proposer = solverFor(builder.variables, guesses);
    addUserFormula(this.proposer, formula, objectVariables, shift);
    background?.install(this.proposer);
    this.judge = solverFor(variables, images.flat());
  }

  /** Gives such an object, or else how many parts were proved before the first that was not. */
  run(budget: number): Uint8Array | number {
    let proved = 0;
    for (const [index, failure] of this.failures.entries()) {
      if (this.spent() >= budget) break;
      // A hard part leaves some of the budget to those after it.
      const limit = index === this.failures.length - 1 ? budget : (this.spent() + budget) / 2;
      const found = this.tryPart(failure, limit);
      if (typeof found !== 'string') return found;
      if (found === 'symmetric' && proved === index) proved++;
    }
    return proved;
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

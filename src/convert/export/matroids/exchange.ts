import type { SetVariables } from '../../../verify/families/matroids/set-variables.js';
import type { Clause } from '../constraints.js';
import type { Steps } from '../steps.js';
import { subsets, without } from '../subsets.js';
import { exchangeClause, hereditaryClause } from './axioms.js';

/** Derives exchange between any two sets from the formula's, which is between X + a and X + b + c. */
export class Exchanges {
  constructor(
    private readonly sets: SetVariables,
    private readonly steps: Steps,
  ) {}

  /** For an `exchange` premise. Smaller sets have greater variables. */
  ofIndependentSets(clause: Clause): number {
    const [small, large] = this.negatedIn(clause);
    return this.exchange(small, large);
  }

  /** For a `basis-exchange` premise: it is the exchange between A − x and B. */
  ofBases(clause: Clause): number {
    const bases = this.negatedIn(clause);
    const choices = [bases, bases.toReversed()].flatMap(([A, B]) => without(A, B).map((x) => ({ A, B, x })));
    const { A, B, x } = choices.filter((choice) =>
      exchangeClause(this.sets, without(choice.A, [choice.x]), choice.B)
        .slice(1)
        .every((literal) => clause.includes(literal)),
    )[0];
    return this.steps.rup(clause, [this.hereditary(A, x), this.exchange(without(A, [x]), B)]);
  }

  private negatedIn(clause: Clause): (readonly number[])[] {
    const negative = clause.filter((literal) => literal < 0).sort((a, b) => a - b);
    return negative.map((literal) => this.sets.elementsOf(-literal));
  }

  private hereditary(set: readonly number[], element: number): number {
    return this.steps.idOf(hereditaryClause(this.sets, set, element)) as number;
  }

  private exchange(small: readonly number[], large: readonly number[]): number {
    const { steps } = this;
    const clause = exchangeClause(this.sets, small, large);
    return steps.idOf(clause) ?? steps.keep(clause, steps.rup(clause, this.hintsFor(small, large)));
  }

  /**
   * Let S be X + a, with a outside B, and let no S + b be independent. Then no X + b + c is, by the axiom. So no X + b
   * is, and then X is not, by exchanges in which fewer elements lie outside B.
   */
  private hintsFor(small: readonly number[], large: readonly number[]): number[] {
    const entering = without(large, small);
    if (large.length > small.length + 1) {
      return [this.hereditary(large, entering[0]), this.exchange(small, without(large, [entering[0]]))];
    }
    const [a] = without(small, large);
    const X = without(small, [a]);
    return [
      ...Array.from(subsets(entering, 2), (pair) => this.exchange(small, [...X, ...pair])),
      ...entering.map((b) => this.exchange([...X, b], large)),
      this.exchange(X, large),
      this.hereditary(small, a),
    ];
  }
}

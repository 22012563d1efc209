import { Inequality, ONE } from './inequality.js';
import { type Integer, minus, negative, plus } from './integer.js';
import type { Substitution } from './substitution.js';

/** A function to minimise. Where an inequality stands for a function, it says that the function is at least 0. */
export class Objective {
  /** By variable. None is 0. */
  private readonly weights = new Map<number, Integer>();
  private constant: Integer = 0;

  constructor(terms: Inequality) {
    this.add(terms);
  }

  add({ literals, coefficients, size, degree }: Inequality): void {
    this.constant = minus(this.constant, degree);
    for (let i = 0; i < size; i++) {
      const [variable, isNegated] = [literals[i] >> 1, literals[i] % 2 === 1];
      if (isNegated) this.constant = plus(this.constant, coefficients[i]);
      const weight = (isNegated ? minus : plus)(this.weights.get(variable) ?? 0, coefficients[i]);
      if (weight === 0) this.weights.delete(variable);
      else this.weights.set(variable, weight);
    }
  }

  atLeast(value: Integer): Inequality {
    const bound = new Inequality().reset(value);
    bound.add(ONE, this.constant);
    for (const [variable, weight] of this.weights) bound.add(2 * variable, weight);
    return bound;
  }

  below(value: Integer): Inequality {
    return this.atLeast(value).negate();
  }

  /** The other function, less this one. */
  differenceTo(other: Inequality): Inequality {
    const difference = this.atLeast(0).reverse();
    difference.addAll(other);
    return difference;
  }

  /** That the witness lowers the function by at least `gain`. */
  loweredBy(witness: Substitution, gain: number): Inequality {
    const goal = new Inequality().reset(gain);
    for (const variable of witness.variables) {
      const weight = this.weights.get(variable) ?? 0;
      goal.add(2 * variable, weight);
      goal.add(witness.imageOf(2 * variable), negative(weight));
    }
    return goal;
  }

  /** Undefined where one of its variables has no value. */
  valueAt(solution: ReadonlySet<number>): Integer | undefined {
    let value = this.constant;
    for (const [variable, weight] of this.weights) {
      if (solution.has(2 * variable)) value = plus(value, weight);
      else if (!solution.has(2 * variable + 1)) return undefined;
    }
    return value;
  }
}

import { Inequality } from './inequality.js';
import { type Integer, negative, plus } from './integer.js';
import type { Substitution } from './substitution.js';

/** A function to minimise. */
export class Objective {
  private readonly places = new Map<number, number>();

  /** `terms` says that the function is at least 0, so its degree is minus the constant. */
  constructor(readonly terms: Inequality) {
    for (let i = 0; i < terms.size; i++) this.places.set(terms.literals[i] >> 1, i);
  }

  atLeast(value: Integer): Inequality {
    const bound = new Inequality().copy(this.terms);
    bound.degree = plus(bound.degree, value);
    return bound;
  }

  below(value: Integer): Inequality {
    return this.atLeast(value).negate();
  }

  /** That the witness lowers the function by at least `gain`. */
  loweredBy(witness: Substitution, gain: number): Inequality {
    const { literals, coefficients } = this.terms;
    const goal = new Inequality().reset(gain);
    for (const variable of witness.variables) {
      const place = this.places.get(variable);
      if (place === undefined) continue;
      goal.add(literals[place], coefficients[place]);
      goal.add(witness.imageOf(literals[place]), negative(coefficients[place]));
    }
    return goal;
  }

  /** Undefined where one of its variables has no value. */
  valueAt(solution: ReadonlySet<number>): Integer | undefined {
    const { literals, coefficients, size, degree } = this.terms;
    let value = negative(degree);
    for (let i = 0; i < size; i++) {
      if (solution.has(literals[i])) value = plus(value, coefficients[i]);
      else if (!solution.has(literals[i] ^ 1)) return undefined;
    }
    return value;
  }
}

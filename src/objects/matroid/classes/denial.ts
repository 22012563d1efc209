import { elementsOf, sizeOf } from '../../../basics/bit-sets.js';
import type { Minor } from '../../../matroid/minor.js';
import { Images, type SetVariables, subsetsOfSize } from '../../../matroid/subsets.js';
import { IntVector } from '../../../sat/int-vector.js';
import { negative, positive } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';

/** Writes the clause that a minor is not there as it is now: one of its bases is none, or the other way round. */
export class Denial {
  private readonly literals = new IntVector();
  private readonly images = new Images();

  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
  ) {}

  /** The rule's arguments name the minor: how many elements are contracted, those, and the ones that are kept. */
  deny(minor: Minor, rule: string): true {
    const { literals, images, variables, solver } = this;
    const { ground, contracted } = minor;
    const sets = subsetsOfSize(minor.size, minor.rank);
    images.placeAll(ground);
    literals.clear();
    for (let place = 0; place < sets.length; place++) {
      const set = images.of(sets[place]);
      const variable = variables.variableOf(set | contracted);
      literals.push(minor.isBasis(set) ? negative(variable) : positive(variable));
    }
    const named = solver.certifying ? [rule, sizeOf(contracted), ...elementsOf(contracted), ...elementsOf(ground)] : [];
    solver.addForgettable(literals, named.join(' '));
    return true;
  }
}

import { greatestOf, leastOf, sizeOf } from '../../../basics/bit-sets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import { negative, positive } from '../../../sat/literal.js';
import type { SetVariables } from '../subsets.js';
import type { BasisTable } from '../theory/basis-table.js';

export const NO_ELEMENT = -1;

/**
 * A least line starts with a largest hyperplane, which ends just before the greatest element of the first basis. So an
 * independent stem that spans as many elements already is completed to a basis by each of the others.
 */
export class HyperplaneBound {
  constructor(
    private readonly variables: SetVariables,
    private readonly table: BasisTable,
  ) {}

  /** An element that must complete the rest of this r-set, to judge by the r-sets before it. Those include `firstBasis`. */
  completingIn(set: number, firstBasis: number): number {
    const completing = this.table.entries;
    const hyperplaneSize = greatestOf(firstBasis);
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      const stem = set ^ bit;
      const earlier = completing[stem] & (bit - 1);
      if (sizeOf(stem | ((bit - 1) ^ earlier)) >= hyperplaneSize && earlier !== 0) return leastOf(bit);
    }
    return NO_ELEMENT;
  }

  /** Appends the false literals that made `completingIn` give this element. */
  explain(set: number, element: number, clause: IntVector): void {
    const { variables, table } = this;
    const firstBasis = table.first();
    const stem = set ^ (1 << element);
    const lesser = ((1 << element) - 1) & ~stem;
    const basis = stem | (1 << leastOf(table.entries[stem]));
    clause.push(negative(variables.variableOf(firstBasis)));
    if (basis !== firstBasis) clause.push(negative(variables.variableOf(basis)));
    for (let spanned = lesser & ~table.entries[stem]; spanned !== 0; spanned &= spanned - 1) {
      clause.push(positive(variables.variableOf(stem | (spanned & -spanned))));
    }
  }
}

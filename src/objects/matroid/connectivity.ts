import { sizeOf } from '../../basics/bit-sets.js';
import { positive } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import { addUnseparated } from './classes.js';
import type { SetVariables } from './subsets.js';

/** Rejects a direct sum, by a clause that from then on prunes every matroid with the same separation. */
export class MatroidConnectivity implements Propagator {
  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
  ) {}

  checkModel(): void {
    const { solver, variables } = this;
    let first = 1;
    while (!solver.isTrue(positive(first))) first++;
    const basis = variables.sets[first];
    const all = (1 << variables.elements) - 1;
    // Two elements are in one component if exchanges with any one basis link them.
    let component = 1;
    for (let frontier = 1; frontier !== 0 && component !== all; ) {
      const element = frontier & -frontier;
      frontier ^= element;
      const otherSide = (basis & element) === 0 ? basis : all & ~basis;
      for (let rest = otherSide & ~component; rest !== 0; rest &= rest - 1) {
        const other = rest & -rest;
        if (!solver.isTrue(positive(variables.variableOf(basis ^ element ^ other)))) continue;
        component |= other;
        frontier |= other;
      }
    }
    if (component !== all) addUnseparated(solver, variables, component, sizeOf(basis & component));
  }
}

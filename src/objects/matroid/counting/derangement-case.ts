import { factorial } from '../../../basics/combinatorics.js';
import { Images, type SetVariables } from '../../../matroid/subsets.js';
import { negative, positive } from '../../../sat/literal.js';
import type { Case } from '../../problem.js';
import type { MatroidConstraints } from '../constraints.js';
import { IN_ORDER } from '../least-line.js';
import { nonBases } from '../marked/order.js';
import { CentraliserCheck } from './centraliser.js';
import { type CycleType, permutationOf } from './cycle-types.js';

/**
 * The pairs of a permutation of this type and a labelled matroid that it keeps. The search lists the matroids of one such
 * permutation modulo its centraliser, and a matroid with stabiliser S there stands for n! / |S| pairs.
 */
export function derangementCase(type: CycleType, constraints: MatroidConstraints): Case {
  const { sets, objectVariables } = constraints;
  const relabellings = factorial(sets.elements);
  return {
    name: `cycles ${type.join(' ')}`,
    order: nonBases(objectVariables),
    ...IN_ORDER,
    install(solver, setWeigher) {
      const leaders = orbitLeaders(sets, type);
      constraints.install(solver);
      leaders.forEach((leader, variable) => {
        if (leader === variable) return;
        solver.addClause([positive(leader), negative(variable)]);
        solver.addClause([negative(leader), positive(variable)]);
      });
      const check = new CentraliserCheck(solver, sets, type, leaders);
      solver.connect(check);
      setWeigher?.(() => relabellings / BigInt(check.stabiliser));
    },
  };
}

/** By variable: the least in its orbit. */
function orbitLeaders(variables: SetVariables, type: CycleType): Int32Array {
  const images = new Images();
  for (const [element, image] of permutationOf(type).entries()) images.place(element, 1 << image);
  const leaders = new Int32Array(variables.count + 1);
  for (let leader = 1; leader <= variables.count; leader++) {
    for (let variable = leader; leaders[variable] === 0; ) {
      leaders[variable] = leader;
      variable = variables.variableOf(images.of(variables.sets[variable]));
    }
  }
  return leaders;
}

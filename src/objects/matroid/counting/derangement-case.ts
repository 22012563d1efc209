import { factorial } from '../../../basics/combinatorics.js';
import { Group } from '../../../groups/group.js';
import { GroupMinimality } from '../../../groups/minimality.js';
import { leadersOf } from '../../../groups/orbits.js';
import { StabiliserTree } from '../../../groups/stabilisers.js';
import { negative, positive } from '../../../sat/literal.js';
import type { Case } from '../../problem.js';
import type { MatroidConstraints } from '../constraints.js';
import { IN_ORDER } from '../least-line.js';
import { nonBases } from '../marked/order.js';
import { type CycleType, centraliserGenerators, centraliserOrder, permutationOf } from './cycle-types.js';

/**
 * The pairs of a permutation of this type and a labelled matroid that it keeps. The search lists the matroids of one such
 * permutation modulo its centraliser, and each image of a matroid there stands for a pair with each permutation of the type.
 */
export function derangementCase(type: CycleType, constraints: MatroidConstraints): Case {
  const { sets, objectVariables } = constraints;
  const conjugates = factorial(sets.elements) / BigInt(centraliserOrder(type));
  return {
    name: `cycles ${type.join(' ')}`,
    order: nonBases(objectVariables),
    ...IN_ORDER,
    install(solver, setWeigher) {
      // Within the scope of counting, a variable fits 16 bits.
      const leaders = leadersOf(sets.count + 1, [Uint16Array.from(sets.imagesUnder(permutationOf(type)))]);
      constraints.install(solver);
      leaders.forEach((leader, variable) => {
        if (leader === variable) return;
        solver.addClause([positive(leader), negative(variable)]);
        solver.addClause([negative(leader), positive(variable)]);
      });
      const orbits = [...new Set(leaders.subarray(1, objectVariables + 1))];
      const mappings = centraliserGenerators(type).map((generator) => {
        const images = sets.imagesUnder(generator);
        return Uint16Array.from(orbits, (leader) => orbits.indexOf(leaders[images[leader]]));
      });
      const tree = new StabiliserTree(new Group(orbits.length, mappings));
      const check = new GroupMinimality(solver, tree, Int32Array.from(orbits, negative));
      solver.connect(check);
      setWeigher?.(() => conjugates * check.classSize());
    },
  };
}

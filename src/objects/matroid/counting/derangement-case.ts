import { factorial } from '../../../basics/combinatorics.js';
import { Group } from '../../../groups/group.js';
import { GroupMinimality } from '../../../groups/minimality.js';
import { StabiliserTree } from '../../../groups/stabilisers.js';
import { Images, type SetVariables } from '../../../matroid/subsets.js';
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
      const leaders = orbitLeaders(imagesOf(sets, permutationOf(type)));
      constraints.install(solver);
      leaders.forEach((leader, variable) => {
        if (leader === variable) return;
        solver.addClause([positive(leader), negative(variable)]);
        solver.addClause([negative(leader), positive(variable)]);
      });
      const orbits = [...new Set(leaders.subarray(1, objectVariables + 1))];
      const mappings = centraliserGenerators(type).map((generator) => {
        const images = imagesOf(sets, generator);
        return Uint16Array.from(orbits, (leader) => orbits.indexOf(leaders[images[leader]]));
      });
      const tree = new StabiliserTree(new Group(orbits.length, mappings));
      const check = new GroupMinimality(solver, tree, Int32Array.from(orbits, negative));
      solver.connect(check);
      setWeigher?.(() => conjugates * check.classSize());
    },
  };
}

/** By variable: that of the set's image. */
function imagesOf(variables: SetVariables, permutation: readonly number[]): Int32Array {
  const images = new Images();
  for (const [element, image] of permutation.entries()) images.place(element, 1 << image);
  return variables.sets.map((set, variable) => variable && variables.variableOf(images.of(set)));
}

/** By variable: the least in its orbit. */
function orbitLeaders(images: Int32Array): Int32Array {
  const leaders = new Int32Array(images.length);
  for (let leader = 1; leader < images.length; leader++) {
    for (let variable = leader; leaders[variable] === 0; variable = images[variable]) leaders[variable] = leader;
  }
  return leaders;
}

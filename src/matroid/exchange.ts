import { elementsOf, leastOf, sizeOf } from '../basics/bit-sets.js';
import { InputError } from '../formats/input-error.js';
import type { BasisTable } from './basis-table.js';
import { Marks } from './marks.js';
import { Minor } from './minor.js';
import { Images, subsetsOfSize } from './subsets.js';

const images = new Images();
/** By number of elements. */
const testedSets: Marks[] = [];

/** The table's matroid. Refuses a family that is none, with two sets that break exchange, numbered from `first`. */
export function checkedMatroid(table: BasisTable, first = 0): Minor {
  const { elements, rank, entries } = table;
  const refuse = (cause: string): never => {
    throw new InputError(`it is no matroid of rank ${rank} on ${elements} elements: ${cause}`);
  };
  const matroid = Minor.whole(table);
  if (matroid.basis < 0) refuse('it has no basis');
  // Every basis must meet whatever completes a ridge. That holds of itself where the others are too few.
  const ridges = subsetsOfSize(elements, rank - 1);
  testedSets[elements] ??= new Marks(elements);
  const tested = testedSets[elements];
  tested.clear();
  for (let place = 0; place < ridges.length; place++) {
    const completing = entries[ridges[place]];
    const others = matroid.ground & ~completing;
    if (completing === 0 || sizeOf(others) <= rank || !tested.add(others)) continue;
    const second = basisWithin(table, others);
    if (second < 0) continue;
    const leaving = leastOf(completing);
    const [one, other] = [ridges[place] | (1 << leaving), second].map(
      (set) => `{${elementsOf(set << first).join(',')}}`,
    );
    refuse(
      `the bases ${one} and ${other} break exchange, as no element of the second can replace ${first + leaving} in the first`,
    );
  }
  return matroid;
}

/** Or −1. */
function basisWithin({ entries, rank }: BasisTable, set: number): number {
  const ridges = subsetsOfSize(sizeOf(set) - 1, rank - 1);
  images.placeAll(set);
  for (let place = 0; place < ridges.length; place++) {
    const ridge = images.of(ridges[place]);
    const completing = entries[ridge] & set;
    if (completing !== 0) return ridge | (completing & -completing);
  }
  return -1;
}

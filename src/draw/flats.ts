import { elementsOf, sizeOf } from '../basics/bit-sets.js';
import { InputError } from '../formats/input-error.js';
import type { BasisList } from '../formats/revlex.js';

const MOST_FLATS = 600;

/** The flats of each rank, as bit masks. */
export function flatsByRank({ elements, rank, bases }: BasisList): number[][] {
  const all = 2 ** elements - 1;
  // The elements outside a flat are those of the bases that meet the set as fully as can be.
  const closure = (set: number, setRank: number): number =>
    set | (all & ~bases.reduce((outside, basis) => (sizeOf(basis & set) === setRank ? outside | basis : outside), 0));
  const levels = [[closure(0, 0)]];
  let count = 1;
  for (let level = 1; level <= rank; level++) {
    const covers = new Set<number>();
    for (const flat of levels[level - 1]) {
      for (const element of elementsOf(all & ~flat)) covers.add(closure(flat | (1 << element), level));
      if (count + covers.size > MOST_FLATS) throw new InputError(`the matroid has over ${MOST_FLATS} flats, the limit`);
    }
    count += covers.size;
    levels.push([...covers]);
  }
  return levels;
}

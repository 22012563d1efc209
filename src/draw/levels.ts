import { elementsOf } from '../basics/bit-sets.js';
import { InputError } from '../formats/input-error.js';
import type { SizedLine } from '../formats/revlex.js';
import { Minor } from '../matroid/minor.js';

const MOST_FLATS = 600;

/** The flats of each rank, in the order in which those below are covered. A layout starts well from that. */
export function levelsOf(given: SizedLine): number[][] {
  const matroid = Minor.ofLine(given);
  const levels = [[matroid.closure(0)]];
  while (levels.length <= matroid.rank) {
    const coversOf = (flat: number): number[] =>
      elementsOf(matroid.ground & ~flat).map((element) => matroid.closure(flat | (1 << element)));
    levels.push([...new Set(levels[levels.length - 1].flatMap(coversOf))]);
    if (levels.flat().length > MOST_FLATS) throw new InputError(`the matroid has over ${MOST_FLATS} flats, the limit`);
  }
  return levels;
}

import { greatestOf, leastOf, setOf } from '../basics/bit-sets.js';
import { binomial, range } from '../basics/combinatorics.js';
import { uniformRandom } from '../basics/random.js';
import type { Minor } from './minor.js';
import { Images, subsetsOfSize } from './subsets.js';

/** Swaps to try for each element. More give a better order, and each costs a pass over the line. */
const SWAPS = 30;
/** Which is why long lines get fewer. */
const MOST_SETS_READ = 20_000_000;

/**
 * An order of the elements, a basis first, in which `MatrixSearch` meets the dependent sets early. Over a large field
 * each entry that none of them forces multiplies the work. The elements must be those from 0.
 */
export function goodOrder(matroid: Minor, fieldOrder: number): number[] {
  const { size, rank, basis } = matroid;
  const random = uniformRandom(0);
  let best = range(size).sort((a, b) => ((basis >> b) & 1) - ((basis >> a) & 1));
  let least = workFor(matroid, best, fieldOrder);
  for (let left = Math.min(SWAPS * size, MOST_SETS_READ / binomial(size, rank)); left > 0; left--) {
    const order = [...best];
    const [i, j] = [Math.floor(random() * size), Math.floor(random() * size)];
    [order[i], order[j]] = [order[j], order[i]];
    if (!matroid.isBasis(setOf(order.slice(0, rank)))) continue;
    const work = workFor(matroid, order, fieldOrder);
    if (work <= least) [best, least] = [order, work];
  }
  return best;
}

/** An estimate of the nodes of the search: an entry that is neither forced nor scaled has q − 1 values. */
function workFor(matroid: Minor, order: readonly number[], fieldOrder: number): number {
  const { size, rank } = matroid;
  const images = new Images();
  for (const [position, element] of order.entries()) images.place(position, 1 << element);
  const rows = (1 << rank) - 1;
  // By column: the rows in which an entry is forced.
  const forced = new Int32Array(size);
  for (const set of subsetsOfSize(size, rank)) {
    if (matroid.isBasis(images.of(set))) continue;
    const [row, column] = [greatestOf(rows & ~set), greatestOf(set)];
    if (matroid.isBasis(images.of(set ^ (1 << row) ^ (1 << column)))) forced[column] |= 1 << row;
  }
  const trees = range(rank).map((row) => 1 << row);
  let [nodes, work] = [1, 0];
  for (let column = rank; column < size; column++) {
    let linked = 0;
    for (let row = 0; row < rank; row++) {
      if (!matroid.isBasis(images.of(rows ^ (1 << row) ^ (1 << column)))) continue;
      if ((linked & ~forced[column] & (1 << row)) !== 0) nodes *= fieldOrder - 1;
      linked |= trees[row];
      work += nodes;
    }
    for (let rest = linked; rest !== 0; rest &= rest - 1) trees[leastOf(rest)] = linked;
  }
  return work;
}

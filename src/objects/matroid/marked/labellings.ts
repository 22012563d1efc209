import { range } from '../../../basics/combinatorics.js';
import { BasisTable } from '../../../matroid/basis-table.js';
import { Minor } from '../../../matroid/minor.js';
import { SetVariables } from '../../../matroid/subsets.js';
import { findTwins } from '../../../matroid/twins.js';
import { FALSE, negative, positive, TRUE } from '../../../sat/literal.js';
import type { ObjectValues } from '../../problem.js';
import type { MatroidClaim } from '../spec.js';
import { CellSearch } from './cell-search.js';
import { Comparison } from './comparison.js';
import { nonBases } from './order.js';

/** Counts the matroids that the permutations within the classes make of one. */
export function markedLabellings({
  elements,
  rank,
  partition = [elements],
}: MatroidClaim): (bases: ObjectValues) => bigint {
  const sets = new SetVariables(elements, rank, rank);
  const table = new BasisTable(elements, rank);
  const comparison = new Comparison(nonBases(sets.count), sets, partition, []);
  const values = new Int8Array(negative(sets.count) + 1);
  const search = new CellSearch(comparison, values, { greaterAt: () => true }, true);
  // Each split multiplies the labellings by its choices, and divides them by those that change nothing.
  const choices = range(comparison.splitCells.length).map((split) => BigInt(comparison.choicesAt(split)));
  const labellings = choices.reduce((product, each) => product * each, 1n);
  return (bases) => {
    bases.forEach((isBasis, place) => {
      table.set(place, isBasis === 1);
      values[positive(place + 1)] = isBasis ? TRUE : FALSE;
      values[negative(place + 1)] = isBasis ? FALSE : TRUE;
    });
    findTwins(Minor.whole(table), search.twins);
    search.run(Number.POSITIVE_INFINITY);
    return search.mirrors.reduce((rest, mirrors) => rest / BigInt(mirrors), labellings);
  };
}

import { type Field, fieldOf } from './field.js';
import { areTwins, BASIS, basisFirst, dualOf, type SetValues, setsOf } from './set-values.js';

/** One entry of the matrix. It and the square submatrices that end in it are sets of rows and columns. */
interface Entry {
  readonly row: number;
  readonly column: number;
  readonly submatrices: number[];
  least: number;
  most: number;
  /** An earlier entry that this one need not be below, or 0. */
  lowerBound: number;
}

/**
 * Tries every matrix [I | A] over GF(order), up to scaling and the order of twins. The rows of A are the elements of a
 * basis B, and its columns the others. A square submatrix X must be regular just if B Δ X is a basis.
 */
export function isRepresentable(given: SetValues, order: number): boolean {
  const matroid = basisFirst(2 * given.rank > given.elements ? dualOf(given) : given);
  const { minus, times } = fieldOf(order) as Field;
  const rows = (1 << matroid.rank) - 1;
  const entries = entriesOf(matroid, order);
  const determinants = new Uint8Array(1 << matroid.elements);
  determinants[0] = 1;

  /** By Laplace's expansion along its last column, up to a sign that depends on its size alone. */
  function agrees(submatrix: number, column: number): boolean {
    let sum = 0;
    for (let rest = submatrix & rows; rest !== 0; rest &= rest - 1) {
      const row = rest & -rest;
      sum = minus[times[determinants[row | column]][determinants[submatrix ^ row ^ column]]][sum];
    }
    determinants[submatrix] = sum;
    return (sum !== 0) === (matroid.values[rows ^ submatrix] === BASIS);
  }

  function extend(index: number): boolean {
    if (index === entries.length) return true;
    const { row, column, submatrices, least, most, lowerBound } = entries[index];
    for (let value = lowerBound === 0 ? least : determinants[lowerBound]; value <= most; value++) {
      determinants[(1 << row) | (1 << column)] = value;
      if (submatrices.every((submatrix) => agrees(submatrix, 1 << column)) && extend(index + 1)) return true;
    }
    return false;
  }

  return extend(0);
}

/** Column by column. Scaling rows and columns makes each entry 1 that links two parts of the entries before it. */
function entriesOf(matroid: SetValues, order: number): Entry[] {
  const { elements, rank, values } = matroid;
  const rows = (1 << rank) - 1;
  const entries: Entry[] = [];
  let parts = Array.from({ length: elements }, (_, element) => element);
  for (let column = rank; column < elements; column++) {
    for (let row = 0; row < rank; row++) {
      const isZero = values[rows ^ (1 << row) ^ (1 << column)] !== BASIS;
      const [least, most] = isZero ? [0, 0] : [1, parts[row] === parts[column] ? order - 1 : 1];
      const [merged, into] = [parts[row], parts[column]];
      if (!isZero) parts = parts.map((part) => (part === merged ? into : part));
      entries.push({ row, column, submatrices: [], least, most, lowerBound: 0 });
    }
  }
  // The singular ones come first: they rule out the most.
  for (const isBasis of [false, true]) {
    for (const set of setsOf(elements, rank)) {
      if (set === rows || (values[set] === BASIS) !== isBasis) continue;
      const [row, column] = [31 - Math.clz32(rows & ~set), 31 - Math.clz32(set)];
      entries[(column - rank) * rank + row].submatrices.push(rows ^ set);
    }
  }
  if (order > 3) orderTwins(matroid, entries);
  return entries;
}

/** Twin columns in which only one entry is scaled can be permuted, so sort them by the first entry that is free. */
function orderTwins(matroid: SetValues, entries: readonly Entry[]): void {
  const earlier: Entry[] = [];
  for (let start = 0; start < entries.length; start += matroid.rank) {
    const column = entries.slice(start, start + matroid.rank);
    const free = column.find(({ most }) => most > 1);
    if (free === undefined || column.filter(({ most }) => most === 1).length !== 1) continue;
    const twin = earlier.findLast((other) => areTwins(matroid, other.column, free.column));
    if (twin !== undefined) free.lowerBound = (1 << twin.row) | (1 << twin.column);
    earlier.push(free);
  }
}

import { sizeOf } from '../basics/bit-sets.js';
import { range } from '../basics/combinatorics.js';
import { IntVector } from '../sat/int-vector.js';
import type { Minor } from './minor.js';
import { subsetsOfSize } from './subsets.js';

// The elements of each matroid here must be those from 0.

const keys = new IntVector();

/** By size, and then in colexicographic order. Each comes once, after those that `ordered` has. */
export function inOrder(sets: readonly number[], ordered: number[] = []): number[] {
  keys.clear();
  for (let i = 0; i < sets.length; i++) keys.push((sizeOf(sets[i]) << 24) | sets[i]);
  if (keys.size > 1) keys.view().sort();
  const { data, size } = keys;
  for (let i = 0; i < size; i++) if (i === 0 || data[i] !== data[i - 1]) ordered.push(data[i] & 0xffffff);
  return ordered;
}

/** Each lies in a spanning set of r + 1 elements, and consists of those that the set can spare. */
export function circuitsOf(matroid: Minor): number[] {
  const [smaller, spanning]: number[][] = [[], []];
  const sets = subsetsOfSize(matroid.size, matroid.rank + 1);
  for (let place = 0; place < sets.length; place++) {
    const circuit = circuitIn(matroid, sets[place]);
    if (circuit !== 0) (circuit === sets[place] ? spanning : smaller).push(circuit);
  }
  return inOrder(smaller).concat(spanning);
}

function circuitIn(matroid: Minor, set: number): number {
  let circuit = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) if (matroid.isBasis(set ^ (rest & -rest))) circuit |= rest & -rest;
  return circuit;
}

/** The size of a smallest circuit. It is infinite where there is none. */
export function girthOf(matroid: Minor): number {
  const { rank, size } = matroid;
  if (rank === size) return Number.POSITIVE_INFINITY;
  // A set is independent just if it lies in a basis, so the common cases take one pass each.
  if (subsetsOfSize(size, rank - 1).every((ridge) => matroid.completing(ridge) !== 0)) {
    return subsetsOfSize(size, rank).every((set) => matroid.isBasis(set)) ? rank + 1 : rank;
  }
  let girth = 1;
  while (subsetsOfSize(size, girth).every((set) => (set & ~matroid.basisMeeting(set)) === 0)) girth++;
  return girth;
}

/** The size of a smallest cocircuit, or infinity. */
export function cogirthOf(matroid: Minor): number {
  let least = Number.POSITIVE_INFINITY;
  for (const ridge of subsetsOfSize(matroid.size, matroid.rank - 1)) {
    const cocircuit = matroid.completing(ridge);
    if (cocircuit !== 0) least = Math.min(least, sizeOf(cocircuit));
  }
  return least;
}

/** Those of one rank, as `inOrder` puts them, after those that `flats` has. */
export function flatsOfRank(matroid: Minor, rank: number, flats: number[] = []): number[] {
  if (rank === matroid.rank) flats.push(matroid.ground);
  if (rank >= matroid.rank) return flats;
  const sets = subsetsOfSize(matroid.size, rank);
  const dependent: number[] = [];
  for (let place = 0; place < sets.length; place++) {
    const flat = spanOf(matroid, sets[place], rank);
    if (flat === sets[place]) flats.push(flat);
    else if (flat !== matroid.ground) dependent.push(flat);
  }
  return inOrder(dependent, flats);
}

/** The closure of a set of fewer than r elements, or all elements if it is dependent. */
function spanOf(matroid: Minor, set: number, size: number): number {
  if (size === matroid.rank - 1) return matroid.ground & ~matroid.completing(set);
  const basis = matroid.basisMeeting(set);
  return (set & ~basis) === 0 ? matroid.spanWithin(basis, set) : matroid.ground;
}

/** By rank. */
export function flatsOf(matroid: Minor): number[] {
  const flats: number[] = [];
  for (let rank = 0; rank <= matroid.rank; rank++) flatsOfRank(matroid, rank, flats);
  return flats;
}

/** The coefficient of x^i y^j at [i][j]. It counts the bases with i internally and j externally active elements. */
export function tutteCoefficients(matroid: Minor): number[][] {
  const { size, rank, ground } = matroid;
  const coefficients = range(rank + 1).map(() => new Array<number>(size - rank + 1).fill(0));
  const sets = subsetsOfSize(size, rank);
  for (let place = 0; place < sets.length; place++) {
    const basis = sets[place];
    if (!matroid.isBasis(basis)) continue;
    let internal = 0;
    let external = ground & ~basis;
    for (let rest = basis; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      const cocircuit = matroid.completing(basis ^ bit);
      if ((cocircuit & (bit - 1)) === 0) internal++;
      external &= ~(cocircuit & -bit);
    }
    coefficients[internal][sizeOf(external)]++;
  }
  return coefficients;
}

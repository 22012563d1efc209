import { sizeOf } from '../basics/bit-sets.js';
import type { Minor } from './minor.js';

/** The elements that exchanges with one basis link to this one, which is given as a set. */
export function componentOf(matroid: Minor, element: number): number {
  const { basis } = matroid;
  let component = element;
  for (let open = basis, rest = open; rest !== 0; ) {
    const bit = rest & -rest;
    const cocircuit = matroid.completing(basis ^ bit);
    rest ^= bit;
    if ((cocircuit & component) === 0) continue;
    component |= cocircuit;
    open ^= bit;
    rest = open;
  }
  return component;
}

/** One side of a j-separation, for the least j below the bound that has one. Or 0. */
export function separationBelow(matroid: Minor, bound: number): number {
  const first = matroid.ground & -matroid.ground;
  if (bound < 2 || matroid.size < 2) return 0;
  const component = componentOf(matroid, first);
  if (component !== matroid.ground) return component;
  for (let order = 2; order < bound && 2 * order <= matroid.size; order++) {
    const side = separate(matroid, order, first, 0, 1, 0, 1);
    if (side !== 0) return side;
  }
  return 0;
}

/** Tutte's connectivity. It is infinite where there is no separation. */
export function connectivity(matroid: Minor): number {
  const side = separationBelow(matroid, Number.POSITIVE_INFINITY);
  return side === 0 ? Number.POSITIVE_INFINITY : connectivityBetween(matroid, side, matroid.ground & ~side) + 1;
}

/** The least r(X) + r(E − X) − r(E) for a set X that holds the first set and avoids the second. */
export function connectivityBetween(matroid: Minor, inside: number, outside: number): number {
  const open = matroid.ground & ~(inside | outside);
  if (open === 0) return matroid.rankOf(inside) + matroid.rankOf(outside) - matroid.rank;
  const bit = open & -open;
  return Math.min(
    connectivityBetween(matroid, inside | bit, outside),
    connectivityBetween(matroid, inside, outside | bit),
  );
}

/** Puts each further element on one side. What the two sides span in common can only grow. */
function separate(
  matroid: Minor,
  order: number,
  left: number,
  right: number,
  leftRank: number,
  rightRank: number,
  jointRank: number,
): number {
  if (leftRank + rightRank - jointRank >= order) return 0;
  const open = matroid.ground & ~(left | right);
  if (sizeOf(left | open) < order || sizeOf(right | open) < order) return 0;
  if (open === 0) return left;
  const bit = open & -open;
  const joint = matroid.rankOf(left | right | bit);
  const rises = joint > jointRank;
  return (
    separate(matroid, order, left | bit, right, rises ? leftRank + 1 : matroid.rankOf(left | bit), rightRank, joint) ||
    separate(matroid, order, left, right | bit, leftRank, rises ? rightRank + 1 : matroid.rankOf(right | bit), joint)
  );
}

import { leastOf } from '../basics/bit-sets.js';
import { factorial } from '../basics/combinatorics.js';
import { type Mapping, transposition } from '../groups/mapping.js';
import { LeastLabelling } from './least-labelling.js';
import type { Minor } from './minor.js';

// The elements of each matroid here must be those from 0.

const labellings: LeastLabelling[] = [];

function labellingFor({ size, rank }: Minor): LeastLabelling {
  labellings[32 * size + rank] ??= new LeastLabelling(size, rank);
  return labellings[32 * size + rank];
}

/** The line that a search prints for the matroid. */
export function leastLine(matroid: Minor): string {
  return matroid.line(labellingFor(matroid).findLeast(matroid).order);
}

/** An order that gives isomorphic matroids one line. It is far quicker to find than the least, and may change. */
export function standardOrder(matroid: Minor): number[] {
  return Array.from(labellingFor(matroid).findStandard(matroid).order);
}

export function standardLine(matroid: Minor): string {
  return matroid.line(labellingFor(matroid).findStandard(matroid).order);
}

export function areIsomorphic(first: Minor, second: Minor): boolean {
  return first.size === second.size && first.rank === second.rank && standardLine(first) === standardLine(second);
}

export function isSelfDual(matroid: Minor): boolean {
  return matroid.size === 2 * matroid.rank && areIsomorphic(matroid, matroid.dual());
}

export function automorphismCount(matroid: Minor): bigint {
  return labellingFor(matroid).findStandard(matroid).automorphismCount();
}

/** How many matroids on the same elements are isomorphic to this one. */
export function labellingCount(matroid: Minor): bigint {
  return factorial(matroid.size) / automorphismCount(matroid);
}

export function automorphismGenerators(matroid: Minor): Mapping[] {
  const generators: Mapping[] = [];
  const { twins } = labellingFor(matroid).findStandard(matroid, (mapping) => generators.push(mapping));
  twins.forEach((lesser, element) => {
    if (lesser !== 0) generators.push(transposition(matroid.size, leastOf(lesser), element));
  });
  return generators;
}

import { requireInteger } from '../formats/input-error.js';
import { generatorsOfRuns } from '../symmetry/group-check-generators.js';
import { listOf } from './checks.js';

const MOST_POINTS = 1 << 20;

/** The numbers from 0 to `n` − 1. */
export function range(n: number): number[] {
  return Array.from({ length: requireInteger('n', n, 0, MOST_POINTS) }, (_, i) => i);
}

/** The subsets of one size, in lexicographic order. Each keeps the order of the items. */
export function subsets<T>(items: Iterable<T>, size: number): T[][] {
  const list = listOf(items, 'the items');
  requireInteger('size', size, 0, MOST_POINTS);
  const found: T[][] = [];
  const extend = (chosen: T[], from: number): void => {
    if (chosen.length === size) found.push(chosen);
    else for (let i = from; i + size - chosen.length <= list.length; i++) extend([...chosen, list[i]], i + 1);
  };
  extend([], 0);
  return found;
}

/** Generators of all permutations of `range(n)`: a swap and a cycle. Each lists the images of 0, 1, ... */
export function symmetricGenerators(n: number): number[][] {
  return generatorsOfRuns([requireInteger('n', n, 0, MOST_POINTS)]);
}

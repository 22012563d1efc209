import { leastOf } from '../basics/bit-sets.js';
import { scatter } from '../basics/random.js';
import { IntVector } from '../sat/int-vector.js';
import type { Minor } from './minor.js';
import { subsetsOfSize } from './subsets.js';

/** More tell more elements apart. Those that stay alike cost time, and never change an answer. */
const ROUNDS = 3;

const nonBases = new IntVector();
const next = new Int32Array(32);

/** Gives each element a hash that any isomorphism keeps, by refinement along the non-bases. They must be those from 0. */
export function findColours(matroid: Minor, colours: Int32Array): void {
  const sets = subsetsOfSize(matroid.size, matroid.rank);
  nonBases.clear();
  for (let place = 0; place < sets.length; place++) if (!matroid.isBasis(sets[place])) nonBases.push(sets[place]);
  colours.fill(1);
  for (let round = 0; round < ROUNDS; round++) {
    for (let element = 0; element < matroid.size; element++) next[element] = colours[element];
    for (let i = 0; i < nonBases.size; i++) {
      const hash = scatter(colourOf(nonBases.data[i], colours));
      for (let rest = nonBases.data[i]; rest !== 0; rest &= rest - 1) next[leastOf(rest)] += hash;
    }
    for (let element = 0; element < matroid.size; element++) colours[element] = scatter(next[element]);
  }
}

export function colourOf(set: number, colours: Int32Array): number {
  let sum = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) sum = (sum + colours[leastOf(rest)]) | 0;
  return sum;
}

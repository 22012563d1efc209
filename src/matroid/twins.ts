import { leastOf } from '../basics/bit-sets.js';
import type { Minor } from './minor.js';
import { subsetsOfSize } from './subsets.js';

/** Gives each element the lesser ones that an automorphism swaps with it alone. The elements must be those from 0. */
export function findTwins(matroid: Minor, twins: Int32Array): void {
  const ridges = subsetsOfSize(matroid.size, matroid.rank - 1);
  for (let element = 0; element < matroid.size; element++) twins[element] = (1 << element) - 1;
  let open = matroid.ground & ~1;
  for (let place = 0; place < ridges.length && open !== 0; place++) {
    const ridge = ridges[place];
    const completing = matroid.completing(ridge);
    if (completing === 0) continue;
    for (let rest = open & ~ridge; rest !== 0; rest &= rest - 1) {
      const element = leastOf(rest);
      twins[element] &= ridge | ((completing & rest & -rest) !== 0 ? completing : ~completing);
      if (twins[element] === 0) open ^= rest & -rest;
    }
  }
}

import type { SetVariables } from '../../../matroid/subsets.js';
import { positive } from '../../../sat/literal.js';

/** Gives each element the lesser ones whose swap with it is an automorphism. `values` must hold all bases. */
export function findTwins(twins: Int32Array, sets: SetVariables, values: Int8Array): void {
  const bases = sets.ofSize(sets.rank);
  for (let element = 0; element < twins.length; element++) {
    twins[element] = 0;
    // Being twins is an equivalence, so the least of each class stands for it.
    for (let other = 0; other < element && twins[element] === 0; other++) {
      if (twins[other] !== 0) continue;
      const pair = (1 << element) | (1 << other);
      let place = 0;
      for (; place < bases.length; place++) {
        if ((bases[place] & pair) !== 1 << other) continue;
        if (values[positive(place + 1)] !== values[positive(sets.variableOf(bases[place] ^ pair))]) break;
      }
      if (place < bases.length) continue;
      for (let mate = other; mate < element; mate++) {
        if (mate === other || (twins[mate] & (1 << other)) !== 0) twins[element] |= 1 << mate;
      }
    }
  }
}

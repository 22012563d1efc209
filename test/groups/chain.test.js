import { expect, test } from 'vitest';
import { Chain } from '../../dist/groups/chain.js';
import { seededRandom, shuffled } from '../support/random.js';

const compose = (outer, inner) => inner.map((point) => outer[point]);

test('the products along the chain are the generated group, each element once', () => {
  const random = seededRandom(1);
  for (let round = 0; round < 200; round++) {
    const identity = Array.from({ length: 1 + random(6) }, (_, point) => point);
    const generators = Array.from({ length: random(3) }, () => shuffled(identity, random));
    const closure = new Map([[identity.join(), identity]]);
    for (const element of closure.values()) {
      for (const generator of generators) closure.set(compose(generator, element).join(), compose(generator, element));
    }
    const group = new Chain(identity.length);
    for (const generator of generators) group.add(Uint16Array.from(generator));
    const products = group
      .transversals()
      .reduce(
        (sofar, transversal) => sofar.flatMap((element) => transversal.map((step) => compose(element, step))),
        [identity],
      );
    expect(products.map((element) => element.join()).sort()).toEqual([...closure.keys()].sort());
    expect(group.order).toBe(BigInt(closure.size));
  }
});

import { expect, test } from 'vitest';
import { Chain } from '../../dist/groups/chain.js';
import { transposition } from '../../dist/groups/mapping.js';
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

test('the symmetric group, and a chain built from random elements, have one element for each image of each point', () => {
  const random = seededRandom(2);
  const points = [...Array(9).keys()];
  // Elements that move few points make the base grow from the middle.
  const sample = () => transposition(9, random(9), random(9));
  for (const chain of [Chain.symmetric(9), ...points.map(() => Chain.ofOrder(9, 362_880n, sample))]) {
    for (const [point, transversal] of chain.transversals().entries()) {
      expect([...transversal[0]]).toEqual(points);
      expect(transversal.map((element) => element[point]).sort()).toEqual(points.slice(point));
      for (const element of transversal) expect([...element.subarray(0, point)]).toEqual(points.slice(0, point));
    }
  }
});

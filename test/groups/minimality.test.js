import { expect, test } from 'vitest';
import { Group } from '../../dist/groups/group.js';
import { GroupMinimality } from '../../dist/groups/minimality.js';
import { StabiliserTree } from '../../dist/groups/stabilisers.js';
import { negative, positive } from '../../dist/sat/literal.js';
import { createEnumerator } from '../../dist/search/cube-solver.js';
import { range, smallGroup, typed } from '../support/groups.js';
import { seededRandom } from '../support/random.js';

test('along any order, each class comes once, with the size that brute force finds', () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const { points, generators, elements } = smallGroup(random);
    const order = Int32Array.from(range(points), (point) => (random(2) ? positive : negative)(points - point));
    const tree = new StabiliserTree(new Group(points, typed(generators)));
    let [check, total] = [undefined, 0];
    function install(solver) {
      check = new GroupMinimality(solver, tree, order);
      solver.connect(check);
    }
    function model() {
      const set = range(points).filter((point) => solver.isTrue(order[point]));
      const images = new Set(elements.map((element) => set.reduce((mask, point) => mask | (1 << element[point]), 0)));
      expect(check.classSize(), `seed ${seed}`).toBe(BigInt(images.size));
      total += images.size;
      return '';
    }
    const problem = { variables: points, objectVariables: points };
    const { solver, enumerator } = createEnumerator(problem, { order, patience: Infinity, install }, { model });
    enumerator.start(new Int32Array(0));
    while (enumerator.advance());
    expect(total, `seed ${seed}`).toBe(2 ** points);
  }
});

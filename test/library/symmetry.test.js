import { expect, test } from 'vitest';
import { count, defineObjects, graphs, matroids, range, subsets } from '../../dist/index.js';
import { isofree } from '../support/tools.js';
import { moduleWith } from './support.js';

const necklaces = () => defineObjects({ variables: range(6), symmetries: [(bead) => (bead + 1) % 6] });

async function countedWithWarnings(problem) {
  const warnings = [];
  return [await count(problem, { onWarning: (message) => warnings.push(message) }), warnings];
}

test.each([
  [necklaces, /symmetries\[0\] takes \[.*\], which fails them, to \[0.*\], which meets them/],
  [() => graphs({ vertices: 4 }), /the graph .* is a model, and its relabelling .* is not\. .* miss some$/],
  [() => matroids({ elements: 4, rank: 2 }), /the matroid .* is a model, and its relabelling .* is not/],
])('constraints that are not symmetric are refused with a witness: %#', async (make, message) => {
  const ways = [
    (problem) => problem.addClause([1]),
    (problem) => problem.atLeast(2, [1, 2]),
    (problem) => problem.addClause([problem.and([1, 2])]),
    (problem) => {
      const own = problem.newVariable();
      problem.addClause([own]);
      problem.addClause([-own, 1]);
    },
  ];
  for (const constrain of ways) {
    const problem = make();
    constrain(problem);
    await expect(count(problem)).rejects.toThrow(message);
  }
});

test('counters and gates that the group permutes are proved symmetric', async () => {
  const problem = graphs({ vertices: 6 });
  const triangles = subsets(range(6), 3).map((set) => problem.and(subsets(set, 2).map(([u, v]) => problem.edge(u, v))));
  problem.exactly(20, triangles);
  problem.atLeast(7, triangles);
  expect(await countedWithWarnings(problem)).toEqual([1, []]);
});

test('constraints may be symmetric in their models alone', async () => {
  const problem = necklaces();
  problem.atMost(1, [1, 2, 3, 4, 5, 6]);
  problem.addClause([-1, -2]);
  expect(await countedWithWarnings(problem)).toEqual([2, []]);
});

test('a partition narrows the group that the constraints must respect', async () => {
  const problem = graphs({ vertices: 3, partition: [2, 1] });
  problem.addClause([problem.edge(0, 1)]);
  expect(await countedWithWarnings(problem)).toEqual([3, []]);
});

test('the command refuses a module that is not symmetric', () => {
  const path = moduleWith(`import { graphs } from 'isofree';
    export default () => { const problem = graphs({ vertices: 4 }); problem.addClause([1]); return problem; };`);
  const refusal = { status: 2, stdout: '', stderr: expect.stringMatching(/not symmetric/) };
  expect(isofree(['run', path, '--count'])).toMatchObject(refusal);
});

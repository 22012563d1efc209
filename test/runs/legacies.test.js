import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Legacies } from '../../dist/runs/legacies.js';
import { cubeId } from '../../dist/search/cube.js';
import { CubeSolver } from '../../dist/search/cube-solver.js';
import { loadProblem } from '../../dist/search/registry.js';
import { Signals } from '../../dist/search/signals.js';
import { finish } from '../support/formulas.js';
import { linesOf } from '../support/tools.js';
import { outputOf, paths, plannedRun, recordsOf } from './support.js';

test('a legacy is read back whole, and not if it is damaged, or from another case or run', async () => {
  const [{ run }, { run: other }] = [await plannedRun(), await plannedRun(() => ({ countOnly: true }))];
  const [first, second, foreign] = [0, 0, 1].map((caseIndex, i) => ({ caseIndex, literals: [i + 1] }));
  const legacy = { seconds: 1.5, activities: Int32Array.of(4, 70), clauses: Int32Array.of(2, 2, 4, 7) };
  const legacies = new Legacies(run);
  const pathOf = (cube, where = run) => where.path('learnt', cubeId(cube));
  legacies.leave(legacy, [first, second]);
  expect(legacies.of(first)).toMatchObject(legacy);

  copyFileSync(pathOf(first), pathOf(foreign));
  expect(legacies.of(foreign)).toBeUndefined();
  new Legacies(other).leave(legacy, [first]);
  copyFileSync(pathOf(first), pathOf(first, other));
  expect(new Legacies(other).of(first)).toBeUndefined();

  const bytes = readFileSync(pathOf(second));
  for (const damaged of [bytes.subarray(0, -4), bytes.subarray(0, 9), bytes.with(-4, 6)]) {
    rmSync(pathOf(second));
    writeFileSync(pathOf(second), damaged);
    expect(legacies.of(second)).toBeUndefined();
  }
  expect(legacies.of(first)).toMatchObject(legacy);
});

test('new solvers that are taught the clauses of their parents find each counterexample once', async () => {
  const problem = await loadProblem({ kind: 'matroids', elements: 7, rank: 3, partition: [3, 4], expectNone: true });
  const run = (task) =>
    finish(new CubeSolver(problem, new Signals()).run({ limit: Infinity, seconds: Infinity, ...task }, Infinity));
  const root = { caseIndex: 0, literals: [] };
  const open = [{ cube: root }];
  let [count, taughtWords] = [0, 0];
  for (let task = open.pop(); task !== undefined; task = open.pop()) {
    const result = run({ ...task, lasting: true, limit: 40 });
    count += result.count;
    taughtWords += task.legacy?.clauses.length ?? 0;
    open.push(...result.children.map((cube) => ({ cube, legacy: result.legacy })));
  }
  expect(count).toBe(run({ cube: root }).count);
  expect(count).toBeGreaterThan(400);
  expect(taughtWords).toBeGreaterThan(1000);
});

test('a refutation in short cubes lists what a whole one does, and leaves no learnt clauses behind', () => {
  const { run } = paths();
  const search = ['matroids', '-n', 7, '-r', 3, '--partition', '3,4'];
  const split = outputOf([...search, '--expect-none', '--run-dir', run, '--cube-seconds', 0.002, '-j', 2]);
  expect(linesOf(split).sort()).toEqual(linesOf(outputOf(search)).sort());
  expect(recordsOf(run).length).toBeGreaterThan(1);
  expect(readdirSync(`${run}/learnt`)).toEqual([]);
});

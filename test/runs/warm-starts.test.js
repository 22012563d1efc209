import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NODE_HOST } from '../../dist/node/host.js';
import { WarmStarts } from '../../dist/node/runs/warm-starts.js';
import { cubeId } from '../../dist/search/cube.js';
import { CubeSolver } from '../../dist/search/cube-solver.js';
import { Signals } from '../../dist/search/signals.js';
import { problemOf } from '../support/engine.js';
import { linesOf } from '../support/tools.js';
import { outputOf, paths, plannedRun, recordsOf } from './support.js';

test('a warmStart is read back whole, and not if it is damaged, or from another case or run', async () => {
  const [{ run }, { run: other }] = [await plannedRun(), await plannedRun(() => ({ countOnly: true }))];
  const [first, second, foreign] = [0, 0, 1].map((caseIndex, i) => ({ caseIndex, literals: [i + 1] }));
  const warmStart = { seconds: 1.5, activities: Int32Array.of(4, 70), clauses: Int32Array.of(2, 2, 4, 7) };
  const warmStarts = new WarmStarts(run);
  const pathOf = (cube, where = run) => where.path('learnt', cubeId(cube));
  warmStarts.leave(warmStart, [first, second]);
  expect(warmStarts.of(first)).toMatchObject(warmStart);

  copyFileSync(pathOf(first), pathOf(foreign));
  expect(warmStarts.of(foreign)).toBeUndefined();
  new WarmStarts(other).leave(warmStart, [first]);
  copyFileSync(pathOf(first), pathOf(first, other));
  expect(new WarmStarts(other).of(first)).toBeUndefined();

  const bytes = readFileSync(pathOf(second));
  for (const damaged of [bytes.subarray(0, -4), bytes.subarray(0, 9), bytes.with(-4, 6)]) {
    rmSync(pathOf(second));
    writeFileSync(pathOf(second), damaged);
    expect(warmStarts.of(second)).toBeUndefined();
  }
  expect(warmStarts.of(first)).toMatchObject(warmStart);
});

test('new solvers that are taught the clauses of their parents find each counterexample once', async () => {
  const problem = await problemOf({ kind: 'matroids', elements: 7, rank: 3, partition: [3, 4], expectNone: true });
  const run = (task) =>
    new CubeSolver(problem, NODE_HOST, new Signals()).run({ limit: Infinity, seconds: Infinity, ...task }, Infinity);
  const root = { caseIndex: 0, literals: [] };
  const open = [{ cube: root }];
  let [count, taughtWords] = [0, 0];
  for (let task = open.pop(); task !== undefined; task = open.pop()) {
    const result = await run({ ...task, lasting: true, limit: 40 });
    count += result.count;
    taughtWords += task.warmStart?.clauses.length ?? 0;
    open.push(...result.children.map((cube) => ({ cube, warmStart: result.warmStart })));
  }
  expect(count).toBe((await run({ cube: root })).count);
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

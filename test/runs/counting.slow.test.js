import { expect, test } from 'vitest';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { planRound, workOnTask } from '../../dist/node/runs/slurm/round.js';
import { statusOf } from '../../dist/node/runs/status.js';
import { estimated, problemOf } from '../support/engine.js';
import { expectRefusal, journalLines, outputOf, paths, QUICK, recordsOf, start, waitFor } from './support.js';

const NINE = ['matroids', '-n', 9, '-r', 4, '--count'];
const COUNT = 190_214;

test('a count without a list prints nothing when it is stopped, and resumes on threads', async () => {
  const { run } = paths();
  const { child, ended } = start([...NINE, ...QUICK, '--run-dir', run]);
  await waitFor(child, () => journalLines(run).length >= 3);
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining('incomplete') });
  expect(recordsOf(run)[0].weight).toMatch(/^\d+$/);
  expect(outputOf(['resume', run, '-j', 2, '--cube-seconds', 0.1])).toBe(`${COUNT}\n`);
  expect(await statusOf(RunDirectory.open(run))).toMatchObject({ finished: true, found: BigInt(COUNT) });
});

test("the tasks of Slurm's rounds share a labelled count", async () => {
  const { run: directory } = paths();
  outputOf([...NINE, '--labelled', '--run-dir', directory, '--plan-only']);
  const run = RunDirectory.open(directory);
  const problem = await problemOf(run.spec);
  const options = { tasks: 2, jobs: 1, signal: new AbortController().signal, warn: expect.unreachable };
  const round = await planRound(run, problem, options);
  for (const task of [0, 1]) await workOnTask(run, problem, round, task, options);
  expect(await planRound(run, problem, options, round)).toBeUndefined();
  // What --by-listing gives: scripts/check/matroid-counts.ts compares the two.
  expect(outputOf(['resume', directory])).toBe('63041101998\n');
});

test('an estimate that reaches the end is exact', async () => {
  const problem = await problemOf({ kind: 'matroids', elements: 7, rank: 3, counting: 'classes' });
  expect(await estimated(problem, { seconds: 100 })).toMatchObject({ exact: true, count: { value: 108 } });
});

test('--by-listing plans a list, and needs --count', () => {
  const { run } = paths();
  outputOf([...NINE, '--by-listing', '--run-dir', run, '--plan-only']);
  expect(RunDirectory.open(run).spec).toEqual({ kind: 'matroids', elements: 9, rank: 4 });
  expectRefusal('matroids -n 9 -r 4 --by-listing', '--by-listing needs --count');
});

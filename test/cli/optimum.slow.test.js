import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleWith } from '../library/support.js';
import { expectRefusal, outputOf, paths, start, waitFor } from '../runs/support.js';
import { folderWith, isofree, linesOf } from '../support/tools.js';

const extremal = (vertices) => ['graphs', '-n', vertices, '--girth', 5, '--maximize', 'edges'];

test('lists the best graphs, counts them, stops at a limit, and states the optimum', () => {
  const { status, stdout, stderr } = isofree(extremal(12));
  expect([status, stderr]).toEqual([0, 'isofree: the maximum number of edges is 18\n']);
  expect(stdout).toBe(outputOf('graphs -n 12 --girth 5 --min-edges 18'));
  expect(outputOf([...extremal(12), '--count'])).toBe('7\n');
  for (const limit of [0, 2]) {
    const limited = isofree([...extremal(12), '--limit', limit]);
    expect(linesOf(limited.stdout)).toEqual(linesOf(stdout).slice(0, limit));
    expect(limited.stderr).toMatch(/edges is 18\n.*stopped at --limit/);
  }
});

test('gives tables a column for the optimum, which is empty where there is no object', () => {
  expect(outputOf('graphs -n 4..6 --ramsey 3,3 --minimize edges --count')).toBe(
    'vertices,optimum,count\n4,2,1\n5,5,1\n6,,0\n',
  );
  expect(outputOf('matroids -n 7 -r 3..4 --binary --maximize bases --count --labelled --format jsonl')).toBe(
    '{"elements":7,"rank":3,"optimum":28,"count":30}\n{"elements":7,"rank":4,"optimum":28,"count":30}\n',
  );
});

test('a run that is stopped gives true bounds, and resumes to a certificate', async () => {
  const { run, certificate } = paths();
  const flags = ['--run-dir', run, '--certificate', certificate, '--cube-seconds', 0.02, '-j', 2];
  const { child, ended } = start([...extremal(19), ...flags]);
  await waitFor(child, () => existsSync(join(run, 'results')) && readdirSync(join(run, 'results')).length > 8);
  child.kill('SIGTERM');
  const { status, stderr } = await ended;
  const [lower, upper] = /at least (\d+) and at most (\d+)/.exec(stderr).slice(1).map(Number);
  expect([status, lower <= 38, upper >= 38]).toEqual([3, true, true]);
  expect(outputOf(['status', run, '--no-estimate'])).toMatch(
    /bounds: .* at least \d+ and at most[\s\S]*state: +incomplete/,
  );
  expectRefusal(['slurm', run, '--print'], /seeks an optimum, in stages/);

  const graph = outputOf(extremal(19));
  expect(outputOf(['resume', run])).toBe(graph);
  expect(outputOf(['verify', certificate])).toMatch(/VERIFIED the maximum number of edges is 38, .* exactly 1 graph/);
  expect(outputOf(['status', run])).toMatch(/edges is 38\n[\s\S]*state: +complete/);
  writeFileSync(join(run, 'results', 'bounds'), 'damaged');
  expect(outputOf(['resume', run])).toBe(graph);
});

test("threads and short cubes agree on a module's optimum", () => {
  const path = moduleWith(`
    import { matroids, range, subsets } from 'isofree';
    export default () => {
      const problem = matroids({ elements: 9, rank: 3, simple: true });
      problem.maximize(subsets(range(9), 3).map((set) => problem.and([problem.circuit(set), problem.flat(set)])));
      return problem;
    };`);
  const { run, certificate } = paths();
  const stored = ['--run-dir', run, '--certificate', certificate, '--cube-seconds', 0.01];
  expect(outputOf(['run', path, '--count', '--plan-only', ...stored])).toBe('');
  // The affine plane of order 3 alone has twelve lines of three points.
  expect(isofree(['resume', run, '-j', 2])).toMatchObject({
    stdout: '1\n',
    stderr: 'isofree: the maximum value is 12\n',
  });
  expect(outputOf(['verify', certificate])).toMatch(/objective is 12, .* proved symmetric/);
  expectRefusal(['encode', 'run', path], /has an objective, which DIMACS cannot hold/);
});

test('two processes can share a run', async () => {
  const { run } = paths();
  outputOf([...extremal(13), '--count', '--run-dir', run, '--plan-only']);
  const results = await Promise.all([0, 1].map(() => start(['resume', run, '-j', 1]).ended));
  expect(results).toMatchObject(Array(2).fill({ status: 0, stdout: '1\n' }));
});

test('the smaller sizes prove that no graph beats the record, in a run that can be moved', () => {
  const { run, scratch } = paths();
  const { stdout, stderr } = isofree([
    ...extremal(20),
    '--min-edges',
    42,
    '--run-dir',
    run,
    '--certificate',
    join(run, 'c'),
  ]);
  expect([stdout, stderr]).toEqual(['', 'isofree: there is no such object, and so no maximum number of edges\n']);
  const moved = join(scratch, 'moved');
  rmSync(join(run, 'c'), { recursive: true });
  renameSync(run, moved);
  const status = outputOf(['status', moved]);
  expect(status).toMatch(/state: +complete/);
  outputOf(['resume', /stage: +(.*)/.exec(status)[1]]);
  expect(outputOf(['verify', join(moved, 'c')])).toMatch(
    /case 19 vertices[\s\S]*VERIFIED up to isomorphism there are exactly 0 graphs on 20 vertices with edge count at least 42/,
  );
  expectRefusal(['export', join(moved, 'c'), '-o', join(scratch, 'x')], /rests on the optima of smaller sizes/);
});

test('refuses at once what it cannot do', () => {
  expectRefusal([...extremal(30), '--minimize', 'edges'], /--maximize contradicts --minimize/);
  expectRefusal([...extremal(30), '--part', '0/2'], /--part is not for an optimum/);
  expectRefusal([...extremal(30), '--certificate', folderWith({ kept: '' })], /is not empty/);
});

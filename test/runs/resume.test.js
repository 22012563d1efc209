import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { statusOf } from '../../dist/node/runs/status.js';
import { isofree } from '../support/tools.js';
import { expectCertified, outputOf, paths, QUICK, recordsOf, SMALL, start, waitFor } from './support.js';

const withoutTimes = (text) =>
  text
    .replace(/ \([\d.]+ s\)/g, '')
    .split('\n')
    .sort();

test('resume keeps the format, the limit and the share', () => {
  const { run } = paths();
  const args = [...SMALL, '--format', 'csv', '--limit', 20, '--part', '1/2'];
  const first = outputOf([...args, ...QUICK, '--run-dir', run]);
  const { stdout, stderr } = isofree(['resume', run]);
  expect(stdout).toBe(first);
  expect(stdout.trimEnd().split('\n')).toHaveLength(21);
  expect(stderr).toMatch(/only share 1\/2/);
});

test("resume prints rota's cases and verdict", async () => {
  const { run, certificate } = paths();
  outputOf(['rota', '-r', 3, '--run-dir', run, '--certificate', certificate, '--plan-only']);
  const resumed = outputOf(['resume', run, ...QUICK]);
  expect(resumed).toMatch(/\nHOLDS for rank 3\n$/);
  expect(withoutTimes(resumed)).toEqual(withoutTimes(outputOf('rota -r 3')));
  await expectCertified(certificate, 0);
});

test('a counterexample is stored, and not searched for again', () => {
  const { run } = paths();
  const verdict = outputOf(['rota', '-r', 3, '--columns', 2, '--run-dir', run]).split('\n').at(-2);
  expect(verdict).toMatch(/^COUNTEREXAMPLE/);
  expect(recordsOf(run).some(({ count }) => count > 0)).toBe(true);
  expect(outputOf(['resume', run]).split('\n').at(-2)).toBe(verdict);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 3],
])('on %s a running cube saves what it has found, and status follows', async (signal, status) => {
  const { run } = paths();
  const args = ['matroids', '-n', 10, '-r', 4, '--count', '--by-listing', '-j', 1, '--cube-seconds', 1000];
  const { child, ended } = start([...args, '--run-dir', run]);
  await waitFor(child, () => existsSync(join(run, 'workers')));
  let during;
  do during = await statusOf(RunDirectory.open(run));
  while (during.workers.length === 0 && child.exitCode === null);
  child.kill(signal);
  expect(during).toMatchObject({ done: 0, running: 1, workers: [{ pid: child.pid }] });
  expect(await ended).toMatchObject({ status, stdout: '', stderr: expect.stringContaining('isofree resume') });
  const [{ children, count }] = recordsOf(run);
  const report = outputOf(['status', run, '--estimate', 0.1]).replace(/ +/g, ' ');
  expect(report).toContain(
    `cubes done: 1\ncubes running: 0\ncubes left: ${children.length}\nobjects so far: ${count}\n`,
  );
  expect(report).toMatch(/state: incomplete.*estimated cpu time left/s);
});

import { cpSync, existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../support/random.js';
import { CLI, runTool } from '../support/tools.js';
import {
  expectCertified,
  journalLines,
  outputOf,
  paths,
  QUICK,
  recordsOf,
  resultFiles,
  SMALL,
  SMALL_COUNT,
  start,
  waitFor,
} from './support.js';

const expected = outputOf(SMALL);

function finishedRun() {
  const where = paths();
  expect(outputOf([...SMALL, ...QUICK, '--run-dir', where.run, '--certificate', where.certificate])).toBe(expected);
  return where;
}

function flipByte(path, position) {
  const bytes = readFileSync(path);
  bytes[position] ^= 1;
  writeFileSync(path, bytes);
}

test('after SIGKILL at 20 seeded moments, the output is the same and the certificate verifies', async () => {
  const random = seededRandom(5);
  let kills = 0;
  while (kills < 20) {
    const { run, certificate } = paths();
    let args = [...SMALL, ...QUICK, '--run-dir', run, '--certificate', certificate];
    while (kills < 20) {
      // Moments are counted in results, so that a slow machine is not always killed while it starts.
      const [goal, delay] = [journalLines(run).length + random(5), random(6)];
      const { child, ended } = start(args);
      await waitFor(child, () => existsSync(join(run, 'run.json')) && journalLines(run).length >= goal);
      await sleep(delay);
      child.kill('SIGKILL');
      if ((await ended).signal !== 'SIGKILL') break;
      kills++;
      args = ['resume', run, '-j', kills % 5 === 0 ? 2 : 1];
    }
    expect(outputOf(['resume', run, '-j', 1])).toBe(expected);
    await expectCertified(certificate, SMALL_COUNT);
  }
});

describe('damage', () => {
  test('a truncated, changed or missing part is redone, and nothing else', async () => {
    const { run, certificate } = finishedRun();
    const records = recordsOf(run);
    const [root, second, third] = records.map(({ worker, id }) => join(run, 'parts', worker, id));
    expect(records[0].children.length).toBeGreaterThan(0);
    truncateSync(join(root, 'proof.drat'), 1);
    flipByte(join(second, 'formula.cnf'), 40);
    rmSync(third, { recursive: true });
    expect(outputOf(['resume', run, '-j', 1, '--cube-seconds', 1000])).toBe(expected);
    expect(recordsOf(run).length).toBe(records.length + 3);
    await expectCertified(certificate, SMALL_COUNT);
  });

  test('damaged objects and lines are redone', () => {
    const { scratch, run } = paths();
    outputOf([...SMALL, ...QUICK, '--run-dir', run]);
    const middle = (path) => statSync(path).size >> 1;
    const shortenCount = (path) =>
      writeFileSync(path, readFileSync(path, 'utf8').replace(/"count":[1-9]/g, '"count":0'));
    const damages = [
      ['.objects', (path) => flipByte(path, middle(path))],
      ['.objects', (path) => truncateSync(path, middle(path))],
      ['.cubes', (path) => truncateSync(path, middle(path))],
      ['.cubes', shortenCount],
    ];
    for (const [index, [ending, damage]] of damages.entries()) {
      const copy = join(scratch, `copy${index}`);
      cpSync(run, copy, { recursive: true });
      damage(resultFiles(copy, ending)[0]);
      expect(outputOf(['resume', copy, '-j', 1])).toBe(expected);
      expect(resultFiles(copy, '.cubes').length).toBe(2);
    }
  });

  test('a damaged split loses none of the work below it', () => {
    const { run } = paths();
    outputOf([...SMALL, ...QUICK, '--run-dir', run]);
    flipByte(resultFiles(run, '.cubes')[0], 50);
    expect(outputOf(['resume', run])).toBe(expected);
    expect(resultFiles(run, '.cubes').length).toBe(1);
  });
});

test.each([
  ['the journal', 2, false],
  ['a part', 8, true],
])('a write to %s that finds no room exits 3, and the run can be resumed', async (_, blocks, certifying) => {
  const { run, certificate } = paths();
  const args = [...SMALL, ...QUICK, '--run-dir', run, ...(certifying ? ['--certificate', certificate] : [])];
  const limited = runTool('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, CLI, ...args]);
  expect(limited.stderr).toMatch(/EFBIG.*\n.*isofree resume/);
  expect(limited.status).toBe(3);
  expect(outputOf(['resume', run])).toBe(expected);
  if (certifying) await expectCertified(certificate, SMALL_COUNT);
});

test('two processes on one directory both give the whole result, and so does a third after them', async () => {
  const { run, certificate } = paths();
  const first = start([...SMALL, ...QUICK, '--run-dir', run, '--certificate', certificate]);
  await waitFor(first.child, () => journalLines(run).length > 0);
  first.child.kill('SIGSTOP');
  const stored = journalLines(run).length;
  const second = start(['resume', run, '-j', 1, '--cube-seconds', 0.005]);
  await waitFor(second.child, () => journalLines(run).length > stored);
  first.child.kill('SIGCONT');
  for (const { ended } of [first, second]) expect(await ended).toMatchObject({ status: 0, stdout: expected });
  const ids = recordsOf(run).map(({ id }) => id);
  expect(new Set(ids).size).toBeLessThan(ids.length);
  await expectCertified(certificate, SMALL_COUNT);
  rmSync(certificate, { recursive: true });
  expect(outputOf(['resume', run])).toBe(expected);
  expect(recordsOf(run).length).toBe(ids.length);
  await expectCertified(certificate, SMALL_COUNT);
});

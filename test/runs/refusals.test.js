import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ResultTree } from '../../dist/node/runs/result-tree.js';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { problemOf } from '../support/engine.js';
import {
  expectCertified,
  expectRefusal,
  outputOf,
  paths,
  plannedRun,
  SMALL,
  SMALL_COUNT,
  SMALL_SPEC,
} from './support.js';

test('a directory in use is refused, and the message says for what', async () => {
  const { scratch, run } = paths();
  outputOf([...SMALL, '--run-dir', run, '--plan-only']);
  const before = readFileSync(join(run, 'run.json'));
  expectRefusal(['matroids', '-n', 6, '-r', 3, '--run-dir', run], /different spec/);
  const { spec } = RunDirectory.open(run).plan;
  expect(() => RunDirectory.requireFree(run, spec)).toThrow(/isofree resume/);
  expect(() => RunDirectory.requireFree(scratch, spec)).toThrow(/not empty/);
  expect(() => RunDirectory.open(scratch)).toThrow(/no run directory/);
  expect(readFileSync(join(run, 'run.json'))).toEqual(before);
});

test('a newer format, an edited spec and a damaged run.json are refused', async () => {
  const { run } = await plannedRun();
  const path = join(run.name, 'run.json');
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.replace('"version": 1', '"version": 2'));
  expectRefusal(['resume', run.name], /format version 2/);
  for (const [edited, message] of [
    [text.replaceAll('"rank":3', '"rank":2'), /different spec/],
    [text.slice(0, 100), /damaged/],
    ['null', /does not describe a run/],
  ]) {
    writeFileSync(path, edited);
    expect(() => RunDirectory.open(run.name)).toThrow(message);
  }
  writeFileSync(path, `\uFEFF${text.replaceAll('\n', '\r\n')}`);
  expect(RunDirectory.open(run.name).id).toBe(run.id);
});

test('an encoding that changes what a result means is refused', async () => {
  const { run, problem } = await plannedRun();
  const [only] = problem.cases;
  run.requireSame(await problemOf(SMALL_SPEC));
  for (const [change, field] of [
    [{ claim: { ...problem.claim, simple: true } }, 'claim'],
    [{ objectVariables: problem.objectVariables + 1 }, 'variables'],
    [{ cases: [{ ...only, order: only.order.toReversed() }] }, 'orders'],
    [{ cases: [{ ...only, name: 'other' }] }, 'cases'],
  ]) {
    expect(() => run.requireSame({ ...problem, ...change })).toThrow(`a change in the ${field}`);
  }
});

test("another run's results are not taken", async () => {
  const { run: other } = paths();
  outputOf(['matroids', '-n', 5, '-r', 2, '--run-dir', other]);
  const { run } = await plannedRun();
  cpSync(join(other, 'results'), run.path('results'), { recursive: true });
  expect((await ResultTree.read(run)).survey(true)).toMatchObject({ done: 0, finished: false });
});

test('a certificate overwrites nothing, and one inside the run directory moves with it', async () => {
  const { scratch, run, certificate } = paths();
  mkdirSync(certificate);
  writeFileSync(join(certificate, 'notes'), '');
  expectRefusal([...SMALL, '--run-dir', run, '--certificate', certificate], /overwrites nothing/);
  expect([existsSync(run), readdirSync(certificate)]).toEqual([false, ['notes']]);
  await expect(plannedRun((where) => ({ certificate: where.run }))).rejects.toThrow(/directory of its own/);
  const planned = await plannedRun((where) => ({ certificate: join(where.run, 'proof') }));
  const moved = join(scratch, 'moved');
  renameSync(planned.run.name, moved);
  outputOf(['resume', moved, '-j', 1]);
  await expectCertified(join(moved, 'proof'), SMALL_COUNT);
});

test.each([
  ['matroids -n 1..3 --count --run-dir unused', /--run-dir needs one --elements/],
  ['matroids -n 5 -r 2 --part 2/2', /from 0 to M - 1/],
  ['matroids -n 5 -r 2 --part 0/2 --certificate unused', /cannot be used with/],
  ['matroids -n 5 -r 2 --plan-only', /needs --run-dir/],
])('%s is refused', (args, message) => expectRefusal(args, message, { cwd: paths().scratch }));

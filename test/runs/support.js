import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { wholeCases } from '../../dist/search/cube.js';
import { verifyCertificate } from '../../dist/verify/certificate.js';
import { problemOf } from '../support/engine.js';
import { CLI, isofree, scratchDirectory } from '../support/tools.js';

/** A small search that a short budget cuts into many cubes. */
export const SMALL = ['matroids', '-n', 7, '-r', 3];
export const SMALL_SPEC = { kind: 'matroids', elements: 7, rank: 3 };
export const SMALL_COUNT = 108;
export const QUICK = ['-j', 1, '--cube-seconds', 0.002];

export function paths() {
  const scratch = scratchDirectory();
  return { scratch, run: join(scratch, 'run'), certificate: join(scratch, 'certificate') };
}

/** A run of the small search that has not begun. */
export async function plannedRun(changes = () => ({})) {
  const where = paths();
  const problem = await problemOf(SMALL_SPEC);
  const plan = { spec: SMALL_SPEC, roots: wholeCases(problem), countOnly: false, anyOrder: false, flags: {} };
  return { ...where, problem, run: RunDirectory.create(where.run, problem, { ...plan, ...changes(where) }) };
}

/** The stdout of a command that must succeed. */
export function outputOf(args, options) {
  const { status, stdout, stderr } = isofree(args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function expectRefusal(args, message, options) {
  const { status, stdout, stderr } = isofree(args, options);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([2, '']);
}

export async function expectCertified(certificate, count) {
  expect(await verifyCertificate(certificate, { jobs: 1 })).toMatchObject({ count });
}

export function start(args) {
  const child = spawn(process.execPath, [CLI, ...args.map(String)]);
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      result[name] += chunk;
    });
  }
  const ended = new Promise((done) => child.on('close', (status, signal) => done({ ...result, status, signal })));
  return { child, ended };
}

export async function waitFor(child, condition) {
  while (child.exitCode === null && child.signalCode === null && !condition()) await sleep(2);
}

export function resultFiles(run, ending) {
  const folder = join(run, 'results');
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

export function journalLines(run) {
  return resultFiles(run, '.cubes').flatMap((path) => readFileSync(path, 'utf8').split('\n').slice(0, -1));
}

export function recordsOf(run) {
  return journalLines(run).map((line) => JSON.parse(line.slice(line.indexOf(' '))));
}

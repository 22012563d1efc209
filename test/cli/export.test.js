import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { CLI, folderWith, isofree, runTool } from '../support/tools.js';
import { certify, expectVerdict } from '../verify/export/support.js';

const OLD = { 'a.opb': 'old formula', 'a.pbp': 'old proof' };
const R33 = { kind: 'graphs', vertices: 6, ramsey: [3, 3] };

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('it writes the pair, and prints the claim and how to check it', async () => {
  const { certificate } = await certify(R33);
  const cwd = folderWith({ old: 'old proof' });
  symlinkSync('old', join(cwd, 'r 33.pbp'));
  const { status, stdout, stderr } = isofree(['export', certificate, '-o', 'r 33.opb'], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^claim: .* exactly 0 graphs on 6 vertices .*\nformula: r 33.opb \(40 constraints\)\n/);
  expect(stdout).toContain("  veripb 'r 33.opb' 'r 33.pbp'\n");
  expect(readdirSync(cwd).sort()).toEqual(['old', 'r 33.opb', 'r 33.pbp']);
  expect(lstatSync(join(cwd, 'r 33.pbp')).isSymbolicLink()).toBe(true);
  expect(isofree(['verify', 'r 33.opb', 'r 33.pbp'], { cwd }).stdout).toMatch(/^VERIFIED .* is unsatisfiable/m);
  await expectVerdict({ formulaPath: join(cwd, 'r 33.opb'), proofPath: join(cwd, 'old') }, true);
});

test('a wrong certificate is rejected, and old files stay', async () => {
  const { certificate } = await certify(R33);
  const [part] = readdirSync(join(certificate, 'parts'));
  appendFileSync(join(certificate, 'parts', part, 'reasons'), 'clique\n');
  const cwd = folderWith(OLD);
  const { status, stdout } = isofree(['export', certificate, '-o', 'a'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^REJECTED .*does not match its digest/);
  expect(contentsOf(cwd)).toEqual(OLD);
});

test('bad input is refused, and old files stay', async () => {
  const [none, some] = [await certify(R33), await certify({ ...R33, vertices: 5 })].map((each) => each.certificate);
  const [cwd, other] = [folderWith(OLD), folderWith({})];
  expect(runTool('mkdir', ['-p', join(other, 'range/n=5'), join(other, 'folder.pbp')]).status).toBe(0);
  expect(runTool('mkfifo', [join(other, 'pipe.opb')]).status).toBe(0);
  for (const [directory, name, message] of [
    [some, 'a', /it lists 1 object/],
    ['missing', 'a', /no such directory/],
    ['a.opb', 'a', /is no directory/],
    [join(other, 'range'), 'a', /one by one, such as .*n=5/],
    [none, '-', /needs a name/],
    [none, 'missing/a', /no such directory/],
    [none, join(other, 'folder'), /it is a directory/],
    [none, join(other, 'pipe'), /no regular file/],
    [none, join(none, 'parts/a'), /a file of the certificate/],
  ]) {
    const { status, stdout, stderr } = isofree(['export', directory, '-o', name], { cwd });
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(stderr).toMatch(/^isofree: .*\n$/);
  }
  expect(contentsOf(cwd)).toEqual(OLD);
});

test('an interruption leaves nothing but the old files', async () => {
  // Its formula takes seconds to write.
  const { certificate } = await certify({ kind: 'graphs', vertices: 31, regular: 3, cycleFree: 5 });
  const cwd = folderWith(OLD);
  const child = spawn(process.execPath, [CLI, 'export', certificate, '-o', 'a'], { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await vi.waitUntil(() => existsSync(join(cwd, `.unfinished-${child.pid}-a.opb`)), { timeout: 60_000 });
  child.kill('SIGINT');
  expect(await exit).toEqual([130, null]);
  expect(contentsOf(cwd)).toEqual(OLD);
});

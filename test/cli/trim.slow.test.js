import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verify } from '../../dist/index.js';
import { expectRefusal, outputOf } from '../runs/support.js';
import { folderWith, inShell, isofree, linesOf, ROOT } from '../support/tools.js';
import { loadCertificate } from '../verify/certificates.js';
import { lratSteps } from '../verify/proofs.js';

/** A folder in which the search has left the certificate `full`. */
function searched(command) {
  const cwd = folderWith({});
  outputOf(
    [...command.split(' ').map((word) => word.replace(/^encodings/, join(ROOT, 'encodings'))), '--certificate', 'full'],
    { cwd },
  );
  return cwd;
}

const verdictOf = (command, cwd) => linesOf(outputOf(command, { cwd })).at(-1);

test.each([
  'rota -r 4',
  'rota -r 3 --columns 2 --all',
  'matroids -n 7 -r 3 --field 3 --run-dir run --cube-seconds 0.002',
  'graphs -n 9 --ramsey 3,4',
  'run encodings/steiner-triple-systems.js v=9',
  'run encodings/gabow.js r=4 k=2',
])('trimming keeps the verdict of %s, and only what is used', async (command) => {
  const cwd = searched(command);
  const verdict = verdictOf(`verify full --trim small`, cwd);
  for (const name of ['full', 'small']) expect(`VERIFIED ${(await verify(join(cwd, name))).statement}`).toBe(verdict);
  const [full, small] = ['full', 'small'].map((name) => loadCertificate(join(cwd, name)));
  expect([full.version, small.version]).toEqual([1, 2]);
  for (const [index, { premises, proof, objects }] of small.parts.entries()) {
    const given = new Set(full.parts[index].premises.map(({ clause, reason }) => `${[...new Set(clause)]} ${reason}`));
    expect(premises.filter(({ clause, reason }) => !given.has(`${clause} ${reason}`))).toEqual([]);
    const steps = lratSteps(proof);
    expect(new Set(steps.flatMap(({ hints = [] }) => hints)).size).toBe(steps.at(-1).id - 1);
    expect(objects).toEqual(full.parts[index].objects);
  }
});

test('a trimmed certificate verifies after it has been packed and moved, and can be trimmed again', () => {
  const cwd = searched('rota -r 3');
  const verdict = verdictOf('verify full --trim small', cwd);
  expect(
    inShell('tar czf small.tar.gz small && rm -r full small && mkdir far && tar xf small.tar.gz -C far', { cwd })
      .status,
  ).toBe(0);
  expectRefusal('verify small.tar.gz', /unpack it first/, { cwd });
  expect(verdictOf('verify far/small --trim again', cwd)).toBe(verdict);
  expect(loadCertificate(join(cwd, 'again'))).toEqual(loadCertificate(join(cwd, 'far/small')));
});

test('threads write the same files as one thread', () => {
  const cwd = searched('graphs -n 8 --count --run-dir run --cube-seconds 0.0005');
  for (const jobs of [1, 2]) outputOf(`verify full -j ${jobs} --trim small${jobs}`, { cwd });
  const [one, two] = [1, 2].map((jobs) => readFileSync(join(cwd, `small${jobs}/manifest.json`), 'utf8'));
  expect(two).toBe(one);
  expect(verdictOf('verify small2 -j 2', cwd)).toMatch(/exactly 12346 graphs/);
});

test('each row of a range is trimmed', () => {
  const cwd = searched('run encodings/gabow.js r=3 k=0..2');
  const rows = (command) => linesOf(outputOf(command, { cwd }));
  expect(rows('verify full --trim small')).toEqual(rows('verify small'));
  expect(readdirSync(join(cwd, 'small'))).toEqual(['k=0', 'k=1', 'k=2']);
  rmSync(join(cwd, 'full/k=1/manifest.json'));
  const { status, stdout } = isofree('verify full --trim cut', { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^REJECTED folder k=1: manifest.json is missing/)]);
  expect(readdirSync(cwd)).not.toContain('cut');
});

test('a certificate that is rejected leaves nothing', () => {
  const cwd = searched('rota -r 3');
  appendFileSync(join(cwd, 'full/parts', loadCertificate(join(cwd, 'full')).parts.at(-1).id, 'reasons'), 'row\n');
  mkdirSync(join(cwd, 'empty'));
  for (const out of ['new', 'empty']) expect(isofree(`verify full --trim ${out}`, { cwd }).status).toBe(1);
  expect([existsSync(join(cwd, 'new')), readdirSync(join(cwd, 'empty'))]).toEqual([false, []]);
});

test('--trim overwrites nothing, and refuses a checker of the other format', () => {
  const cwd = searched('rota -r 2');
  writeFileSync(join(cwd, 'f.cnf'), 'p cnf 0 1\n0\n');
  expectRefusal('verify full --trim full', /full is not empty/, { cwd });
  expectRefusal('verify full --trim full/parts/x', /would overwrite a file of the certificate/, { cwd });
  expectRefusal('verify full --trim f.cnf', /f.cnf: it is no directory/, { cwd });
  expectRefusal(['verify', 'full', '--trim', ''], /needs the name of a directory/, { cwd });
  expectRefusal('verify f.cnf f.cnf --trim small', /--trim is for a certificate/, { cwd });
  writeFileSync(join(cwd, 'cake_lpr'), '#!/bin/sh\ntest "$(basename "$2")" = proof.lrat && echo s VERIFIED UNSAT\n', {
    mode: 0o755,
  });
  expectRefusal('verify full --with ./cake_lpr', /reads LRAT, and full holds DRAT: .*--trim/, { cwd });
  expect(outputOf('verify full --trim small --with ./cake_lpr', { cwd })).toMatch(/cake_lpr accepts every proof/);
  renameSync(join(cwd, 'cake_lpr'), join(cwd, 'drat-trim'));
  expectRefusal('verify small --with ./drat-trim', /reads DRAT, and small holds LRAT: use cake_lpr/, { cwd });
});

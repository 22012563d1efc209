// What each release stored and printed must hold for good. scripts/check/pin-release.ts writes the folders here.

import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { StoredRun } from '../../dist/node/runs/stored-run.js';
import { expectRefusal, journalLines, outputOf, recordsOf } from '../runs/support.js';
import { answered, problemOf } from '../support/engine.js';
import { linesOf, ROOT, runTool, scratchDirectory } from '../support/tools.js';

const HERE = join(ROOT, 'test/released');
const RELEASES = readdirSync(HERE).filter((name) => existsSync(join(HERE, name, 'expected.json')));
const OTHER_CLAUSES = {
  ...process.env,
  // So that the command loads the modules that the fixture changes.
  ISOFREE_DEBUG: '1',
  NODE_OPTIONS: `--import=${pathToFileURL(join(ROOT, 'test/fixtures/other-clauses.js'))}`,
};

/** The lines of rota's cases hold times, and come as the cases end. */
const comparable = (args, text) =>
  args.startsWith('rota') ? linesOf(text.replace(/ \([\d.]+ s\)/g, '')).sort() : text;

/** A verdict about a user's formula has gained its digest. The formula of each stored certificate is now proved symmetric. */
const withoutDigest = (text) => text.replace(/; the formula's SHA-256 is [0-9a-f]{64}$/m, '');
const asToday = (stored) =>
  withoutDigest(stored).replace("on the user's assumption that this formula is symmetric", 'which is proved symmetric');

/** Also those of a range's rows and an optimum's stages. */
const cubesOf = (path) =>
  readdirSync(path, { recursive: true })
    .filter((name) => basename(name) === 'run.json')
    .flatMap((name) => recordsOf(join(path, dirname(name))).map(({ id }) => `${name} ${id}`));

test('the fixture changes the clauses of a problem', () => {
  const formulaWith = (env) => outputOf('encode run encodings/latin-squares.js n=3', { cwd: ROOT, env });
  expect(formulaWith(OTHER_CLAUSES)).not.toBe(formulaWith(process.env));
});

describe.each(RELEASES)('release %s', (release) => {
  const { runs, certificates, plans, slurm } = JSON.parse(readFileSync(join(HERE, release, 'expected.json')));

  /** A folder with one stored directory, in which the paths of the runs' modules lead somewhere. */
  function unpacked(directory) {
    const cwd = scratchDirectory();
    const archive = join(HERE, release, 'stored.tar.gz');
    const modules = directory.startsWith('propagator') ? ['./importer.mjs', './imported.mjs'] : [];
    expect(runTool('tar', ['-xzf', archive, `./${directory}`, './module.mjs', ...modules], { cwd }).status).toBe(0);
    symlinkSync(join(ROOT, 'encodings'), join(cwd, 'encodings'));
    return { cwd, path: join(cwd, directory) };
  }

  async function expectResumed({ cwd, path }, { args, finished, output, verdict }, env) {
    const stored = cubesOf(path);
    expect(comparable(args, outputOf(['resume', path, '-j', 2], { cwd, env }))).toEqual(comparable(args, output));
    const ids = cubesOf(path);
    expect(ids.length > stored.length).toBe(!finished);
    for (const id of stored) expect(ids.filter((other) => other === id)).toHaveLength(1);
    if (verdict === undefined) return;
    const verified = linesOf(outputOf(['verify', join(path, 'certificate'), '-j', 1])).at(-1);
    expect(withoutDigest(verified)).toBe(withoutDigest(verdict));
  }

  test.for(certificates)('the certificate of $args verifies', ({ directory, output }) => {
    expect(withoutDigest(outputOf(['verify', unpacked(directory).path]))).toBe(asToday(output));
  });

  test.for(runs)('$directory resumes to the same result, and redoes no cube', async (run) => {
    const where = unpacked(run.directory);
    if (run.status !== undefined)
      expect(outputOf(['status', run.directory, '--no-estimate'], { cwd: where.cwd })).toBe(run.status);
    await expectResumed(where, run);
  });

  test.for(runs.filter(({ directory }) => /^(matroids|graphs|rota|run)-half-certified/.test(directory)))(
    '$directory does so too once the initial clauses have changed',
    async (run) => {
      const where = unpacked(run.directory);
      await expectResumed(where, run, OTHER_CLAUSES);
    },
  );

  test('other axioms, on fewer variables, finish a run of matroids', async () => {
    const { directory, output } = runs.find((run) => run.directory === 'matroids-half');
    const { path } = unpacked(directory);
    const run = RunDirectory.open(path);
    const problem = await problemOf({ ...run.spec, encoding: 'exchange' });
    expect(problem.variables).toBeLessThan((await problemOf(run.spec)).variables);
    run.requireSame(problem);
    await answered(
      { spec: run.spec, problem },
      { asks: 'list', jobs: 1, store: StoredRun.resuming(run, { warn() {} }) },
    );
    const stored = journalLines(path);
    expect(outputOf(['resume', path])).toBe(output);
    expect(journalLines(path)).toEqual(stored);
  });

  test('a finished run writes its lost certificate again', async () => {
    const run = runs.find(({ directory }) => directory === 'run-finished-certified');
    const where = unpacked(run.directory);
    rmSync(join(where.path, 'certificate'), { recursive: true });
    await expectResumed(where, run);
  });

  test.for(plans.filter(({ output }) => output !== undefined))('the plan of $args runs', (plan) => {
    const { cwd, path } = unpacked(plan.directory);
    expect(comparable(plan.args, outputOf(['resume', path], { cwd }))).toEqual(comparable(plan.args, plan.output));
  });

  test.for(plans.filter(({ output }) => output === undefined))('the plan of $args is taken up', async (plan) => {
    const run = RunDirectory.open(unpacked(plan.directory).path);
    const problem = await problemOf(run.spec);
    expect(() => run.requireSame(problem)).not.toThrow();
  });

  test("an upgrade may reword an example, but a user's edit to it is refused", () => {
    const { cwd, path } = unpacked(plans.find(({ args }) => args.includes('kochen-specker')).directory);
    rmSync(join(cwd, 'encodings'));
    cpSync(join(ROOT, 'encodings'), join(cwd, 'encodings'), { recursive: true });
    appendFileSync(join(cwd, 'encodings/kochen-specker.js'), '\n');
    expectRefusal(['resume', path], /has been edited/, { cwd });
  });

  test('a Slurm task that was waiting in the queue does its work', () => {
    const { path } = unpacked(slurm.directory);
    outputOf(['slurm', path, '--round', 1, '--task', 0]);
    expect(outputOf(['status', path])).toMatch(/state: +complete/);
    expect(outputOf(['resume', path])).toBe(slurm.output);
  });
});

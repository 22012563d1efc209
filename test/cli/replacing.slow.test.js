// An old file is replaced only by a whole new one.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { outputOf, start, waitFor } from '../runs/support.js';
import { folderWith, inShell, isofree, linesOf, ROOT, runTool } from '../support/tools.js';

const OLD = 'a week of work\n';
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');
const draftsIn = (cwd) => readdirSync(cwd).filter((name) => name.startsWith('.unfinished-'));

test('a catalogue may be piped into its own file', () => {
  const lines = outputOf('matroids -n 8 -r 4 --paving').repeat(70);
  const cwd = folderWith({ L: lines });
  expect(inShell('cat L | isofree inspect -r 4 --paving -o L', { cwd }).status).toBe(0);
  expect([linesOf(lines).length > 20_000, textOf(cwd, 'L') === lines, draftsIn(cwd)]).toEqual([true, true, []]);
});

test.each([
  'draw graphs.txt -o old',
  'encode rota -r 3 -o old',
  'break holes.cnf -o old',
  'break holes.cnf -o new --proof old',
  'solve holes.cnf --proof old',
  'export c -o old',
])('%s leaves all as it was where the disk is full', (args) => {
  const holes = runTool(process.execPath, [join(ROOT, 'encodings/cnf/pigeonhole.js'), 8]).stdout;
  const cwd = folderWith({
    old: OLD,
    'old.opb': OLD,
    'old.pbp': OLD,
    'graphs.txt': 'Bo\n'.repeat(9),
    'holes.cnf': holes,
  });
  if (args.startsWith('export')) outputOf('graphs -n 9 --ramsey 3,4 --certificate c', { cwd });
  const before = readdirSync(cwd);
  expect(inShell(`ulimit -f 2; isofree ${args}`, { cwd }).status).toBe(3);
  expect([readdirSync(cwd), ...['old', 'old.opb', 'old.pbp'].map((name) => textOf(cwd, name))]).toEqual([
    before,
    OLD,
    OLD,
    OLD,
  ]);
});

test.each([
  ['a timeout', 'isofree graphs -n 11 --timeout 1 -o old', 3],
  ['a full disk', 'ulimit -f 700; isofree graphs -n 11 -o old', 3],
])('what a search has found by %s lies beside the old file, in whole lines', (_, line, status) => {
  const cwd = folderWith({ old: OLD });
  const result = inShell(line, { cwd });
  const [, kept] = /old stays as it was, and what was found so far is in (.*)/.exec(result.stderr);
  const found = readFileSync(kept, 'utf8');
  expect([result.status, textOf(cwd, 'old')]).toEqual([status, OLD]);
  expect(found === outputOf(`graphs -n 11 --limit ${linesOf(found).length}`)).toBe(true);
});

test('where there is no old file it takes the name, and is called incomplete', () => {
  const cwd = folderWith({});
  expect(isofree('graphs -n 11 --timeout 1 -o new', { cwd }).stderr).toContain('new is incomplete');
  expect([readdirSync(cwd), textOf(cwd, 'new').slice(0, 12)]).toEqual([['new'], outputOf('graphs -n 11 --limit 1')]);
});

test('a run directory keeps it alone', () => {
  const cwd = folderWith({});
  expect(isofree('graphs -n 11 --timeout 1 -o new --run-dir R', { cwd }).stderr).toContain('isofree resume R -o new');
  expect(readdirSync(cwd)).toEqual(['R']);
});

test('a bad line leaves the old file', () => {
  const cwd = folderWith({ old: OLD });
  expect(isofree('inspect -r 2 -o old', { cwd, input: `${'******\n'.repeat(20_000)}junk\n` }).status).toBe(2);
  expect(textOf(cwd, 'old')).toBe(OLD);
});

test('so does SIGKILL, and a later search overwrites no draft', async () => {
  const cwd = folderWith({ old: OLD });
  const { child, ended } = start(['graphs', '-n', 11, '-o', join(cwd, 'old')]);
  await waitFor(child, () => draftsIn(cwd).length > 0);
  child.kill('SIGKILL');
  await ended;
  expect(textOf(cwd, 'old')).toBe(OLD);
  inShell('echo kept > .unfinished-$$-old; exec "$NODE" "$CLI" graphs -n 3 --count -o old', { cwd });
  expect([textOf(cwd, 'old'), draftsIn(cwd).length]).toEqual(['4\n', 2]);
});

test('a descriptor that is open for appending loses nothing', () => {
  const cwd = folderWith({});
  for (const args of ['graphs -n 3 --count', 'encode graphs -n 2']) {
    writeFileSync(join(cwd, 'log'), OLD);
    inShell(`isofree ${args} -o /dev/stdout >> log`, { cwd });
    expect(textOf(cwd, 'log')).toBe(OLD + outputOf(args));
  }
});

test("a module's crash spares what an earlier process of the same number kept", () => {
  const cwd = folderWith({
    'm.mjs': "export default () => process.kill(process.pid, 'SIGKILL');",
  });
  inShell('echo kept > .unfinished-$$-new; exec "$NODE" "$CLI" run m.mjs --run-dir R -o new', { cwd });
  expect(draftsIn(cwd).map((name) => textOf(cwd, name))).toEqual(['kept\n']);
});

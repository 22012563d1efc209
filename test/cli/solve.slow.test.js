import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { formulaFile, printedModel, satisfies } from '../support/formulas.js';
import { CLI, hasTool, isofree, rateAccepts, runTool } from '../support/tools.js';

const CLEAN = 'p cnf 2 2\n1 2 0\n-1 0\n';
const CLEAN_ANSWER = 's SATISFIABLE\nv -1 2 0\n';

describe('DIMACS as it occurs', () => {
  test.each([
    ['the SATLIB ending', `${CLEAN}%\n0\n`],
    ['clauses across and within lines', 'p cnf 2 2\n1\n2 0 -1\n0\n'],
    ['tabs, blank lines, CRLF, a BOM and no final line break', '\ufeffp  cnf\t2 2\r\n\r\n1\t2   0\r\n-1 0'],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['comments', `c p cnf 9 9\nc ${'x'.repeat(100_000)}\np cnf 2 2\n1 2 0\nc between\n-1 0\n`],
    ['a repeated literal and a tautology', 'p cnf 2 3\n2 2 1 0\n1 -1 0\n-1 -1 0\n'],
    ['gzip', gzipSync(CLEAN)],
  ])('reads %s', (_, content) => {
    expect(isofree(['solve', formulaFile(content)])).toMatchObject({ status: 10, stdout: CLEAN_ANSWER, stderr: '' });
  });

  test.skipIf(!hasTool('xz'))('reads xz from standard input', () => {
    const input = runTool('xz', ['-c', formulaFile(CLEAN)], { encoding: 'buffer' }).stdout;
    expect(isofree('solve -', { input })).toMatchObject({ status: 10, stdout: CLEAN_ANSWER });
  });

  test('the empty formula is satisfiable', () => {
    expect(isofree('solve -', { input: 'p cnf 0 0\n' })).toMatchObject({ status: 10, stdout: 's SATISFIABLE\nv 0\n' });
  });

  test('a variable in no clause is in the model', () => {
    expect(printedModel(isofree('solve -', { input: 'p cnf 3 1\n2 0\n' }).stdout).map(Math.abs)).toEqual([1, 2, 3]);
  });

  test('the empty clause is its own proof', () => {
    const file = formulaFile('p cnf 1 1\n0\n');
    expect(isofree(['solve', file, '--proof', `${file}.drat`])).toMatchObject({
      status: 20,
      stdout: 's UNSATISFIABLE\n',
    });
    expect(readFileSync(`${file}.drat`, 'utf8')).toBe('0\n');
  });

  test.each([
    ['p cnf 2 1\n1 2 0\n-1 0\n', /line 3: there are more clauses/],
    ['p cnf 2 3\n1 2 0\n-1 0\n', /line 3: .*cut off/],
    ['p cnf 2 2\n1 2 0\n-1', /line 3: .*no closing 0/],
    ['p cnf 1 2\n1 2 0\n-1 0\n', /line 2: literal 2 is past/],
  ])('%j needs --relaxed', (input, message) => {
    const stderr = expect.stringMatching(message);
    expect(isofree('solve -', { input })).toMatchObject({ status: 2, stdout: '', stderr });
    expect(isofree('solve - --relaxed', { input })).toMatchObject({ status: 10, stdout: CLEAN_ANSWER, stderr });
  });

  test.each([
    ['p wcnf 1 1\n1 1 0\n', /line 1: .*p wcnf/],
    ['p edge 2 1\ne 1 2\n', /line 1: .*p edge/],
    ['p cnf 2 1\n1 two 0\n', /line 2: .*"two"/],
    ['p cnf 2000000000 1\n1 0\n', /line 1: .*the limit is \d+/],
  ])('refuses %j', (input, message) => {
    expect(isofree('solve -', { input })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

test('prints a model on short lines, and statistics on stderr', () => {
  const formula = pigeonhole(8, 8);
  const { status, stdout, stderr } = isofree(['solve', formulaFile(formula), '--stats']);
  expect(status).toBe(10);
  expect(stdout).toMatch(/^s SATISFIABLE\n(v .{1,78}\n){2,}$/);
  expect(printedModel(stdout)).toHaveLength(64);
  expect(satisfies(printedModel(stdout), formula.clauses)).toBe(true);
  expect(stderr).toMatch(/^c conflicts: \d+$/m);
});

test.skipIf(!hasTool('rate')).each([[[]], [['--binary-proof']]])('rate accepts the proof with %j', (flags) => {
  const file = formulaFile(pigeonhole(5));
  expect(isofree(['solve', file, '--proof', `${file}.drat`, ...flags]).status).toBe(20);
  expect(readFileSync(`${file}.drat`).includes(0)).toBe(flags.length > 0);
  expect(rateAccepts(file, `${file}.drat`)).toBe(true);
});

test('never writes over the formula, or over an old proof when the formula is bad', () => {
  const file = formulaFile(CLEAN);
  symlinkSync(file, `${file}.link`);
  for (const proof of [file, `${file}.link`]) {
    const stderr = expect.stringContaining('would overwrite the formula');
    expect(isofree(['solve', file, '--proof', proof])).toMatchObject({ status: 2, stderr });
  }
  expect(isofree(['solve', '-', '--proof', file], { input: 'nonsense' }).status).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe(CLEAN);
});

test('a timeout is UNKNOWN', () => {
  const result = isofree(['solve', formulaFile(pigeonhole(20)), '--timeout', '0.3']);
  expect(result).toMatchObject({ status: 3, stdout: 's UNKNOWN\n', stderr: expect.stringContaining('timeout') });
});

test.skipIf(!existsSync('/dev/full'))('gives no answer when the proof cannot be written', () => {
  const result = isofree(['solve', formulaFile(pigeonhole(3)), '--proof', '/dev/full']);
  expect(result).toMatchObject({ status: 3, stdout: 's UNKNOWN\n' });
});

test('Ctrl-C exits 130', async () => {
  const file = formulaFile(pigeonhole(20));
  const child = spawn(process.execPath, [CLI, 'solve', file, '--proof', `${file}.drat`, '--timeout', '100']);
  const closed = once(child, 'close');
  const draft = join(dirname(file), `.unfinished-${child.pid}-${basename(file)}.drat`);
  while (child.exitCode === null && !statSync(draft, { throwIfNoEntry: false })?.size) await setTimeout(20);
  child.kill('SIGINT');
  expect(await closed).toEqual([130, null]);
});

test('a closed pipe is quiet', () => {
  const result = runTool('sh', ['-c', '"$0" "$1" solve - | head -n 1', process.execPath, CLI], {
    input: 'p cnf 99999 0',
  });
  expect(result).toMatchObject({ stdout: 's SATISFIABLE\n', stderr: '' });
});

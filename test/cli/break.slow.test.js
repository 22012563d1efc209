import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dimacs, shuffle } from '../../encodings/cnf/common.js';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { ramsey } from '../../encodings/cnf/ramsey.js';
import { formulaFile } from '../support/formulas.js';
import { hasTool, isofree, ROOT, runTool } from '../support/tools.js';

const ONE_OF_THREE = 'p cnf 4 1\n1 2 3 0\n';

test('writes the broken formula, and reports generators and matrices', () => {
  const { status, stdout, stderr } = isofree('break - --verbose', { input: ONE_OF_THREE });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^p cnf 4 3\n1 2 3 0\n(-\d \d 0\n){2}$/);
  expect(stderr).toMatch(
    /^c generators: 2\n(c generator \(\d \d\)\n){2}c group order: 6\nc variables in no clause, left fixed: 1\n/,
  );
  expect(stderr).toMatch(/c matrix: 3 interchangeable rows of length 1\n(c row \d\n){3}c breaking clauses: 2 /);
});

test("takes the user's generators, as Windows saves them", () => {
  const symmetries = formulaFile(Buffer.from('\ufeff(4 -4)\r\n', 'utf16le'), 'generators.txt');
  const result = isofree(['break', '-', '-q', '--symmetries', symmetries], { input: ONE_OF_THREE });
  expect(result).toMatchObject({ status: 0, stdout: 'p cnf 4 2\n1 2 3 0\n4 0\n', stderr: '' });
});

test('a generator that is no symmetry loses no file', () => {
  const [symmetries, old] = [formulaFile('(1 4)\n'), formulaFile('old')];
  for (const [command, flag] of [
    ['break', '-o'],
    ['solve', '--proof'],
  ]) {
    const result = isofree([command, '-', '--symmetries', symmetries, flag, old], { input: ONE_OF_THREE });
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('line 1: not a symmetry') });
  }
  expect(readFileSync(old, 'utf8')).toBe('old');
});

test('says when detection was cut short, even if told to be quiet', () => {
  const result = isofree('break - -q --detection-timeout 0.000001', { input: dimacs(pigeonhole(5)) });
  expect(result).toMatchObject({
    status: 0,
    stdout: dimacs(pigeonhole(5)),
    stderr: expect.stringContaining('time limit'),
  });
});

test.skipIf(!hasTool('cadical'))("CaDiCaL's proof of the output completes the proof", () => {
  const file = formulaFile(shuffle(ramsey(3, 4, 9), 1));
  const [broken, start, rest] = ['.broken', '.start', '.rest'].map((ending) => file + ending);
  const { stderr } = isofree(['break', file, '-o', broken, '--proof', start, '--proof-limit', 1000]);
  expect(stderr).toMatch(/proved: [1-9].*\n(.*\n)*c left out: further columns/);
  expect(isofree(['verify', file, start]).status).toBe(1);
  expect(runTool('cadical', ['-q', '--no-binary', broken, rest]).status).toBe(20);
  appendFileSync(start, readFileSync(rest));
  expect(isofree(['verify', file, start]).status).toBe(0);
});

test('solves a generated formula by propagation', () => {
  const input = runTool(process.execPath, [join(ROOT, 'encodings/cnf/pigeonhole.js'), 12, '--shuffle', 7]).stdout;
  expect(input).toBe(dimacs(shuffle(pigeonhole(12), 7)));
  expect(isofree('solve - --symmetry propagate', { input })).toMatchObject({ status: 20, stdout: 's UNSATISFIABLE\n' });
});

test.each([
  ['solve FILE --symmetry propagate --proof FILE.drat', '--proof cannot be given'],
  ['solve FILE --lex-limit 3', '--lex-limit needs --symmetry static'],
  ['break FILE --binary-proof', '--binary-proof needs --proof'],
  ['break FILE -o FILE', 'would overwrite the formula'],
  ['break FILE -o FILE.out --proof FILE.out', 'would overwrite the file of --output'],
])('refuses %s', (command, message) => {
  const file = formulaFile(ONE_OF_THREE);
  const result = isofree(command.split(' ').map((word) => word.replace('FILE', file)));
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

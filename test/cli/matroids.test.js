import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { expectRefusal, outputOf } from '../runs/support.js';
import { basesOf, members } from '../support/matroids.js';
import { CLI, isofree, linesOf, ROOT, runTool, scratchDirectory } from '../support/tools.js';

const ENDLESS = ['matroids', '-n', '10', '-r', '4'];

// SHA-256 of the output of matroid-generator's IC.
const CATALOGUES = [
  [7, 3, 'bc5d81f4793e2ec24cf28e99c0057f79f5ac8e986ac56d0272f61e3847e33bc2'],
  [8, 3, '588cb9b92a43a9addaed1aee43e07928d18e4f4ef10084e441e630a67f370f94'],
  [8, 4, 'afb04caf316c6dc8c65eb0f91c48a98e338faab7d81cafa7fa5a9aaf024cb525'],
  [8, 5, 'c902368adb8b93556f83cc99827102c8046fb1969951b03a7bf93fef8454e366'],
  [9, 3, 'bf3bf5e162d3687cbe3e8aa40d174d45f67dc9231ce3454de5b89ff9d492ca14'],
  [9, 4, 'dff3e382d23e898f6cbfcae7a27b38f032919e4544f24bb04b8208adf0149a17'],
];

describe('output', () => {
  test.each(CATALOGUES.flatMap((row) => [1, 2, 5].map((jobs) => [jobs, ...row])))(
    'at %i jobs, %i elements of rank %i give the catalogue',
    (jobs, n, r, digest) => {
      const { stdout, stderr, status } = isofree(`matroids -n ${n} -r ${r} -j ${jobs}`);
      expect([createHash('sha256').update(stdout).digest('hex'), stderr, status]).toEqual([digest, '', 0]);
    },
  );

  test('all formats describe the same matroids', () => {
    const print = (format) => isofree(`matroids -n 5 -r 2 --format ${format}`).stdout;
    const expected = linesOf(print('revlex')).map((revlex) => {
      return { elements: 5, rank: 2, revlex, bases: basesOf(revlex, 5, 2).map(members) };
    });
    expect(expected).toHaveLength(13);
    expect(linesOf(print('jsonl')).map((line) => JSON.parse(line))).toEqual(expected);
    expect(linesOf(print('bases')).map((line) => JSON.parse(line))).toEqual(expected.map((each) => each.bases));
    const cast = (text, { column, header }) => (header || column === 'revlex' ? text : JSON.parse(text));
    expect(parse(print('csv'), { columns: true, cast })).toEqual(expected);
  });

  test('no elements give one matroid, whose basis is empty', () => {
    expect(isofree('matroids -n 0 -r 0').stdout).toBe('*\n');
    expect(isofree('matroids -n 0 -r 0 --format bases').stdout).toBe('[[]]\n');
  });

  test('a range or a missing rank gives a table', () => {
    expect(isofree('matroids -n 4 --count').stdout).toBe('elements,rank,count\n4,0,1\n4,1,4\n4,2,7\n4,3,4\n4,4,1\n');
    expect(isofree('matroids -n 2..3 -r 2..3 --count').stdout).toBe('elements,rank,count\n2,2,1\n3,2,3\n3,3,1\n');
    expect(isofree('matroids -n 10 -r 7 --count').stdout).toBe('10037\n');
  });

  test("the counts are those of Kirchweger, Scheucher and Szeider's Table 3", () => {
    const counts = (args) =>
      parse(isofree(`matroids ${args} --count`).stdout, { from: 2 }).map((row) => Number(row[2]));
    expect(counts('-n 2..12 -r 2')).toEqual([1, 3, 7, 13, 23, 37, 58, 87, 128, 183, 259]);
    expect(counts('-n 3..10 -r 3')).toEqual([1, 4, 13, 38, 108, 325, 1275, 10037]);
    expect(counts('-n 4..8 -r 4')).toEqual([1, 5, 23, 108, 940]);
  });

  test('-o writes to a file, and bad arguments leave that file alone', () => {
    const path = join(scratchDirectory(), 'out');
    expect(isofree(['matroids', '-n', 3, '-r', 2, '-o', path]).stdout).toBe('');
    expect(isofree(['matroids', '-n', 3, '-r', 4, '-o', path]).status).toBe(2);
    expect(readFileSync(path, 'utf8')).toBe('***\n0**\n00*\n');
  });

  test('--stats reports on stderr', () => {
    const { stdout, stderr } = isofree('matroids -n 7 -r 3 --count --stats');
    expect(stdout).toBe('108\n');
    expect(stderr).toMatch(/complete: +yes\nobjects: +108\n.*symmetry clauses: +[1-9]/s);
  });
});

describe('ending early', () => {
  test('--limit gives the first lines at any number of jobs, and says that it stopped', () => {
    const [one, three] = [1, 3].map((jobs) => isofree([...ENDLESS, '--limit', 30000, '-j', jobs]));
    expect(linesOf(one.stdout)).toHaveLength(30000);
    expect(three.stdout === one.stdout).toBe(true);
    expect([three.status, three.stderr]).toEqual([0, expect.stringContaining('stopped at --limit 30000')]);
    expect(isofree([...ENDLESS, '--limit', 5, '--count']).stdout).toBe('5\n');
    expect(isofree('matroids -n 3 -r 2 --limit 9')).toMatchObject({ stdout: '***\n0**\n00*\n', stderr: '' });
  });

  test.each([1, 2])('--timeout at %i jobs exits 3, with no count and no certificate', (jobs) => {
    const certificate = join(scratchDirectory(), 'certificate');
    const result = isofree([...ENDLESS, '--count', '--timeout', 0.5, '-j', jobs, '--certificate', certificate]);
    expect(result).toMatchObject({ status: 3, stdout: '', stderr: expect.stringMatching(/timeout.*incomplete/) });
    expect(existsSync(certificate)).toBe(false);
  });

  async function disturb(jobs, onFirstOutput, more = []) {
    const child = spawn(process.execPath, [CLI, ...ENDLESS, '-j', String(jobs), ...more]);
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
    });
    await once(child.stdout, 'readable');
    onFirstOutput(child);
    const [[status]] = await Promise.all([once(child, 'exit'), once(child.stderr, 'end')]);
    return { status, stderr };
  }

  test.each([1, 2])('Ctrl-C at %i jobs exits 130, even behind a stalled reader', async (jobs) => {
    const result = await disturb(jobs, (child) => child.kill('SIGINT'));
    expect(result).toEqual({ status: 130, stderr: expect.stringMatching(/interrupted.*incomplete/) });
  });

  test.each([1, 2])('a closed pipe at %i jobs ends the run quietly', async (jobs) => {
    expect(await disturb(jobs, (child) => child.stdout.destroy())).toEqual({ status: 0, stderr: '' });
  });

  test('a crashed worker exits 3, with no count', () => {
    const crash = pathToFileURL(join(ROOT, 'test/fixtures/crash-workers.js'));
    const result = runTool(process.execPath, ['--import', crash, CLI, ...ENDLESS, '--count', '-j', 2]);
    expect(result).toMatchObject({
      status: 3,
      stdout: '',
      stderr: expect.stringMatching(/^isofree: a worker was lost.*\n$/),
    });
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk exits 3', () => {
    expect(isofree('matroids -n 7 -r 3 -o /dev/full')).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/no space/),
    });
  });
});

describe('bad arguments', () => {
  test.each([
    ['-n -1 -r 0', /--elements.*0 to 24/],
    ['-n 2.5 -r 1', /--elements.*0 to 24/],
    ['-n 1000000000000 -r 2', /--elements.*0 to 24/],
    ['-n 5 -r -2', /--rank.*0 to 24/],
    ['-n 5 -r 6', /--rank must be at most.*5/],
    ['-n 3..5 -r 6 --count', /--rank must be at most.*5/],
    ['-n 24 -r 12', /--elements 24 with --rank 12.*limit is 2,000,000/],
    ['-n 1..24 --count', /limit is 2,000,000/],
    ['-n 5..3 --count', /--elements.*range/],
    ['-n 5', /--rank.*--count/],
    ['-n 5 -r 2 -j 0', /--jobs.*1 to 1024/],
    ['-n 5 -r 2 --limit 1.5', /--limit.*whole number/],
    ['-n 5 -r 2 --timeout -1', /--timeout.*above 0/],
    ['-n 5 -r 2 --girth 0', /--girth.*1 to 25/],
    ['-n 5 -r 2 --format dot', /--format.*revlex/],
    ['-n 5 -r 2 -o /no/such/folder/out', /no\/such\/folder/],
    ['-r 2', /--elements/],
  ])('%s exits 2', (args, message) => {
    const { status, stdout, stderr } = isofree(`matroids ${args}`);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(linesOf(stderr)).toHaveLength(1);
  });

  test('a certificate overwrites nothing', () => {
    const directory = scratchDirectory();
    const kept = join(directory, 'kept');
    writeFileSync(kept, 'mine');
    const result = isofree(['matroids', '-n', 4, '-r', 2, '--certificate', directory, '-o', kept]);
    expect([result.status, readFileSync(kept, 'utf8')]).toEqual([2, 'mine']);
  });
});

describe('several sizes', () => {
  test('are listed in turn, under one header and one limit', () => {
    expect(outputOf('matroids -n 1..2 --loopless --format csv')).toBe(
      'elements,rank,revlex,bases\n1,1,*,[[0]]\n2,1,**,"[[0],[1]]"\n2,2,*,"[[0,1]]"\n',
    );
    const { stdout, stderr } = isofree('matroids -n 3 --format jsonl --limit 5');
    expect(linesOf(stdout).map((line) => JSON.parse(line).rank)).toEqual([0, 1, 1, 1, 2]);
    expect(stderr).toMatch(/stopped at --limit 5/);
  });

  test.each([
    ['--format bases', /a format that carries the size/],
    ['--format csv --certificate proof', /--certificate needs one --elements and one --rank/],
    ['--labelled --format csv', /--labelled needs --count/],
  ])('refuse %s', (flags, message) => expectRefusal(`matroids -n 3 ${flags}`, message));
});

test('a labelled count is exact past 2^53, and resumes as one', () => {
  const run = join(scratchDirectory(), 'run');
  outputOf(['matroids', '-n', 24, '-r', 2, '--loopless', '--count', '--labelled', '--run-dir', run, '--plan-only']);
  // The partitions of 24 elements into two or more parallel classes: the Bell number, less one.
  expect(outputOf(['resume', run])).toBe('445958869294805288\n');
});

test('--minor and --no-minor are two flags, and each may be repeated', () => {
  const lines = outputOf('matroids -n 7 -r 3 --no-minor U2,4 --minor MK4 --no-minor F7 --minor U1,2 --connectivity 2');
  expect(lines).toBe(outputOf('matroids -n 7 -r 3 --regular --connected --minor MK4'));
  expect(linesOf(lines)).toHaveLength(1);
  expectRefusal('matroids -n 5 -r 2 --extends 4,2,*0000*', /--extends: .* \{0,1\} and \{2,3\}/);
});

test('encode has a searched class only with the clauses of a search', () => {
  expectRefusal('encode matroids -n 6 -r 3 --field 3', /--field has no small formula/);
  const solve = (flags) =>
    isofree('solve -', { input: outputOf(`encode matroids -n 6 -r 3 ${flags} --with-symmetry`) }).status;
  expect([solve('--field 4 --minor U3,6'), solve('--field 3 --minor U3,6')]).toEqual([10, 20]);
});

// No command loses a file, and none finds out at the end that it cannot write.
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pigeonhole } from '../../encodings/cnf/pigeonhole.js';
import { expectCertified, expectRefusal, outputOf } from '../runs/support.js';
import { dimacsText } from '../support/random.js';
import { folderWith, inShell, isofree } from '../support/tools.js';

const FORMULA = 'p cnf 3 1\n1 2 3 0\n';
const { variables, clauses } = pigeonhole(12);
const FILES = {
  'y.cnf': FORMULA,
  'y.gz': gzipSync(`c packed\n${FORMULA}`),
  'bare.cnf': '1 2 0\n',
  'hard.cnf': dimacsText(variables, clauses),
  'x.txt': 'Bw\n',
  'size.mjs': 'export const vertices = 3;',
  'm.mjs':
    "import { graphs } from 'isofree'; import { vertices } from './size.mjs'; export default () => graphs({ vertices });",
  'data.mjs':
    "export { default } from './m.mjs'; export const parameters = { file: 'y.gz' }; new URL('./x.txt', import.meta.url);",
  old: 'old\n',
};

function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).sort();
  const isFile = (name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile();
  return names.filter(isFile).map((name) => [name, readFileSync(join(folder, name), 'latin1')]);
}

function expectHarmlessRefusal(cwd, args, message) {
  const before = contentsOf(cwd);
  expectRefusal(args, message, { cwd });
  expect(contentsOf(cwd)).toEqual(before);
}

test.each([
  ['graphs -n 3 --dimacs y.cnf -o y.cnf', /overwrite the formula/],
  ['matroids -n 3 -r 1 --dimacs y.cnf -o soft', /overwrite the formula/],
  ['encode graphs -n 3 --dimacs y.cnf -o hard', /overwrite the formula/],
  ['run m.mjs -o m.mjs', /overwrite the module/],
  ['run m.mjs -o size.mjs', /a file that the module may read/],
  ['run data.mjs -o x.txt', /a file that the module may read/],
  ['run data.mjs file=./old -o old', /a file that the module may read/],
  ['draw x.txt -o x.txt', /overwrite the input/],
  ['solve hard.cnf --proof y.cnf', /overwrite a DIMACS formula/],
  ['break hard.cnf --proof y.gz', /overwrite a DIMACS formula/],
  ['solve y.cnf --proof bare.cnf', /overwrite a DIMACS formula/],
  ['break y.cnf -o new --proof dangling', /overwrite the file of --output/],
  ['graphs -n 3 --run-dir r -o r/run.json', /a file of the run/],
  ['graphs -n 3 --certificate c -o c/manifest.json', /a file of the certificate/],
  ['graphs -n 3 --certificate c -o c', /it is a directory/],
  ['rota -r 6 -o nodir/x', /no such directory/],
  ['break hard.cnf --proof p -o nodir/x', /no such directory/],
  ['graphs -n 12 --count -o list.xz', /only gzip is written/],
  ['graphs -n 12 --count --run-dir r --certificate old/c', /old\/c/],
])('%s is refused, and changes no file', (args, message) => {
  const cwd = folderWith(FILES);
  symlinkSync('y.cnf', join(cwd, 'soft'));
  symlinkSync('new', join(cwd, 'dangling'));
  linkSync(join(cwd, 'y.cnf'), join(cwd, 'hard'));
  expectHarmlessRefusal(cwd, args, message);
});

test('nor may a redirection lead into an input', () => {
  const cwd = folderWith(FILES);
  expect(inShell('isofree draw x.txt >> x.txt', { cwd }).status).toBe(2);
  expect(inShell('isofree graphs -n 3 --dimacs - -o y.cnf < y.cnf', { cwd }).status).toBe(2);
  expect(contentsOf(cwd)).toEqual(contentsOf(folderWith(FILES)));
});

test('no command writes over a file of a run or a certificate', () => {
  const cwd = folderWith(FILES);
  outputOf('run m.mjs --run-dir R --certificate c', { cwd });
  const journal = join('R/results', readdirSync(join(cwd, 'R/results'))[0]);
  linkSync(join(cwd, journal), join(cwd, 'hard'));
  symlinkSync('R', join(cwd, 'soft'));
  mkdirSync(join(cwd, 'R/slurm'));
  for (const args of [
    'resume R -o R/run.json',
    'resume R -o hard',
    'slurm R -o soft/run.json',
    `draw x.txt -o ${journal}`,
  ]) {
    expectHarmlessRefusal(cwd, args, /a file of the run/);
  }
  expectHarmlessRefusal(cwd, 'resume R -o m.mjs', /the module/);
  expectHarmlessRefusal(cwd, 'encode rota -r 2 -o c/manifest.json', /a file of the certificate/);
  outputOf('resume R -o R/list.txt', { cwd });
  expect(readFileSync(join(cwd, 'R/list.txt'), 'utf8')).toBe('Bw\nBo\nB_\nB?\n');
});

test.each([
  'graphs -n 12 --count -o old',
  'graphs -n 20 --girth 5 --min-edges 42 --format csv -o old',
  'graphs -n 12..13 --count -o old',
  'rota -r 6 --rainbow 5 -j 1 -o old',
  'solve hard.cnf --proof old',
])('%s keeps the old file after a timeout', (args) => {
  const cwd = folderWith(FILES);
  expect(isofree(`${args} --timeout 0.3`, { cwd }).status).toBe(3);
  expect(contentsOf(cwd)).toEqual(contentsOf(folderWith(FILES)));
});

test('a proof replaces an old one that is named after its formula', () => {
  const cwd = folderWith({ ...FILES, 'hard.cnf.drat': '1 0\n' });
  outputOf('break hard.cnf --proof hard.cnf.drat', { cwd });
  expect(statSync(join(cwd, 'hard.cnf.drat')).size).toBeGreaterThan(1000);
});

test.skipIf(!existsSync('/dev/fd')).each([3, 5, 9])('a module can write to descriptor %d', (descriptor) => {
  const cwd = folderWith(FILES);
  inShell(`isofree run m.mjs --count -o /dev/fd/${descriptor} ${descriptor}>out`, { cwd });
  expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('4\n');
});

test('a search that ends replaces the old file, even with nothing', () => {
  const cwd = folderWith({ ...FILES, 'two.cnf': 'p cnf 1 2\n1 0\n-1 0\n' });
  expect(isofree('solve two.cnf --proof old', { cwd }).status).toBe(20);
  expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe('0\n');
  outputOf('graphs -n 7 --regular 3 -o old', { cwd });
  expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe('');
});

test.each([
  'graphs -n 8 -o',
  'graphs -n 7 --regular 3 -o',
  'encode rota -r 4 -o',
  'draw x.txt -o',
  'break hard.cnf -o',
  'break hard.cnf -o broken --proof',
])('%s compresses an output named .gz', (args) => {
  const cwd = folderWith(FILES);
  for (const name of ['out', 'out.gz']) outputOf(`${args} ${name}`, { cwd });
  expect(gunzipSync(readFileSync(join(cwd, 'out.gz'))).equals(readFileSync(join(cwd, 'out')))).toBe(true);
});

describe("a run's certificate", () => {
  test('shares its directory with the output, and with what a new file system holds', async () => {
    const cwd = folderWith({});
    for (const name of ['r', 'c']) mkdirSync(join(cwd, name, 'lost+found'), { recursive: true });
    outputOf('graphs -n 5 --run-dir r --certificate c -o c/list.txt', { cwd });
    await expectCertified(join(cwd, 'c'), 34);
    expect(readFileSync(join(cwd, 'c/list.txt'), 'utf8')).toBe(outputOf('resume r', { cwd }));
  });

  test.skipIf(inShell('unshare -rm mount -t tmpfs none /mnt').status !== 0)('can fill a mount point', () => {
    const steps =
      'mount -t tmpfs none c && "$NODE" "$CLI" graphs -n 5 --run-dir r --certificate c && "$NODE" "$CLI" verify c';
    expect(inShell(`mkdir c; unshare -rm sh -c '${steps}'`, { cwd: folderWith({}) }).stdout).toMatch(
      /VERIFIED .* 34 graphs/,
    );
  });

  test("is written again if its manifest is cut off, unless it may be another's", async () => {
    const cwd = folderWith({});
    outputOf('graphs -n 5 --run-dir r --certificate c', { cwd });
    truncateSync(join(cwd, 'c/manifest.json'), 100);
    outputOf('resume r', { cwd });
    await expectCertified(join(cwd, 'c'), 34);
    truncateSync(join(cwd, 'c/manifest.json'), 100);
    mkdirSync(join(cwd, 'c/parts/other'));
    expectHarmlessRefusal(cwd, 'resume r', /move it away, or go on with `isofree resume r --certificate DIR`/);
  });
});

describe('a reader that has gone', () => {
  test('ends a listing quietly, unless that costs a certificate', () => {
    const cwd = folderWith({});
    expect(inShell('isofree graphs -n 9 | head -1', { cwd })).toMatchObject({ status: 0, stderr: '' });
    for (const flags of ['', '--run-dir r']) {
      const { status, stderr } = inShell(`isofree graphs -n 9 --certificate c ${flags} | head -1`, { cwd });
      expect([status, stderr]).toEqual([3, expect.stringContaining('has left no certificate')]);
      expect(existsSync(join(cwd, 'c/parts'))).toBe(false);
    }
  });

  test.each([
    ['solve y.cnf', 10],
    ['solve hard.cnf --symmetry static -q', 20],
    ['solve hard.cnf --timeout 0.1', 3],
    ['verify y.cnf /dev/null', 1],
  ])('leaves %s its exit code', (args, status) => {
    expect(inShell(`isofree ${args} | true`, { cwd: folderWith(FILES) }).status).toBe(status);
  });
});

test.skipIf(!existsSync('/dev/full')).each([
  ['verify c --stats 2>/dev/full', 0],
  ['solve y.cnf --stats 2>/dev/full', 10],
  ['graphs -n 4 --limit 1 --stats 2>/dev/full', 0],
  ['graphs -n 99 2>/dev/full', 2],
  ['verify c >/dev/full', 3],
  ['verify y.cnf /dev/null >/dev/full', 1],
  ['solve y.cnf >/dev/full', 3],
  ['encode rota -r 2 >/dev/full', 3],
  ['--help >/dev/full', 3],
])('%s exits %d', (line, status) => {
  const cwd = folderWith(FILES);
  if (line.startsWith('verify c')) outputOf('graphs -n 3 --certificate c', { cwd });
  const result = inShell(`isofree ${line}`, { cwd });
  expect(result.status).toBe(status);
  expect(result.stderr).not.toMatch(/^ +at /m);
});

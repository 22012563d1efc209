// A resumed run is the run that was begun.
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, inShell, isofree, linesOf, ROOT } from '../support/tools.js';
import { expectRefusal, outputOf } from './support.js';

const FILES = {
  'main.mjs': `import { graphs } from 'isofree';
    import { atMost } from './helper.mjs';
    export default async function () {
      const problem = graphs({ vertices: 5 });
      problem.addPropagator(atMost((await import(['.', 'late.mjs'].join('/'))).late));
      return problem;
    }`,
  'helper.mjs': `import { readFileSync } from 'node:fs';
    import deep from './deep.cjs';
    const data = Number(readFileSync(new URL('data.txt', import.meta.url)));
    export const atMost = (late) => (solver) => ({
      checkModel() {
        const edges = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].filter(solver.value);
        if (edges.length > late + deep + data) solver.addClause(edges.map((edge) => -edge));
      },
    });`,
  'late.mjs': 'export const late = 1;',
  'deep.cjs': "module.exports = require('./deeper.cjs');",
  'deeper.cjs': 'module.exports = 1;',
  'data.txt': '1',
};

test('an edit to any file that a propagator comes from is refused, until it is undone', () => {
  const cwd = folderWith(FILES);
  outputOf('run main.mjs --count --run-dir R --plan-only', { cwd });
  for (const name of Object.keys(FILES).slice(1)) {
    writeFileSync(join(cwd, name), `${FILES[name]}\n`);
    expectRefusal('resume R', new RegExp(`${name}, which .*main.mjs uses, has been edited`), { cwd });
    writeFileSync(join(cwd, name), FILES[name]);
  }
  expectRefusal('resume R -o data.txt', /would overwrite a file that the module may read/, { cwd });
  expect(outputOf('resume R', { cwd })).toBe('8\n');
});

/** Graphs with at most so many edges. */
const bounded = (inside, head = '', parameters = '') => `import fs from 'node:fs';
  import { graphs } from 'isofree';
  ${head}
  export default function (${parameters}) {
    const problem = graphs({ vertices: 5 });
    problem.addPropagator((solver) => {
      const most = ${inside};
      return {
        checkModel() {
          const edges = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].filter(solver.value);
          if (edges.length > most) solver.addClause(edges.map((edge) => -edge));
        },
      };
    });
    return problem;
  }`;

test.each([
  ['as it is made', bounded("Number(fs.readFileSync('most'))")],
  ['by a handle', bounded('read', "const read = Number(await (await fs.promises.open('most')).readFile());")],
])('so is another file under the same name, which a propagator reads %s', (_, text) => {
  const cwd = folderWith({ 'm.mjs': text, most: '3' });
  outputOf('run m.mjs --count --run-dir R --plan-only', { cwd });
  expectRefusal(['resume', join(cwd, 'R')], /now uses .*most, which it did not/, { cwd: folderWith({ most: '4' }) });
  expect(outputOf(['resume', join(cwd, 'R')], { cwd: folderWith({ most: '3' }) })).toBe('8\n');
});

test('so is a link that leads elsewhere, but a log may grow', () => {
  const head = "import linked from './link.mjs'; fs.writeSync(fs.openSync('log', 'a'), 'more');";
  const cwd = folderWith({
    'm.mjs': bounded('linked', head),
    'a.mjs': 'export default 3',
    'b.mjs': 'export default 4',
  });
  inShell('ln -s a.mjs link.mjs', { cwd });
  outputOf('run m.mjs --count --run-dir R --plan-only', { cwd });
  inShell('ln -sf b.mjs link.mjs', { cwd });
  expectRefusal('resume R', /now uses .*b.mjs/, { cwd });
  inShell('ln -sf a.mjs link.mjs', { cwd });
  expect(outputOf('resume R -j 2', { cwd })).toBe('8\n');
});

describe('a range', () => {
  test('takes no row that had other parameters for its propagator', () => {
    const cwd = folderWith({ 'm.mjs': bounded('a + b', 'export const parameters = { a: 0, b: 0 };', '{ a, b }') });
    for (const b of [0, 1]) outputOf(`run m.mjs a=1..2 b=${b} --run-dir R${b}`, { cwd });
    inShell('rm -r R0/a=2; mv R1/a=2 R0', { cwd });
    expectRefusal('resume R0', /a=2 is not of the same range/, { cwd });
  });

  const gabow = join(ROOT, 'encodings/gabow.js');
  const verdictOn = (path, cwd) => {
    const { status, stdout } = isofree(['verify', path], { cwd });
    return `${status} ${linesOf(stdout).at(-1)}`;
  };

  test('knows its rows, in its run and in its certificate, trimmed or not', () => {
    const cwd = folderWith({});
    const at = (path) => join(cwd, path);
    outputOf(['run', gabow, 'r=3', 'k=0..2', '--run-dir', 'R', '--certificate', 'R/G'], { cwd });
    outputOf(['run', gabow, 'r=4', 'k=0..2', '--certificate', 'other'], { cwd });
    outputOf('verify R/G --trim T', { cwd });
    for (const [source, edit, cause] of [
      ['T', () => rmSync(at('C/k=2'), { recursive: true }), 'the row k=2 of the range is missing'],
      ['R/G', () => rmSync(at('C/k=0'), { recursive: true }), 'the row k=0 of the range is missing'],
      ['R/G', () => cpSync(at('C/k=0'), at('C/k=3'), { recursive: true }), 'folder k=3 holds the row k=0'],
      ['R/G', () => cpSync(at('other/k=1'), at('C/k=1'), { recursive: true }), 'folder k=1 is not of the same range'],
    ]) {
      rmSync(at('C'), { recursive: true, force: true });
      cpSync(at(source), at('C'), { recursive: true });
      edit();
      expect(verdictOn('C', cwd)).toContain(`1 REJECTED ${cause}`);
    }
    expect(verdictOn('T/k=1', cwd)).toMatch(/^0 VERIFIED/);

    // The certificate moves with the run that holds it.
    renameSync(at('R'), at('moved'));
    rmSync(at('moved/G'), { recursive: true });
    outputOf('resume moved', { cwd });
    expect(verdictOn('moved/G', cwd)).toMatch(/^0 VERIFIED 3 certificates/);
    rmSync(at('moved/k=1'), { recursive: true });
    expectRefusal('resume moved', /the row k=1 of the range is missing/, { cwd });
  });

  test('of many rows resumes without a word', () => {
    const cwd = folderWith({
      'm.mjs':
        "import { graphs } from 'isofree'; export const parameters = { m: 0 }; export default ({ m }) => graphs({ vertices: 3, maxEdges: m });",
    });
    const table = outputOf('run m.mjs m=0..11 --run-dir R', { cwd });
    expect(isofree('resume R', { cwd })).toMatchObject({ stdout: table, stderr: '' });
  });
});

import { appendFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { count, loadModule } from '../../dist/index.js';
import { buildModule } from '../../dist/node/module/load.js';
import { splitAssignments, withDefaults } from '../../dist/objects/module/parameters.js';
import { problemOf } from '../support/engine.js';
import { isofree, linesOf, ROOT } from '../support/tools.js';
import { moduleWith } from './support.js';

const GRAPHS = `import { graphs } from 'isofree';
export const parameters = { n: 4 };
export default ({ n }) => graphs({ vertices: n });
`;
/** Imports by URL, so that the test's own process needs no hook. */
const direct = (text) => text.replace("'isofree'", `'${new URL('../../dist/index.js', import.meta.url)}'`);

const withHook = (statement) => `import { graphs } from 'isofree';
import { isMainThread } from 'node:worker_threads';
export default function () {
  const problem = graphs({ vertices: 11 });
  problem.addPropagator((solver) => ({ checkModel() {
    ${statement}
  } }));
  return problem;
}
`;

describe('isofree run', () => {
  test('runs a module from any folder, with its parameters and the formats of its family', () => {
    const path = moduleWith(GRAPHS, 'a $problem #1.mjs');
    expect(isofree(['run', path, 'n=5', '--format', 'csv'])).toMatchObject({
      status: 0,
      stdout: isofree('graphs -n 5 --format csv').stdout,
      stderr: '',
    });
    expect(isofree(['run', path, 'n=8', '--count', '-j', '2'])).toMatchObject({ status: 0, stdout: '12346\n' });
  });

  test('takes a problem from another copy of the package', () => {
    const path = moduleWith(GRAPHS);
    const copy = join(dirname(path), 'node_modules/isofree');
    mkdirSync(copy, { recursive: true });
    for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    expect(isofree(['run', path, '--count'])).toMatchObject({ status: 0, stdout: '11\n' });
  });

  test('prints a new object in its own format, as JSON or as bits', () => {
    const run = (...args) => isofree(['run', join(ROOT, 'encodings/latin-squares.js'), 'n=2', ...args]).stdout;
    expect([run(), run('--format', 'jsonl'), run('--format', 'bits')]).toEqual([
      '0 1 / 1 0\n',
      '[[0,1],[1,0]]\n',
      '10010110\n',
    ]);
  });

  test.each([
    ['at load', `${GRAPHS}throw new Error('boom');`, ':4: boom'],
    ['in its syntax', `${GRAPHS}const = 1;`, ":4: SyntaxError: Unexpected token '='"],
    ['in an import', `\nimport { graph } from 'isofree';`, ':2: SyntaxError: The requested module'],
    ['in a call of the library', `${GRAPHS}graphs({ vertices: 3 }).addClause([9]);`, ':4: 9 is not a literal'],
    ['with no problem', 'export default () => 1;', ': expected a problem'],
    ['with no function', 'export const n = 1;', ': the default export must be a function'],
    ['in a propagator', withHook('null.x;'), ':6: TypeError'],
    ['with no Error', withHook("throw 'boom';"), ": threw 'boom'"],
    ['in the workers', withHook("if (!isMainThread) throw new Error('boom');"), ':6: boom'],
    ['as the workers load it', `${withHook('')}if (!isMainThread) throw new Error('boom');`, ':10: boom'],
  ])('a module that fails %s gives one error, and no count', (_, text, message) => {
    const path = moduleWith(text);
    const { status, stdout, stderr } = isofree(['run', path, '--count', '-j', '2']);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    const errors = linesOf(stderr).filter((line) => !line.includes('the result is right only if'));
    expect(errors).toEqual([expect.stringContaining(`isofree: ${path}${message}`)]);
  });

  test('a module that is not there is named', () => {
    expect(isofree('run absent.js --count')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: 'isofree: cannot read the module absent.js: there is no such file\n',
    });
  });
});

describe('a spec', () => {
  const copied = (spec) => JSON.parse(JSON.stringify(spec));

  test('is refused once its module is edited, while a new load sees the edit', async () => {
    const path = moduleWith(direct(GRAPHS));
    const { module } = await buildModule(path, {});
    expect((await problemOf(copied(module))).objectVariables).toBe(6);
    appendFileSync(path, 'parameters.n = 5;');
    await expect(problemOf(copied(module))).rejects.toThrow(/has been edited/);
    expect(await count(await loadModule(path))).toBe(34);
    expect(await count(await loadModule(path, { n: 3 }))).toBe(4);
  });

  test('is refused once a file that its module reads gives another problem', async () => {
    const reader = "Number(readFileSync(new URL('size', import.meta.url)))";
    const path = moduleWith(`import { readFileSync } from 'node:fs';\n${direct(GRAPHS).replace(': n', `: ${reader}`)}`);
    writeFileSync(join(dirname(path), 'size'), '4');
    const { module } = await buildModule(path, {});
    writeFileSync(join(dirname(path), 'size'), '5');
    await expect(problemOf(copied(module))).rejects.toThrow(/gave other constraints/);
  });
});

describe('parameters', () => {
  const read = (...assignments) => withDefaults({ n: 1, p: 0.5, name: 'a', on: false }, splitAssignments(assignments));

  test('take the types of their defaults', () => {
    expect(read('n=-3', 'p=1e-2', 'name=0=1', 'on=true')).toEqual({ n: -3, p: 0.01, name: '0=1', on: true });
  });

  test.each([
    [['m=1'], /no parameter m; the module has n, p, name, on/],
    [['toString=1'], /no parameter toString/],
    [['n'], /name=value, not n/],
    [['n='], /n must be a whole number/],
    [['n=1.5'], /n must be a whole number/],
    [['p=x'], /p must be a number/],
    [['on=yes'], /on must be true or false/],
    [['n=1', 'n=2'], /n is given twice/],
  ])('%j is refused by name', (assignments, message) => {
    expect(() => read(...assignments)).toThrow(message);
  });
});

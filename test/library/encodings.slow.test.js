// encodings/README.md gives the source of each value.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { count, loadModule, matroids, range } from '../../dist/index.js';
import kochenSpecker from '../../encodings/kochen-specker.js';
import { hasTool, isofree, ROOT, runTool, scratchDirectory } from '../support/tools.js';
import { listed } from './support.js';

const FOLDER = join(ROOT, 'encodings');
const FANO = '0******0******0***0******0*0**0****';
/** The one graph that SMS's own encoding finds on 17 vertices. */
const SMS_CANDIDATE = 'P??GWccKIHIGY@_oRAD?EoAG';

const load = (name, parameters) => loadModule(join(FOLDER, `${name}.js`), parameters);

test.each([
  ['ramsey', { n: 13, s: 3, t: 5 }, 1],
  ['ramsey', { n: 14, s: 3, t: 5 }, 0],
  ['ramsey', { n: 16, s: 4, t: 4 }, 2],
  ['kochen-specker', { n: 13 }, 0],
  ['excluded-minor', { n: 7, r: 3 }, 43],
  ['excluded-minor', { n: 8, r: 4 }, 106],
  ['gabow', { r: 5 }, 0],
  ['gabow', { r: 3, control: true }, 1],
  ['sibo', { r: 5 }, 1],
  ['ingleton', { r: 2 }, 0],
  ['latin-squares', { n: 5 }, 2],
  ['latin-squares', { n: 6 }, 22],
  ['latin-squares', { n: 7 }, 564],
  ['steiner-triple-systems', { v: 8 }, 0],
  ['steiner-triple-systems', { v: 9 }, 1],
  ['steiner-triple-systems', { v: 13 }, 2],
])('%s %j gives %i', async (name, parameters, expected) => {
  expect(await count(await load(name, parameters), { jobs: 1 })).toBe(expected);
});

test('the Fano plane is the one matroid of its size with a Fano minor', async () => {
  const all = await listed(matroids({ elements: 7, rank: 3 }));
  const kept = await listed(await load('excluded-minor', { n: 7, r: 3, m: 7, k: 3, minor: FANO }));
  expect(kept).toEqual(all.filter(({ revlex }) => revlex !== FANO));
  expect(kept).toHaveLength(107);
});

test.skipIf(!hasTool('nauty-labelg'))('the Kochen-Specker candidate on 17 vertices is found', async () => {
  // Its degrees are 4 and 5, and asking for that keeps the test short.
  const problem = kochenSpecker({ n: 17 });
  for (const u of range(17)) {
    const star = range(17).flatMap((v) => (v === u ? [] : problem.edge(u, v)));
    problem.atLeast(4, star);
    problem.atMost(5, star);
  }
  const canonical = (lines) => runTool('nauty-labelg', ['-q'], { input: `${lines.join('\n')}\n` }).stdout;
  const found = (await listed(problem, { jobs: 1 })).map(({ graph6 }) => graph6);
  expect(canonical(found)).toBe(canonical([SMS_CANDIDATE]));
  expect(found).toHaveLength(1);
});

test('a new object gets threads and a certificate from the command', () => {
  const certificate = scratchDirectory();
  const run = isofree(['run', join(FOLDER, 'latin-squares.js'), '--count', '-j', 2, '--certificate', certificate]);
  expect(run).toMatchObject({ status: 0, stdout: '22\n', stderr: '' });
  expect(isofree(['verify', certificate]).stdout).toMatch(
    /VERIFIED .* exactly 22 models .* order 373248000; the formula's SHA-256/,
  );
});

test('each encoding is described, and imports the public API alone', () => {
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith('.js'))) {
    expect(readFileSync(join(FOLDER, 'README.md'), 'utf8')).toContain(name);
    expect(readFileSync(join(FOLDER, name), 'utf8').match(/from '.*'/g)).toEqual(["from 'isofree'"]);
  }
});

// Checks that the package works once installed: from `npm pack`, from a git URL, and in a checkout after `npm ci`.
// It works on a clone of HEAD in a temporary folder, so commit first. Usage: node scripts/check-package.js
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund'];
const COMMAND_MS = 600_000;

/** It is compiled with no types of Node's and with the library's declarations checked, so nothing internal may leak. */
const CONSUMER = `
import { count, defineObjects, enumerate, type Graph, graphs, loadModule, matroids, range, subsets, verify } from 'isofree';

declare const process: { on(event: 'worker', listener: () => void): void };
let workers = 0;
process.on('worker', () => workers++);

let bases = 0;
for await (const matroid of enumerate(matroids({ elements: 4, rank: 2 }))) bases += matroid.bases.length;

const problem = graphs({ vertices: 12 });
for (const set of subsets(range(12), 3)) problem.addClause(subsets(set, 2).map(([u, v]) => -problem.edge(u, v)));
const triangleFree: number = await count(problem, { jobs: 3, signal: new AbortController().signal });

const necklaces = defineObjects({ variables: range(6), symmetries: [(bead) => (bead + 1) % 6] });
await count(necklaces, { certificate: 'necklaces' });

const module = await loadModule<Graph>('node_modules/isofree/encodings/ramsey.js', { n: 5, s: 3, t: 3 });
for await (const cycle of enumerate(module)) {
  console.log(bases, triangleFree, workers >= 2, (await verify('necklaces')).count, cycle.edges.length);
}

export async function mistakes() {
  // @ts-expect-error: the rank is missing
  matroids({ elements: 4 });
  // @ts-expect-error: a graph has no bases
  for await (const graph of enumerate(problem)) graph.bases;
  // @ts-expect-error: the labels are numbers
  necklaces.variable('bead');
}
`;
const CONSUMER_OUTPUT = '24 1262180 true 14 5\n';
const COMPILER_OPTIONS = { strict: true, module: 'NodeNext', target: 'ES2023', types: [], skipLibCheck: false };

function run(cwd, command, args, input) {
  const result = spawnSync(command, args, { cwd, input, encoding: 'utf8', timeout: COMMAND_MS });
  if (result.status === 0) return result.stdout;
  throw new Error(`${command} ${args.join(' ')} failed in ${cwd}\n${result.error ?? result.stdout + result.stderr}`);
}

function step(name, work) {
  const startedAt = performance.now();
  const result = work();
  console.log(`ok  ${name} (${Math.round((performance.now() - startedAt) / 1e3)} s)`);
  return result;
}

function checkCommand(folder, encodings) {
  // --no keeps npx from fetching a package of that name.
  const isofree = (args, input) => run(folder, 'npx', ['--no', '--', 'isofree', ...args.split(' ')], input);
  assert.equal(isofree('matroids -n 8 -r 4 --count --jobs 3 --certificate matroids'), '940\n');
  assert.match(isofree('verify matroids --jobs 3'), /^VERIFIED/m);
  assert.equal(isofree(`run ${encodings}/steiner-triple-systems.js v=13 --count --jobs 3`), '2\n');
  assert.match(isofree('draw', 'C~\n'), /^<svg/);
}

function checkInstall(folder, source, compiler) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  run(folder, 'npm', ['install', ...NPM_FLAGS, source]);
  checkCommand(folder, 'node_modules/isofree/encodings');
  const files = run(folder, compiler, ['--listFiles']).split('\n');
  const internal = files.filter((file) => /isofree\/dist\/(?!index\.d\.ts|library\/)/.test(file));
  assert.deepEqual(internal, [], 'the public declarations import internal ones');
  assert.equal(run(folder, process.execPath, ['consumer.js']), CONSUMER_OUTPUT);
}

const scratch = mkdtempSync(join(tmpdir(), 'isofree-package-'));
try {
  const checkout = join(scratch, 'checkout');
  const tool = (name) => join(checkout, 'node_modules/.bin', name);
  step('npm ci, then npx isofree in the checkout', () => {
    run(scratch, 'git', ['clone', '--quiet', ROOT, checkout]);
    run(checkout, 'npm', ['ci', ...NPM_FLAGS]);
    assert.equal(run(checkout, join(checkout, 'dist/cli/main.js'), ['graphs', '-n', '4', '--count']), '11\n');
    assert.equal(run(checkout, 'npx', ['--no', '--', 'isofree', 'run', 'encodings/ramsey.js', '--count']), '1\n');
  });
  const tarball = step('npm pack, then publint', () => {
    const name = run(checkout, 'npm', ['pack', '--silent', '--pack-destination', scratch]).trim().split('\n').at(-1);
    run(checkout, tool('publint'), ['run', '--strict', join(scratch, name)]);
    return join(scratch, name);
  });
  step('install from the tarball', () => checkInstall(join(scratch, 'from tarball'), tarball, tool('tsc')));
  step('install from a git URL', () =>
    checkInstall(join(scratch, 'from git'), `git+${pathToFileURL(checkout)}`, tool('tsc')),
  );
  step('every command loads without the development dependencies', () => {
    assert.match(run(join(scratch, 'from tarball'), 'npx', ['--no', '--', 'isofree', '--help']), /^Commands:/m);
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

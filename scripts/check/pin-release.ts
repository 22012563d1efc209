// Records what a release stores and prints, in test/released/COMMIT/. Every later version is tested against it.
// Usage: npx tsx scripts/check/pin-release.ts CHECKOUT, where CHECKOUT is a built clone of the release
import assert from 'node:assert/strict';
import { execFileSync, type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDirectory } from '../lib/measure.js';

/** Each is stored finished and half-finished, with and without a certificate. */
const RUNS = {
  matroids: 'matroids -n 6 -r 3',
  graphs: 'graphs -n 6 --connected --max-edges 7 --format csv',
  rota: 'rota -r 3',
  run: 'run module.mjs n=5',
};

/** These are stored half-finished alone. The flag says whether with a certificate. */
const STOPPED_RUNS: Record<string, [args: string, certified: boolean]> = {
  count: ['matroids -n 9 -r 4 --count', false],
  optimum: ['graphs -n 11 --cycle-free 4 --maximize edges', false],
  'proved-optimum': ['graphs -n 8 --cycle-free 4 --maximize edges', true],
  range: ['run module.mjs n=3..5', true],
  propagator: ['run importer.mjs', false],
  undecided: ['graphs -n 6 --dimacs slots.cnf', true],
};

const CERTIFICATES = [
  'matroids -n 6 -r 3',
  'matroids -n 7 -r 3 --simple --cosimple --connected --binary',
  'matroids -n 7 -r 3 --sparse-paving',
  'matroids -n 4 -r 2 --dimacs stars.cnf',
  'rota -r 4',
  'rota -r 3 --columns 2 --all',
  'graphs -n 6 --ramsey 3,3',
  'graphs -n 6 --planar --connectivity 2 --min-chromatic 3 --max-chromatic 3 --min-edges 8',
  'graphs -n 7 --cycle-free 4 --min-degree 2 --max-degree 3 --forbid-induced Cs --labelling least',
  'graphs -n 7 --maximal-triangle-free --diameter-2-critical',
  'graphs -n 5 --non-010-colorable',
  'graphs -n 3 --directed --connected --forbid &AW',
  'graphs -n 4 --partition 2,2 --dimacs stars.cnf',
  'run encodings/steiner-triple-systems.js v=9',
  'run encodings/ramsey.js n=5 s=3 t=3',
  'matroids -n 6 -r 3 --partition 1,2,3',
  'matroids -n 6 -r 3 --field 3 --connectivity 3 --minor U2,4',
  'matroids -n 6 -r 3 --field 3 --excluded-minors',
  'matroids -n 7 -r 3 --binary --maximize bases',
  'graphs -n 9 --girth 5 --maximize edges',
  'run encodings/gabow.js r=4 k=2',
];

/** Each is stored as a search writes it, and trimmed. */
const TRIMMED = [
  'rota -r 3',
  'matroids -n 5 -r 2 --partition 2,3',
  'graphs -n 8 --cycle-free 4 --maximize edges',
  'run encodings/gabow.js r=3 k=0..2',
];

/** Planned and not begun. These resume to their end. */
const SMALL_PLANS = [
  ...CERTIFICATES.slice(1),
  'matroids -n 7 -r 5 --count',
  'matroids -n 6 -r 3 --loopless --paving --girth 3 --limit 5 --format jsonl',
  'graphs -n 5 --bipartite --part 1/3',
  'graphs -n 8 --ramsey 3,4',
  'graphs -n 8 --regular 3 --girth 4',
  'run encodings/excluded-minor.js n=6',
  'run encodings/kochen-specker.js n=7 --count',
  'run encodings/latin-squares.js n=4',
];

/** These take too long to finish in a test, and are the ones that users would most hate to lose. */
const LARGE_PLANS = [
  'rota -r 5',
  'rota -r 6 --girth 5',
  'matroids -n 10 -r 4 --count',
  'matroids -n 16 -r 14',
  'graphs -n 19 --non-010-colorable --cycle-free 4 --min-degree 3',
];

const SLURM_RUN = 'graphs -n 7 --count';
/** On 4 vertices: none is isolated. */
const STARS = 'p cnf 6 4\n1 2 3 0\n1 4 5 0\n2 4 6 0\n3 5 6 0\n';
const FILES = {
  'stars.cnf': STARS,
  'slots.cnf': slots(15, 5),
  'importer.mjs': `import { graphs } from 'isofree';
import { fewEdges } from './imported.mjs';
export default function () {
  const problem = graphs({ vertices: 6 });
  problem.addPropagator(fewEdges(problem));
  return problem;
}
`,
  'imported.mjs': `export const fewEdges = ({ objectVariables }) => (solver) => ({
  checkModel() {
    const edges = Array.from({ length: objectVariables }, (_, i) => i + 1).filter((edge) => solver.value(edge));
    if (edges.length > 12) solver.addClause(edges.map((edge) => -edge));
  },
});
`,
};
const LINES_BEFORE_KILL = 6;
const SHORT_CUBES = '-j 1 --cube-seconds 0.0003';

/** Keeps the machine's name out of the files, and kills the process once it has stored LINES_LEFT results. */
const PRELOAD = `
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
os.hostname = () => 'fixture';
let left = Number(process.env.LINES_LEFT);
const write = fs.writeFileSync;
fs.writeFileSync = (file, data) => {
  write(file, data);
  if (typeof data === 'string' && /"count":/.test(data) && --left === 0) process.kill(process.pid, 'SIGKILL');
};
syncBuiltinESMExports();`;

const checkout = resolve(process.argv[2]);
const commit = execFileSync('git', ['-C', checkout, 'rev-parse', '--short=7', 'HEAD'], { encoding: 'utf8' }).trim();
const target = fileURLToPath(new URL(`../../test/released/${commit}`, import.meta.url));
const cwd = scratchDirectory();

/** Each true input takes a slot, and the last is closed to the first input. That changes no model, but hides the symmetry. */
function slots(inputs: number, count: number): string {
  const takes = (input: number, slot: number): number => inputs + input * count + slot + 1;
  const clauses = [[-takes(0, count - 1)]];
  for (let input = 0; input < inputs; input++) {
    clauses.push([-input - 1, ...Array.from({ length: count }, (_, slot) => takes(input, slot))]);
    for (let slot = 0; slot < count; slot++) {
      for (let other = 0; other < input; other++) clauses.push([-takes(input, slot), -takes(other, slot)]);
    }
  }
  return `p cnf ${inputs * (count + 1)} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
}

function start(args: string, linesLeft?: number): SpawnSyncReturns<string> {
  const preload = `--import=data:text/javascript,${encodeURIComponent(PRELOAD)}`;
  const env = { ...process.env, LINES_LEFT: String(linesLeft) };
  const command = [preload, join(checkout, 'dist/cli/main.js'), ...args.split(' ')];
  return spawnSync(process.execPath, command, { cwd, env, encoding: 'utf8' });
}

function outputOf(args: string): string {
  const { status, stdout, stderr } = start(args);
  assert.equal(status, 0, `${args}: ${stderr}`);
  return stdout;
}

/** A run names its module, and a row its certificate, by an absolute path. Making those relative is the one edit to what the release wrote. */
function plan(args: string, directory: string): void {
  outputOf(`${args} --run-dir ${directory} --plan-only`);
  for (const path of filesIn(directory, 'run.json')) relocate(path);
}

function filesIn(directory: string, ending: string): string[] {
  return readdirSync(join(cwd, directory), { recursive: true, encoding: 'utf8' })
    .filter((name) => basename(name).endsWith(ending))
    .map((name) => join(cwd, directory, name));
}

function relocate(path: string): void {
  const { checksum: _, ...content } = JSON.parse(readFileSync(path, 'utf8'));
  const { spec, certificate = '' } = content.plan;
  if (spec.path === undefined) return;
  spec.path = relative(spec.path.startsWith(checkout) ? checkout : cwd, spec.path);
  if (isAbsolute(certificate)) content.plan.certificate = relative(dirname(path), certificate);
  const checksum = createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 32);
  writeFileSync(path, JSON.stringify({ ...content, checksum }));
}

function storeRun(name: string, args: string, certified: boolean, finished: boolean): object {
  const directory = `${name}-${finished ? 'finished' : 'half'}${certified ? '-certified' : ''}`;
  const certifying = (place: string): string => (certified ? `${args} --certificate ${place}/certificate` : args);
  const output = outputOf(certifying('plain'));
  const verdict = certified ? outputOf('verify plain/certificate').trimEnd().split('\n').at(-1) : undefined;
  rmSync(join(cwd, 'plain'), { recursive: true, force: true });
  const hasObjects = (): boolean =>
    filesIn(directory, '.cubes').some(
      (path) => !/-seek-/.test(path) && /"count":[1-9]/.test(readFileSync(path, 'utf8')),
    );
  plan(certifying(directory), directory);
  // A half-finished run must hold some of the objects, and lack some cubes. A module's process has one that watches it.
  do {
    const { signal, stderr } = start(`resume ${directory} ${SHORT_CUBES}`, LINES_BEFORE_KILL);
    assert.match(signal ?? stderr, /SIGKILL/, directory);
  } while (name !== 'rota' && !hasObjects());
  if (finished) outputOf(`resume ${directory} -j 1`);
  // `status` takes no range.
  const status = name === 'range' ? undefined : outputOf(`status ${directory} --no-estimate`);
  return { directory, args, finished, status, output, verdict };
}

function storeCertificate(directory: string, args: string): object {
  outputOf(`${args} --certificate ${directory}`);
  return { directory, args, output: outputOf(`verify ${directory}`) };
}

function storeTrimmed(directory: string, args: string): object[] {
  const [plain, trimmed] = [storeCertificate(directory, args), `${directory}-trimmed`];
  outputOf(`verify ${directory} --trim ${trimmed}`);
  return [plain, { directory: trimmed, args: `${args}, trimmed,`, output: outputOf(`verify ${trimmed}`) }];
}

symlinkSync(join(checkout, 'encodings'), join(cwd, 'encodings'));
copyFileSync(join(checkout, 'encodings/latin-squares.js'), join(cwd, 'module.mjs'));
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);

const runs = [
  ...Object.entries(RUNS).flatMap(([name, args]) =>
    [false, true].flatMap((certified) => [false, true].map((finished) => storeRun(name, args, certified, finished))),
  ),
  ...Object.entries(STOPPED_RUNS).map(([name, [args, certified]]) => storeRun(name, args, certified, false)),
];
const certificates = [
  ...CERTIFICATES.map((args, index) => storeCertificate(`certificate-${index}`, args)),
  ...TRIMMED.flatMap((args, index) => storeTrimmed(`pair-${index}`, args)),
];
const plans = [...SMALL_PLANS, ...LARGE_PLANS].map((args, index) => {
  const directory = `plan-${index}`;
  plan(args, directory);
  return { directory, args, output: SMALL_PLANS.includes(args) ? outputOf(args) : undefined };
});
plan(SLURM_RUN, 'slurm');
outputOf('slurm slurm --print --tasks 1');
const slurm = { directory: 'slurm', args: SLURM_RUN, output: outputOf(SLURM_RUN) };

const expected = { runs, certificates, plans, slurm };
mkdirSync(target);
writeFileSync(join(target, 'expected.json'), `${JSON.stringify(expected, undefined, 2)}\n`);
const anonymous = ['--sort=name', '--owner=0', '--group=0', '--numeric-owner', '--mtime=@0'];
execFileSync('tar', ['-czf', join(target, 'stored.tar.gz'), ...anonymous, '--exclude=./encodings', '-C', cwd, '.']);

// Times searches with and without --run-dir, then a run of more than 100,000 cubes.
// Usage: npx tsx scripts/bench/runs.ts [REPEATS]
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { figureIn, ISOFREE, mustRun, printHeader, printRow, scratchDirectory } from '../lib/measure.js';

const repeats = Number(process.argv[2] ?? 3);
const directory = scratchDirectory();
const [run, certificate, output] = ['run', 'certificate', 'output'].map((name) => join(directory, name));
const SEARCHES = [
  'matroids -n 11 -r 3 --count --by-listing -j 1',
  'matroids -n 11 -r 3',
  'graphs -n 10 --count',
  'matroids -n 10 -r 3 --certificate',
];
const MANY_CUBES = 'graphs -n 10 --max-edges 19 --count -j 1';
const LEAST_CUBES = 100_000;

interface Measured {
  readonly seconds: number;
  readonly text: string;
}

function measure(...args: string[]): Measured {
  const { seconds } = mustRun([...ISOFREE, ...args], output);
  return { seconds, text: readFileSync(output, 'latin1') };
}

function afresh(search: string, ...flags: string[]): Measured {
  for (const path of [run, certificate]) rmSync(path, { recursive: true, force: true });
  return measure(...search.split(' '), ...(search.endsWith('--certificate') ? [certificate] : []), ...flags);
}

function requireSame(first: Measured, second: Measured): void {
  if (first.text !== second.text) throw new Error('the run directory changed the output');
}

printHeader('Search', `Plain (s, best of ${repeats})`, 'With --run-dir (s)', 'Ratio');
for (const search of SEARCHES) {
  const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let i = 0; i < repeats; i++) {
    const pair = [afresh(search), afresh(search, '--run-dir', run)];
    requireSame(pair[0], pair[1]);
    for (const side of [0, 1]) best[side] = Math.min(best[side], pair[side].seconds);
  }
  printRow(`\`${search}\``, ...best, best[1] / best[0]);
}

const plain = afresh(MANY_CUBES);
const stored = afresh(MANY_CUBES, '--run-dir', run, '--cube-seconds', '0.000001');
const [status, resumed] = [measure('status', run), measure('resume', run)];
for (const each of [stored, resumed]) requireSame(plain, each);
const cubes = figureIn(status.text, 'cubes done');
if (cubes < LEAST_CUBES) throw new Error(`the run has only ${cubes} cubes`);
const files = readdirSync(run, { recursive: true, encoding: 'utf8' }).map((name) => statSync(join(run, name)));
const megabytes = files.reduce((sum, { size }) => sum + size / 1e6, 0);
printHeader('Search, split at every step', 'Cubes', 'Run (s)', '`status` (s)', '`resume` (s)', 'Directory (MB)');
printRow(`\`${MANY_CUBES}\``, String(cubes), stored.seconds, status.seconds, resumed.seconds, megabytes);

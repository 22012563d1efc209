// Times `isofree matroids` beside matroid-generator's IC, and checks that both print the same. Then lists some
// classes, and measures what a second thread gains, and the peak memory. Arguments choose among those tables:
// `peer`, `classes`, `threads` and `memory`.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { binomial } from '../../dist/basics/combinatorics.js';
import {
  type CommandLine,
  figureIn,
  ISOFREE,
  mustRun,
  onPath,
  printHeader,
  printRow,
  scratchDirectory,
} from '../lib/measure.js';

/** The slow reader waits this long after each chunk of at most 64 kB. */
const READER_PAUSE_MS = 10;
/** How often the peer's file is looked at, to stop it at a limit. */
const POLL_MS = 20;

interface Result {
  readonly seconds: number;
  readonly digest: string;
}

const output = join(scratchDirectory(), 'output');
const matroids = (n: number, r: number, jobs: number): CommandLine => [
  ...ISOFREE,
  'matroids',
  '-n',
  n,
  '-r',
  r,
  '-j',
  jobs,
];

const digestOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

function run(command: CommandLine): Result {
  return { seconds: mustRun(command, output).seconds, digest: digestOf(readFileSync(output)) };
}

/** IC flushes standard output at each line, so it gets `--file`. It has no limit, and is stopped once the file is long enough. */
async function runPeer(n: number, r: number, limit = Number.POSITIVE_INFINITY): Promise<Result> {
  const cwd = scratchDirectory();
  const bytes = limit * (binomial(n, r) + 1);
  const files = (): string[] =>
    readdirSync(cwd, { recursive: true, encoding: 'utf8' })
      .filter((name) => /r\d+n\d+[^.]*$/.test(name))
      .map((name) => join(cwd, name));
  const start = performance.now();
  const child = spawn('IC', [r, n, 1, '--file'].map(String), { cwd, stdio: 'ignore' });
  const stopIfDone = (): unknown => files().some((file) => statSync(file).size >= bytes) && child.kill();
  const poll = Number.isFinite(limit) ? setInterval(stopIfDone, POLL_MS) : undefined;
  const [status] = await once(child, 'close');
  const seconds = (performance.now() - start) / 1e3;
  clearInterval(poll);
  if (status !== 0 && !child.killed) throw new Error(`IC failed for rank ${r} on ${n} elements`);
  return { seconds, digest: digestOf(readFileSync(files()[0]).subarray(0, bytes)) };
}

async function peakMegabytes(jobs: number, limit: number, pause: number): Promise<string> {
  const [command, ...args] = [...matroids(10, 4, jobs), '--limit', limit, '--stats'].map(String);
  const child = spawn(command, args);
  const [statistics, closed] = [text(child.stderr), once(child, 'close')];
  for await (const _chunk of child.stdout) if (pause > 0) await sleep(pause);
  await closed;
  return String(figureIn(await statistics, 'peak memory'));
}

async function peer(): Promise<void> {
  const hasPeer = onPath('IC');
  printHeader('Rank, elements', 'isofree (s)', 'IC (s)', 'Ratio');
  for (const { r, n, limit } of [
    { r: 4, n: 9 },
    { r: 5, n: 9 },
    { r: 3, n: 11 },
    { r: 4, n: 10, limit: 300_000 },
  ]) {
    const ours = run([...matroids(n, r, 1), ...(limit ? ['--limit', limit] : [])]);
    const theirs = hasPeer ? await runPeer(n, r, limit) : undefined;
    if (theirs && theirs.digest !== ours.digest) throw new Error(`the outputs differ for rank ${r} on ${n} elements`);
    const name = limit ? `${r}, ${n}, the first ${limit.toLocaleString('en-US')}` : `${r}, ${n}`;
    printRow(name, ours.seconds, theirs?.seconds, theirs && (ours.seconds / theirs.seconds).toFixed(3));
  }
}

function classes(): void {
  printHeader('Class, all ranks', 'Matroids', 'Listed in (s)', 'Counted in (s)');
  for (const flags of ['-n 12 --field 2', '-n 10 --field 3', '-n 0..9 --field 5 --excluded-minors']) {
    const search = [...ISOFREE, 'matroids', ...flags.split(' '), '-j', 1];
    const listing = mustRun([...search, '--format', 'jsonl'], output).seconds;
    const lines = readFileSync(output, 'latin1').split('\n').length - 1;
    printRow(`\`${flags}\``, lines.toLocaleString('en-US'), listing, mustRun([...search, '--count'], output).seconds);
  }
}

/** The second listing is long enough that compiling the code on each thread does not count. */
function threads(): void {
  printHeader('Listing', '1 job (s)', '2 jobs (s)', 'Speed-up');
  for (const [flags, rounds] of [
    ['-n 11 -r 3', 5],
    ['-n 10 -r 4 --limit 3000000', 1],
  ] as const) {
    const best = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let round = 0; round < rounds; round++) {
      for (const side of [0, 1]) {
        const { seconds } = mustRun([...ISOFREE, 'matroids', ...flags.split(' '), '-j', side + 1], devNull);
        best[side] = Math.min(best[side], seconds);
      }
    }
    printRow(`\`${flags}\`, best of ${rounds}`, ...best, best[0] / best[1]);
  }
}

async function memory(): Promise<void> {
  printHeader('Rank 4, 10 elements', 'Peak MB, 50,000 matroids', 'Peak MB, 500,000 matroids');
  for (const [name, jobs, pause] of [
    ['1 job', 1, 0],
    ['2 jobs', 2, 0],
    ['2 jobs, slow reader', 2, READER_PAUSE_MS],
  ] as const) {
    printRow(name, await peakMegabytes(jobs, 50_000, pause), await peakMegabytes(jobs, 500_000, pause));
  }
}

const TABLES: Record<string, () => void | Promise<void>> = { peer, classes, threads, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
const unknown = chosen.find((name) => !Object.hasOwn(TABLES, name));
if (unknown !== undefined) throw new Error(`there is no table "${unknown}", only ${Object.keys(TABLES).join(', ')}`);
for (const name of chosen) await TABLES[name]();

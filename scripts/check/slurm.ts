// Runs a search with a certificate on the Slurm that SLURM_CONF names, and cancels one task and requeues another
// while they work. See scripts/check/local-slurm.sh for a Slurm to try it on.
// Usage: npx tsx scripts/check/slurm.ts [--detach] [FOLDER that all nodes see]
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const SEARCH = ['matroids', '-n', '10', '-r', '3', '--count'];
const COUNT = 10_037;
const PATIENCE_MS = 600_000;

const { values, positionals } = parseArgs({ options: { detach: { type: 'boolean' } }, allowPositionals: true });
assert(process.env.SLURM_CONF, 'set SLURM_CONF to the slurm.conf of the Slurm to use');
const scratch = mkdtempSync(join(positionals[0] ?? tmpdir(), 'isofree-slurm-'));
const run = join(scratch, `it's "a run" $HOME 100%a #1`);
const certificate = join(scratch, `the 'certificate' $(false)`);
const result = join(scratch, 'the $result');
const jobName = `isofree "check" ${process.pid}`;
const output = (command: string, ...args: string[]): string => execFileSync(command, args, { encoding: 'utf8' });
const isofree = (...args: string[]): string => output(process.execPath, CLI, ...args);
const namesIn = (folder: string): string[] => (existsSync(join(run, folder)) ? readdirSync(join(run, folder)) : []);
const jobs = (...filter: string[]): string[] =>
  output('squeue', '--noheader', `--name=${jobName}`, '--format=%i', ...filter).split('\n');

async function until<T>(what: string, find: () => T | undefined): Promise<T> {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(50)) {
    const found = find();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A running task of the first round that has stored a result. */
function taskAtWork(except?: string): string | undefined {
  const begun = namesIn('results').map((name) => /^round1-task(\d+)-/.exec(name)?.[1]);
  if (!begun.some(Boolean)) return undefined;
  return jobs('--states=R').find((id) => id.includes('_') && id !== except && begun.includes(id.split('_')[1]));
}

isofree(...SEARCH, '--run-dir', run, '--certificate', certificate, '--plan-only');
const flags = ['--tasks', '6', '-o', result, ...(values.detach ? ['--detach'] : [])];
const sbatchOptions = ['--job-name', jobName, '--time=10'];
const rounds = spawn(process.execPath, [CLI, 'slurm', run, ...flags, '--', ...sbatchOptions], { stdio: 'inherit' });
const exited = once(rounds, 'exit');
try {
  const cancelled = await until('a task to cancel', () => taskAtWork());
  output('scancel', cancelled);
  const requeued = await until('a task to requeue', () => taskAtWork(cancelled));
  output('scontrol', 'requeue', requeued);
  // Slurm would hold a requeued task back for two minutes.
  await until('the requeued task', () => jobs('--states=PD', '--array').includes(requeued));
  output('scontrol', 'update', `JobId=${requeued}`, 'StartTime=now');
  console.log(`cancelled ${cancelled}, requeued ${requeued}`);

  assert.deepEqual(await exited, [0, null]);
  await until('the last job', () => jobs()[0] === '');
  assert.match(readFileSync(join(run, 'slurm/1', `${cancelled.split('_')[1]}.log`), 'utf8'), /CANCELLED/);
  assert.equal(readFileSync(result, 'utf8'), `${COUNT}\n`);
  const verdict = isofree('verify', certificate).trimEnd().split('\n').at(-1) ?? '';
  assert.match(verdict, /^VERIFIED/);
  console.log(`${namesIn('slurm').length} rounds, count ${COUNT}\n${verdict}`);
  rmSync(scratch, { recursive: true });
} finally {
  rounds.kill();
  output('scancel', `--name=${jobName}`);
}

// Runs a search to a certificate, has it checked, and gives the figures for a table in results/.
import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stringify } from 'csv-stringify/sync';
import { OutsideChecker } from '../../dist/checkers/outside.js';
import { EXIT } from '../../dist/cli/exit.js';
import { MANIFEST_FILE, type Manifest, type ManifestPart, type PartFile } from '../../dist/formats/manifest.js';
import { RUN_FILE } from '../../dist/node/runs/layout.js';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { stagesCpuSeconds } from '../../dist/node/runs/stages.js';
import { statusOf } from '../../dist/node/runs/status.js';
import { partPath } from '../../dist/verify/part-files.js';
import { inParallel } from '../../dist/verify/schedule.js';
import { type CommandLine, ISOFREE, mustRun, onPath, scratchDirectory } from './measure.js';

export interface Verdict {
  readonly verdict: string;
  /** CPU time. */
  readonly seconds: string;
  readonly stderr: string;
}

export interface StoredRun {
  readonly complete: boolean;
  /** CPU time, over all the calls. */
  readonly seconds: string;
  readonly stdout: string;
  readonly stderr: string;
}

export interface CertifiedRun {
  /** Neither is there for a search that is still open. */
  readonly count?: number;
  readonly verdict?: string;
  readonly figures: readonly (string | number)[];
}

export const RESULTS = fileURLToPath(new URL('../../results', import.meta.url));
export const FIGURES = ['search_cpu_seconds', 'formula_bytes', 'proof_bytes', 'verify_cpu_seconds', 'accepted_by'];

const output = join(scratchDirectory(), 'output');
export const dratTrim = onPath('drat-trim') ? await OutsideChecker.open('drat-trim') : undefined;

/** The checkers that accept a part of a verified certificate. Ends the script if drat-trim does not. */
export async function checkersOf(certificate: string, { id }: ManifestPart, usesDratTrim = true): Promise<string> {
  const checker = usesDratTrim ? dratTrim : undefined;
  await checker?.check(partPath(certificate, id, 'formula.cnf'), partPath(certificate, id, 'proof.drat'), true);
  return checker ? 'isofree verify; drat-trim' : 'isofree verify';
}

export function startTable(path: string, header: string[]): (row: unknown[]) => void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, stringify([header]));
  return (row) => {
    appendFileSync(path, stringify([row]));
    process.stdout.write(stringify([row]));
  };
}

/** Throws unless the command succeeds. The shell's `times` gives the CPU time. */
export function runChecker(command: CommandLine): Verdict {
  const { stderr } = mustRun(['sh', '-c', '"$@" && times >&2', 'sh', ...command], output);
  const userAndSystem = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const seconds = userAndSystem.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  const verdict = readFileSync(output, 'utf8').trimEnd().split('\n').at(-1) as string;
  return { verdict, seconds: seconds.toFixed(2), stderr };
}

export function verify(certificate: string, jobs: number): Verdict {
  return runChecker([...ISOFREE, 'verify', certificate, '-j', jobs]);
}

export function manifestOf(certificate: string): Manifest {
  return JSON.parse(readFileSync(join(certificate, MANIFEST_FILE), 'utf8'));
}

export function bytesOf(certificate: string, { id }: ManifestPart, file: PartFile): number {
  return statSync(partPath(certificate, id, file)).size;
}

export function totalBytes(certificate: string, file: PartFile): number {
  return manifestOf(certificate).parts.reduce((sum, part) => sum + bytesOf(certificate, part, file), 0);
}

/** Begins the search on one thread, or goes on with the run that is in the directory. */
export async function storedRun(search: CommandLine, directory: string, timeout?: string): Promise<StoredRun> {
  const command = existsSync(join(directory, RUN_FILE)) ? ['resume', directory] : [...search, '--run-dir', directory];
  const flags = ['-j', 1, ...(timeout ? ['--timeout', timeout] : [])];
  const { status, stderr } = mustRun([...ISOFREE, ...command, ...flags], output, [EXIT.finished, EXIT.incomplete]);
  const run = RunDirectory.open(directory);
  const seconds = (run.hasStages ? await stagesCpuSeconds(run) : (await statusOf(run)).cpuSeconds).toFixed(2);
  return { complete: status === EXIT.finished, seconds, stdout: readFileSync(output, 'utf8'), stderr };
}

/** As `storedRun`, with a certificate in the directory, which is then checked. */
export async function certifiedRun(
  search: CommandLine,
  directory: string,
  timeout?: string,
  usesDratTrim = true,
): Promise<CertifiedRun> {
  const certificate = join(directory, 'certificate');
  const { complete, seconds } = await storedRun([...search, '--certificate', certificate], directory, timeout);
  if (!complete) return { figures: [seconds, '', '', '', ''] };
  const { verdict, seconds: checking } = verify(certificate, availableParallelism());
  const { count, parts } = manifestOf(certificate);
  let checkers = '';
  await inParallel(parts, availableParallelism(), async (part) => {
    checkers = await checkersOf(certificate, part, usesDratTrim);
  });
  return {
    count,
    verdict,
    figures: [
      seconds,
      totalBytes(certificate, 'formula.cnf'),
      totalBytes(certificate, 'proof.drat'),
      checking,
      checkers,
    ],
  };
}

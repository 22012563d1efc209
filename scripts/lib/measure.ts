import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, renameSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A program and its arguments. */
export type CommandLine = readonly (string | number)[];

export interface Timed {
  readonly seconds: number;
  readonly status: number | null;
  readonly stderr: string;
}

const TIMED_OUT = 124;

export const ISOFREE = [process.execPath, fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))];

export function onPath(name: string): boolean {
  const found = spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
  if (!found) console.error(`${name} is not on PATH, so its column stays empty`);
  return found;
}

/** A directory that is removed when the script ends. */
export function scratchDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), 'isofree-bench-'));
  process.on('exit', () => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs a whole process, with its standard output going to a file, and takes the wall time. */
export function timed([command, ...args]: CommandLine, outputPath: string): Timed {
  const output = openSync(outputPath, 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(String(command), args.map(String), {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1e3;
  closeSync(output);
  return { seconds, status, stderr };
}

/** As `timed`, for a command that must end with one of these exit codes. */
export function mustRun(command: CommandLine, outputPath: string, expected: readonly number[] = [0]): Timed {
  const run = timed(command, outputPath);
  if (run.status !== null && expected.includes(run.status)) return run;
  throw new Error(`${command.join(' ')} exited ${run.status}, not ${expected.join(' or ')}\n${run.stderr}`);
}

/**
 * The quickest of these commands, or undefined if all reach the cap. Each is stopped once it has taken as long as the best
 * before it. `outputPath` is left with the output of the best.
 */
export function fastest(
  commands: readonly CommandLine[],
  outputPath: string,
  expected: readonly number[],
  capSeconds: number,
): (Timed & { readonly command: CommandLine }) | undefined {
  let best: (Timed & { command: CommandLine }) | undefined;
  for (const command of commands) {
    const cap = best?.seconds ?? capSeconds;
    const run = mustRun(['timeout', cap, ...command], `${outputPath}.trial`, [...expected, TIMED_OUT]);
    if (run.status === TIMED_OUT || run.seconds >= cap) continue;
    best = { ...run, command };
    renameSync(`${outputPath}.trial`, outputPath);
  }
  return best;
}

/** The whole number that follows a label in a program's report. */
export function figureIn(report: string, label: string): number {
  const figure = new RegExp(`${label}[^:\\n]*: +(\\d+)`).exec(report)?.[1];
  if (figure === undefined) throw new Error(`there is no figure for "${label}" in:\n${report}`);
  return Number(figure);
}

export function printRow(...cells: (string | number | undefined)[]): void {
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : (cell ?? ''))).join(' | ')} |`);
}

export function printHeader(...names: string[]): void {
  console.log(`\n${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}\n`);
  printRow(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}

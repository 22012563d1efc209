import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ISOFREE = [process.execPath, fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))];

export function onPath(name) {
  const found = spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
  if (!found) console.error(`${name} is not on PATH, so its column stays empty`);
  return found;
}

/** A directory that is removed when the script ends. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'isofree-bench-'));
  process.on('exit', () => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs a whole process, with its standard output going to a file, and takes the wall time. */
export function timed([command, ...args], outputPath) {
  const output = openSync(outputPath, 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args.map(String), {
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1e3;
  closeSync(output);
  return { seconds, status, stderr };
}

export function printRow(...cells) {
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : (cell ?? ''))).join(' | ')} |`);
}

export function printHeader(...names) {
  console.log(`\n${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}\n`);
  printRow(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}

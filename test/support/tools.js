import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');

/** For `test.skipIf(!hasTool('cadical'))`. `.ci/run` must install the tool, since it lets no test be skipped. */
export function hasTool(name) {
  return spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
}

/** Whether rate, a checker of DRAT, accepts the proof. It passes over the deletion of units, as drat-trim does. */
export function rateAccepts(formula, proof, ...flags) {
  return /^s VERIFIED/m.test(runTool('rate', ['--skip-unit-deletions', formula, proof, ...flags]).stdout);
}

export function runTool(command, args, options = {}) {
  return spawnSync(command, args.map(String), { encoding: 'utf8', maxBuffer: 1 << 30, ...options });
}

/** Runs the command line. `args` is an array, or a string to be split at spaces. */
export function isofree(args, options = {}) {
  return runTool(process.execPath, [CLI, ...(typeof args === 'string' ? args.split(' ') : args)], options);
}

/** A directory that is removed when the current test ends. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'isofree-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function linesOf(text) {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** Runs a line of bash in which `isofree` is the command. The status is that of a pipe's first command. */
export function inShell(line, options = {}) {
  const script = `isofree() { "$NODE" "$CLI" "$@"; }\n${line}\nexit \${PIPESTATUS[0]}`;
  return runTool('bash', ['-c', script], { ...options, env: { ...process.env, NODE: process.execPath, CLI } });
}

/** A scratch directory that holds these files, by name. */
export function folderWith(files) {
  const folder = scratchDirectory();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

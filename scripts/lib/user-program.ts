import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMPILER = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));
/** No types of Node's, and the library's declarations checked: a user needs nothing but the package. */
const COMPILER_OPTIONS = { strict: true, module: 'NodeNext', target: 'ES2023', types: [], skipLibCheck: false };
const COMMAND_MS = 600_000;

/** The standard output of a command that must succeed. */
export function run(cwd: string, command: string, args: readonly string[], input?: string): string {
  const result = spawnSync(command, args, { cwd, input, encoding: 'utf8', timeout: COMMAND_MS });
  if (result.status === 0) return result.stdout;
  throw new Error(`${command} ${args.join(' ')} failed in ${cwd}\n${result.error ?? result.stdout + result.stderr}`);
}

/** Makes a built checkout the folder's `isofree`. */
export function linkPackage(folder: string, checkout: string): void {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(checkout, join(folder, 'node_modules/isofree'));
}

/** Compiles and runs a user's TypeScript in a folder that has the package. `files` are those that the compiler read. */
export function runStrictly(folder: string, source: string): { output: string; files: string[] } {
  copyFileSync(source, join(folder, 'program.mts'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const files = run(folder, process.execPath, [COMPILER, '--listFiles']).split('\n');
  return { output: run(folder, process.execPath, ['program.mjs']), files };
}

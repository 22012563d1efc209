import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { shown } from '../../basics/checks.js';
import { InputError } from '../../formats/input-error.js';
import type { Blame } from '../../objects/problem.js';

/** A place in a stack trace: a file, a line, and perhaps a column. */
const PLACE = /(file:\/\/\/.+?|(?<=^|\(|at )(?:\/|[A-Z]:\\).+?):(\d+)(?::\d+)?\)?$/gm;
/** A trace names the sources where their maps are in use. */
const OWN_CODE = ['dist', 'src'].map((folder) => fileURLToPath(new URL(`../../../${folder}/`, import.meta.url)));

class ModuleError extends InputError {}

/** Reports an error in one line, which starts with the innermost place in the user's code. */
export function blameModule(path: string): Blame {
  return (error) => {
    if (error instanceof ModuleError) return error;
    if (!(error instanceof Error)) return new ModuleError(`${path}: threw ${shown(error)}`);
    const kind = ['Error', 'InputError'].includes(error.name) ? '' : `${error.name}: `;
    return new ModuleError(`${placeOf(error, path) ?? path}: ${kind}${error.message}`, { cause: error });
  };
}

/** Node leaves the place of a syntax error out of the exception, and prints it only if the process dies of it. */
export function placeSyntaxError(error: unknown, path: string, url: string): unknown {
  if (!(error instanceof SyntaxError) || placeOf(error, path) !== undefined) return error;
  // No code runs: a module's imports are all parsed before any is evaluated, and the last one here cannot be linked.
  const script = `import ${JSON.stringify(url)}; import { absent } from 'node:os';`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' });
  const checked = spawnSync(process.execPath, ['--check', path], { encoding: 'utf8' }).stderr;
  const place = [checked, stderr].map(
    (text) => /^(\S.*:\d+)\r?\n.*\r?\n[ \t^]*\r?\n\s*SyntaxError/m.exec(text ?? '')?.[1],
  );
  const found = place.find((each) => each !== undefined && !each.includes('[eval'));
  if (found !== undefined) error.stack = `    at ${found}\n${error.stack}`;
  return error;
}

function placeOf(error: Error, path: string): string | undefined {
  const places = Array.from((error.stack ?? '').matchAll(PLACE), ([, file, line]) => ({
    file: file.startsWith('file:') ? fileURLToPath(file) : file,
    line,
  }));
  const isUsers = (file: string): boolean =>
    !OWN_CODE.some((folder) => file.startsWith(folder)) &&
    !/[\\/](node_modules|dist[\\/](library|basics|objects|matroid))[\\/]/.test(file);
  const place = places.find(({ file }) => file === path || isUsers(file));
  return place && `${place.file}:${place.line}`;
}

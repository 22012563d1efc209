import { accessSync, closeSync, constants, openSync, rmSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { requireEmpty } from '../../files/certificate-directory.js';
import { InputError, PATH_PROBLEMS } from '../../formats/input-error.js';
import { isReplaceable } from './drafts.js';
import { identityOf, realPathOf, statOf, stepsBelow } from './paths.js';
import { ownerOf, type Stores } from './stores.js';

/** Paths by what messages call them. `-` is standard input or output. */
type Paths = Readonly<Record<string, string | readonly string[] | undefined>>;

/**
 * Call this before any work. It refuses an output that cannot be written, or would overwrite an input, another output,
 * or a file of a run or a certificate, also through a link. `stores` need not exist yet.
 */
export function guardOutputs(inputs: Paths, outputs: Paths, stores: Stores = {}): void {
  const read = entriesOf(inputs);
  if (read.filter(([, path]) => path === '-').length > 1) throw new InputError('only one input can be standard input');
  const taken = new Map(read.map(([name, path]) => [identityOf(path === '-' ? 0 : path), name]));
  taken.delete(undefined);
  const redirected = taken.get(identityOf(1));
  if (redirected !== undefined) throw new InputError(`standard output leads into ${redirected}: choose another path`);
  for (const [flag, path] of entriesOf(outputs)) {
    if (path === '-') continue;
    if (path === '') throw new InputError(`${flag} needs the name of a file`);
    const identity = identityOf(path);
    const victim = identity && (taken.get(identity) ?? ownerOf(path, stores));
    if (victim) throw new InputError(`${flag} ${path} would overwrite ${victim}: choose another path`);
    if (identity) taken.set(identity, `the file of ${flag}`);
    const problem = problemWith(path, stores);
    if (problem !== undefined) throw new InputError(`cannot write ${path}: ${problem}`);
  }
}

/** As `guardOutputs`, for a directory that a command fills. */
export function guardDirectory(flag: string, path: string): void {
  if (path === '') throw new InputError(`${flag} needs the name of a directory`);
  const owner = ownerOf(path, {});
  if (owner !== undefined) throw new InputError(`${flag} ${path} would overwrite ${owner}: choose another path`);
  if (statOf(path)?.isDirectory() === false) throw new InputError(`cannot write ${path}: it is no directory`);
  requireEmpty(path, flag);
}

function entriesOf(paths: Paths): [name: string, path: string][] {
  return Object.entries(paths).flatMap(([name, list = []]) =>
    [list].flat().map((path): [string, string] => [name, path]),
  );
}

function canWriteIn(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function problemWith(path: string, { runDir, certificate }: Stores): string | undefined {
  if (/\.(xz|lzma|bz2|zst)$/i.test(path)) return 'only gzip is written, so end the name in .gz, or use a pipe';
  const willBeFolder = (folder: string): boolean =>
    [runDir, certificate].some((store) => store !== undefined && stepsBelow(folder, store) !== undefined);
  const [status, real] = [statOf(path), realPathOf(path)];
  if (status?.isDirectory() || path.endsWith(sep) || willBeFolder(path)) return PATH_PROBLEMS.EISDIR;
  if (statOf(dirname(real)) === undefined && willBeFolder(dirname(real))) return undefined;
  try {
    if (status === undefined) {
      closeSync(openSync(real, 'wx'));
      rmSync(real);
    } else {
      accessSync(path, constants.W_OK);
      if (isReplaceable(path) && !canWriteIn(dirname(real)))
        return 'a new file cannot be made beside it, to take its place';
    }
    return undefined;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return ['ENOENT', 'ENOTDIR'].includes(code) ? 'there is no such directory' : (PATH_PROBLEMS[code] ?? message);
  }
}

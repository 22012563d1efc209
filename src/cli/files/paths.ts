import { type BigIntStats, fstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

const MOST_LINKS = 40;

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Of a path or a descriptor, through links. Undefined if there is nothing that can be reached. */
export function statOf(file: string | number): BigIntStats | undefined {
  return attempt(() =>
    typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true }),
  );
}

/** Whether writing there would lose something. */
export function holdsData(path: string): boolean {
  const status = statOf(path);
  return status?.isFile() === true && status.size > 0;
}

/** Where a write would land: absolute and without links, even if the last parts do not exist yet. */
export function realPathOf(path: string, links = 0): string {
  const real = attempt(() => realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const folder = realPathOf(dirname(path), links);
  const target = links < MOST_LINKS ? attempt(() => readlinkSync(join(folder, basename(path)))) : undefined;
  if (target === undefined) return join(folder, basename(path));
  return realPathOf(isAbsolute(target) ? target : `${folder}${sep}${target}`, links + 1);
}

/** The same for all names of one file. Undefined for a pipe or a device, where nothing can be overwritten. */
export function identityOf(file: string | number): string | undefined {
  const status = statOf(file);
  if (status === undefined) return typeof file === 'number' ? undefined : realPathOf(file);
  return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
}

/** The names that lead from a folder down to a path: none if the two are one, and undefined if it lies outside. */
export function stepsBelow(folder: string, path: string): string[] | undefined {
  const way = relative(realPathOf(folder), realPathOf(path));
  const steps = way.split(sep).filter((name) => name !== '');
  return steps[0] === '..' || isAbsolute(way) ? undefined : steps;
}

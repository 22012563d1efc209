import { randomBytes } from 'node:crypto';
import { constants, copyFileSync, linkSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { sha256 } from '../../files/digest.js';

/** The first 128 bits of SHA-256, in hexadecimal. */
export function checksum(...pieces: (string | Uint8Array)[]): string {
  return sha256(...pieces).slice(0, 32);
}

/** No other process, on any machine, takes the same. Names sort by time. */
export function uniqueName(): string {
  const time = new Date().toISOString().replace(/[-:]|\..*/g, '');
  return `${time}-${hostname().replace(/\W/g, '_').slice(0, 32)}-${randomBytes(6).toString('hex')}`;
}

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

/** Undefined if the file is gone. NFS says so with ESTALE. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ESTALE'].includes(codeOf(error))) return undefined;
    throw error;
  }
}

export function namesIn(directory: string): string[] {
  return unlessMissing(() => readdirSync(directory).sort()) ?? [];
}

/** For a file with one writer: a reader sees the old text or the new. */
export function replaceFile(path: string, text: string): void {
  writeFileSync(`${path}.unfinished`, text);
  renameSync(`${path}.unfinished`, path);
}

/** Copies where there are no hard links, as between two file systems. Throws EEXIST if the target is there. */
export function linkOrCopy(source: string, target: string): void {
  try {
    linkSync(source, target);
  } catch (error) {
    if (!['EXDEV', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK'].includes(codeOf(error))) throw error;
    copyFileSync(source, target, constants.COPYFILE_EXCL);
  }
}

import { chmodSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPathOf } from './paths.js';

/** Where a file is written until it is whole. It lies beside the file, so that it can take its place at once. */
export function draftOf(path: string): string {
  return join(dirname(realPathOf(path)), `.unfinished-${process.pid}-${basename(path)}`);
}

/** An old file's permissions are kept, and so are symbolic links to it. */
export function adoptDraft(path: string): void {
  const [draft, target] = [draftOf(path), realPathOf(path)];
  const old = statSync(target, { throwIfNoEntry: false });
  if (old !== undefined) chmodSync(draft, old.mode);
  renameSync(draft, target);
}

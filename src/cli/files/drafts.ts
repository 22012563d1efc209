import { chmodSync, closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { namesDescriptor } from '../../files/file-writer.js';
import { warn } from '../exit.js';
import { supervisor } from '../stop-signal.js';
import { holdsData, realPathOf, statOf } from './paths.js';

/** Of the file's own name, in that of its draft. File systems take 255 bytes. */
const MOST_NAME_CHARACTERS = 56;

/** What becomes of a draft that is not whole when the command ends: see `settleDraft`. */
export type Keeping = 'never' | 'if there is no old file' | 'always';

const unfinished = new Set<Draft>();
process.on('exit', () => {
  for (const draft of unfinished) draft.settle();
});

/** A pipe, a device or an open descriptor cannot be replaced, and is written as it is. */
export function isReplaceable(path: string): boolean {
  return !namesDescriptor(path) && statOf(path)?.isFile() !== false;
}

/** It lies beside the file, so that it can take its place at once. No glob for the files there matches it. */
export function draftOf(path: string): string {
  const name = [...basename(path)].slice(-MOST_NAME_CHARACTERS).join('');
  // A process number comes again, as in each container. What its last owner kept must stay.
  for (let copy = 0; ; copy++) {
    const owner = `${supervisor ?? process.pid}${copy === 0 ? '' : `.${copy}`}`;
    const draft = join(dirname(realPathOf(path)), `.unfinished-${owner}-${name}`);
    if (statOf(draft) === undefined) return draft;
  }
}

/** Where a file is written until it is whole. */
export class Draft {
  readonly path: string;

  constructor(
    private readonly target: string,
    public keeping: Keeping = 'never',
  ) {
    this.path = isReplaceable(target) ? draftOf(target) : target;
    if (this.path === target) return;
    // Others may not read it sooner than they could read the old file.
    closeSync(openSync(this.path, 'wx', Number(statOf(target)?.mode ?? 0o666) | 0o600));
    unfinished.add(this);
  }

  /** An old file's permissions are kept, and so are symbolic links to it. */
  adopt(): void {
    if (!unfinished.has(this)) return;
    const [target, descriptor] = [realPathOf(this.target), openSync(this.path, 'r+')];
    try {
      // A full quota may show only now, and a power failure must not leave an empty file in place of the old one.
      if (holdsData(target)) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    const old = statSync(target, { throwIfNoEntry: false });
    unfinished.delete(this);
    try {
      // Some network mounts refuse every change of mode, and give all files the same.
      if (old !== undefined && old.mode !== statSync(this.path).mode) chmodSync(this.path, old.mode);
      renameSync(this.path, target);
    } catch (error) {
      throw new Error(
        `cannot replace ${this.target} (${(error as NodeJS.ErrnoException).code}): the new file is ${this.path}`,
      );
    }
  }

  settle(): void {
    if (unfinished.delete(this)) settleDraft(this.path, this.target, this.keeping);
  }
}

/** Removes an unfinished draft, or says where it is kept: under the file's name if that is free. */
export function settleDraft(draft: string, target: string, keeping: Keeping): void {
  const isFree = !holdsData(target);
  if (!holdsData(draft) || keeping === 'never' || (!isFree && keeping !== 'always')) {
    rmSync(draft, { force: true });
  } else if (isFree) {
    renameSync(draft, realPathOf(target));
    warn(`${target} is incomplete: it holds what was found so far`);
  } else {
    warn(`${target} stays as it was, and what was found so far is in ${draft}`);
  }
}

/** Has `write` fill a draft of the file. */
export async function replaceWhenWhole<T>(path: string, write: (draft: string) => T | Promise<T>): Promise<T> {
  const draft = new Draft(path);
  const result = await write(draft.path);
  draft.adopt();
  return result;
}

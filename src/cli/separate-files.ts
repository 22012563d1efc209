import { fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../formats/input-error.js';

/** Paths by what messages call them. `-` is standard input. */
type Paths = Readonly<Record<string, string | undefined>>;

/** Refuses an output that would overwrite an input or another output, also through a link. */
export function requireSeparateFiles(inputs: Paths, outputs: Paths): void {
  const taken = new Map<string | undefined, string>();
  for (const [name, path] of Object.entries(inputs)) if (path !== undefined) taken.set(identityOf(path), name);
  for (const [name, path] of Object.entries(outputs)) {
    const identity = path === undefined ? undefined : identityOf(path);
    if (identity === undefined) continue;
    if (taken.has(identity))
      throw new InputError(`${name} ${path} would overwrite ${taken.get(identity)}: choose another path`);
    taken.set(identity, `the file of ${name}`);
  }
}

/** Undefined for a pipe or a device, where nothing can be overwritten. */
function identityOf(path: string): string | undefined {
  const file = path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false });
  if (file === undefined) return resolve(path);
  return file.isFile() ? `${file.dev}:${file.ino}` : undefined;
}

// The files that a module's code comes from. Its constraints have a digest, but a propagator is known by these alone.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import modules from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IMPORTS_OF, resolveInThread } from './resolve-hook.js';

const OWN_CODE = fileURLToPath(new URL('../..', import.meta.url));
const READERS = [
  [fs, ['readFileSync', 'readFile', 'createReadStream', 'open', 'openSync']],
  [fs.promises, ['readFile', 'open']],
] as const;

const reads = new AsyncLocalStorage<Set<string>>();
let [hooked, watchers] = [false, 0];
let unwatch: (() => void)[] = [];

/** From now on, imports are noted, and `isofree` can be imported anywhere. It can cost a thread. */
export function hookImports(): void {
  if (hooked) return;
  hooked = true;
  const { registerHooks } = modules as { registerHooks?: (hooks: { resolve: typeof resolveInThread }) => void };
  // Node 22.15 has the first kind of hook.
  if (registerHooks) registerHooks({ resolve: resolveInThread });
  else modules.register('./resolve-hook.js', import.meta.url);
}

/** Also through other files, as far as they were imported after `hookImports`. */
export function filesImportedBy(url: string): string[] {
  const urls: string[] = hooked
    ? JSON.parse(decodeURIComponent(new URL(import.meta.resolve(IMPORTS_OF + url)).pathname.slice(1)))
    : [];
  const files = new Set(urls.filter((each) => each.startsWith('file:')).map((each) => fileURLToPath(each)));
  // No hook sees what CommonJS requires. The loop also meets what it adds.
  const { cache } = modules.createRequire(import.meta.url);
  for (const file of files) for (const child of cache[file]?.children ?? []) files.add(child.filename);
  return [...files];
}

/** Adds to `files` those that `work` reads, as `require` does too. */
export async function noteReads<T>(files: Set<string>, work: () => Promise<T>): Promise<T> {
  if (watchers++ === 0) unwatch = READERS.flatMap(([owner, names]) => names.map((name) => watch(owner, name)));
  modules.syncBuiltinESMExports();
  try {
    return await reads.run(files, work);
  } finally {
    if (--watchers === 0) {
      for (const undo of unwatch) undo();
      modules.syncBuiltinESMExports();
      reads.disable();
    }
  }
}

function watch(owner: object, name: string): () => void {
  const methods = owner as Record<string, (...args: unknown[]) => unknown>;
  const original = methods[name];
  methods[name] = (path, ...rest) => {
    const result = original(path, ...rest);
    const isWritten = name.startsWith('open') && /[wa+1-9]/.test(typeof rest[0] === 'function' ? '' : `${rest[0]}`);
    if (!isWritten && (typeof path === 'string' || path instanceof URL)) {
      reads.getStore()?.add(typeof path === 'string' ? resolve(path) : fileURLToPath(path));
    }
    return result;
  };
  return () => {
    methods[name] = original;
  };
}

/** An upgrade changes isofree's own files. What has no size, as in /proc or a pipe, cannot be read again. */
export function isUsersFile(path: string): boolean {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  return status?.isFile() === true && status.size > 0 && !path.startsWith(OWN_CODE);
}

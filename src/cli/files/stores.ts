import { closeSync, existsSync, openSync, readdirSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { discardUnfinished } from '../../files/certificate-directory.js';
import { CERTIFICATE_ENTRIES, CERTIFICATE_FORMAT, MANIFEST_FILE } from '../../formats/manifest.js';
import { belongsToRun, RUN_FILE, RUN_FORMAT } from '../../node/runs/layout.js';
import { identityOf, realPathOf, statOf, stepsBelow } from './paths.js';

/** The directories in which a command keeps its work. */
export interface Stores {
  readonly runDir?: string;
  readonly certificate?: string;
}

const KINDS = [
  { store: 'runDir', name: 'run', file: RUN_FILE, format: RUN_FORMAT, owns: belongsToRun },
  {
    store: 'certificate',
    name: 'certificate',
    file: MANIFEST_FILE,
    format: CERTIFICATE_FORMAT,
    owns: ([first]: readonly string[]) => CERTIFICATE_ENTRIES.includes(first),
  },
] as const;

/** In words, the run or certificate whose file this is: one of `stores`, or any that lies above the path. */
export function ownerOf(path: string, stores: Stores): string | undefined {
  const hasHardLinks = (statOf(path)?.nlink ?? 0) > 1;
  for (const { store, name, file, format, owns } of KINDS) {
    const folders = foldersAbove(realPathOf(path)).filter((folder) => namesFormat(join(folder, file), format));
    for (const folder of [stores[store] ?? [], folders].flat()) {
      const names = hasHardLinks ? [path, ...namesWithin(folder, path)] : [path];
      if (names.some((each) => owns(stepsBelow(folder, each) ?? []))) return `a file of the ${name} in ${folder}`;
    }
  }
  return undefined;
}

function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

/** Both kinds of file name their format first. */
function namesFormat(path: string, format: string): boolean {
  if (!statOf(path)?.isFile()) return false;
  const head = Buffer.alloc(100);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
  } catch {
    // What cannot be read is not this user's.
  }
  return head.includes(`"${format}"`);
}

/** The file's names below the folder. */
function namesWithin(folder: string, file: string): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  const identity = identityOf(file);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => identityOf(path) === identity);
}

/** Returns what removes a certificate that is left unfinished, and nothing that is there now. */
export function tidierOf(directory: string): () => void {
  const entries = (): number => CERTIFICATE_ENTRIES.filter((name) => existsSync(join(directory, name))).length;
  const [existed, wasFree] = [existsSync(directory), entries() === 0];
  return () => {
    if (wasFree && entries() === 1) discardUnfinished(directory, !existed);
  };
}

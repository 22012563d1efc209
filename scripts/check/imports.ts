// Checks each import under src/ and encodings/ against the table of rooms in docs/architecture.md.
// Usage: npx tsx scripts/check/imports.ts [ROOT]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseSync, Visitor } from 'oxc-parser';

interface Room {
  /** A folder or a file. A file lies in the room with the longest path that starts its own. */
  readonly path: string;
  readonly floor: string;
  /** Rooms and floors. */
  readonly mayImport: readonly string[];
}

/** The one file that imports what no tool can see: a user's module. */
const LOADS_USER_CODE = 'src/objects/module/load.ts';

const root = process.argv[2] ?? fileURLToPath(new URL('../..', import.meta.url));
const read = (path: string): string => readFileSync(join(root, path), 'utf8');

const rows = read('docs/architecture.md').matchAll(/^\| (\w+) \| `([^`]+)` \|.*\|(.*)\|\r?$/gm);
const rooms: Room[] = Array.from(rows, ([, floor, path, names]) => ({
  path,
  floor,
  mayImport: names.match(/[\w./-]+/g) ?? [],
})).sort((first, second) => second.path.length - first.path.length);
const roomOf = (file: string): Room | undefined => rooms.find(({ path }) => file.startsWith(`src/${path}`));

function faultOfImport(file: string, specifier: string): string | undefined {
  const target = specifier === 'isofree' ? 'src/index.ts' : posix.join(file, '..', specifier).replace(/\.js$/, '.ts');
  if (file.startsWith('encodings/')) {
    return specifier === 'isofree' || target.startsWith('encodings/')
      ? undefined
      : 'an example uses the public API alone';
  }
  const [from, to] = [roomOf(file), roomOf(target)];
  if (to === undefined) return `${target} is in no room`;
  if (from === to || from?.mayImport.some((name) => name === to.path || name === to.floor)) return undefined;
  return `${from?.path} may not import ${to.path}`;
}

function faultsIn(file: string): string[] {
  if (file.startsWith('src/') && roomOf(file) === undefined) return [`${file}: it is in no room`];
  const text = read(file);
  const faults: string[] = [];
  const note = (at: number, fault: string | undefined): void => {
    if (fault !== undefined) faults.push(`${file}:${text.slice(0, at).split('\n').length}: ${fault}`);
  };
  new Visitor({
    // Any string that names a module counts, such as the entry of a worker. The package's name has other uses.
    Literal({ value, start }) {
      const isPackage = value === 'isofree' && /(from|import)\s*\(?\s*$/.test(text.slice(0, start));
      if (isPackage || /^\.\.?\/.*\.js$/.test(String(value))) note(start, faultOfImport(file, String(value)));
    },
    ImportExpression({ source, start }) {
      if (source.type !== 'Literal' && file !== LOADS_USER_CODE) note(start, 'import() needs a literal path');
    },
  }).visit(parseSync(file, text).program);
  return faults;
}

const files = ['src', 'encodings'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
);
const faults = files.sort().flatMap(faultsIn);
console.log(faults.length === 0 ? `${files.length} files keep to the import rules.` : faults.join('\n'));
process.exitCode = faults.length === 0 ? 0 : 1;

// Checks each import under src/ and encodings/ against the rooms in rooms.ts.
// Usage: npx tsx scripts/check/imports.ts [ROOT]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Expression, parseSync, Visitor } from 'oxc-parser';
import { HOST_GLOBALS, PORTABLE_PACKAGES, ROOMS, type Room } from './rooms.js';

/** They import what no tool can see: a user's module. */
const LOADS_USER_CODE = ['src/node/module/load.ts', 'src/cli/main.ts'];

const root = process.argv[2] ?? fileURLToPath(new URL('../..', import.meta.url));
const read = (path: string): string => readFileSync(join(root, path), 'utf8');

const rooms = ROOMS.toSorted((first, second) => second.path.length - first.path.length);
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
  if (from === to || from?.mayImport.includes(to.path)) return undefined;
  return `${from?.path} may not import ${to.path}`;
}

function faultsIn(file: string): string[] {
  if (file.startsWith('src/') && roomOf(file) === undefined) return [`${file}: it is in no room`];
  const text = read(file);
  const faults: string[] = [];
  const note = (at: number, fault: string | undefined): void => {
    if (fault !== undefined) faults.push(`${file}:${text.slice(0, at).split('\n').length}: ${fault}`);
  };
  const isBelowSeam = file.startsWith('src/') && !roomOf(file)?.isOnNode;
  const notePackage = ({ source, start }: { source: Expression | null; start: number }): void => {
    const name = source?.type === 'Literal' ? String(source.value) : '.';
    const isPortable = name.startsWith('.') || PORTABLE_PACKAGES.some((each) => `${name}/`.startsWith(`${each}/`));
    if (isBelowSeam && !isPortable) note(start, `${name} may not be imported below the seam`);
  };
  new Visitor({
    ImportDeclaration: notePackage,
    ExportNamedDeclaration: notePackage,
    ExportAllDeclaration: notePackage,
    Identifier({ name, start, end }) {
      if (!isBelowSeam || !HOST_GLOBALS.includes(name)) return;
      // Not as a type, and not as a property of that name.
      const isUsed = text.endsWith('new ', start) || (text[start - 1] !== '.' && /[.(]/.test(text[end]));
      if (isUsed) note(start, `${name} may not be used below the seam`);
    },
    // Any string that names a module counts, such as the entry of a worker. The package's name has other uses.
    Literal({ value, start }) {
      const isPackage = value === 'isofree' && /(from|import)\s*\(?\s*$/.test(text.slice(0, start));
      if (isPackage || /^\.\.?\/.*\.js$/.test(String(value))) note(start, faultOfImport(file, String(value)));
    },
    ImportExpression({ source, start }) {
      notePackage({ source, start });
      if (source.type !== 'Literal' && !LOADS_USER_CODE.includes(file)) note(start, 'import() needs a literal path');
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

// A search over ranges keeps each row's run or certificate in a folder of its own, such as `r=5,k=0`.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { unescape as decoded } from 'node:querystring';
import type { RowOfRange } from '../../formats/manifest.js';
import { statOf } from './paths.js';

export type Values = Readonly<Record<string, number>>;

const ROW_NAME = /^[\w.!~*'()%-]+=-?\d+(,[\w.!~*'()%-]+=-?\d+)*$/;

export function folderName(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${encodeURIComponent(name)}=${value}`)
    .join();
}

/** All are made at the start, so that a row which was never reached shows as unfinished. */
export function makeRowFolders(parent: string, names: readonly string[]): void {
  for (const name of names) mkdirSync(join(parent, name), { recursive: true });
}

/** In the order of the table. There are none in a directory that has `ownFile`, and so is one run or certificate. */
export function rowFoldersIn(parent: string, ownFile: string): { name: string; values: Values }[] {
  if (!statOf(parent)?.isDirectory() || statOf(join(parent, ownFile)) !== undefined) return [];
  const rows = readdirSync(parent)
    .filter((name) => ROW_NAME.test(name))
    .map((name) => {
      const pairs = name.split(',').map((pair) => pair.split('='));
      return { name, values: Object.fromEntries(pairs.map(([key, value]) => [decoded(key), Number(value)])) };
    });
  const difference = (first: number[], second: number[]): number =>
    first.map((value, i) => value - second[i]).find(Boolean) ?? 0;
  return rows.sort((a, b) => difference(Object.values(a.values), Object.values(b.values)));
}

/** What is wrong with these folders as the rows of one range, given what each says of it. Old rows say nothing. */
export function faultOfRange(
  folders: readonly (readonly [name: string, range: RowOfRange | undefined])[],
): string | undefined {
  const range = folders.find(([, each]) => each !== undefined)?.[1];
  if (range === undefined) return undefined;
  for (const [name, own] of folders) {
    if (own?.id !== range.id || own.rows.join(' ') !== range.rows.join(' '))
      return `folder ${name} is not of the same range as the others`;
    if (own.row !== name) return `folder ${name} holds the row ${own.row}`;
    if (!range.rows.includes(name)) return `folder ${name} is no row of its range`;
  }
  const names = new Set(folders.map(([name]) => name));
  const missing = range.rows.find((row) => !names.has(row));
  return missing && `the row ${missing} of the range is missing`;
}

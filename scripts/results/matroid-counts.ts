// Writes results/matroid-counts.csv: Table 3 of Kirchweger, Scheucher and Szeider, each cell from a search.
// With `--twelve DIR` it also counts rank 3 on 12 elements, which that table leaves open. DIR is the run directory
// of that long search: it is created, or resumed if it is there.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { ISOFREE } from '../lib/measure.js';

const { twelve } = parseArgs({ options: { twelve: { type: 'string' } } }).values;
const isofree = (...args: string[]): string => execFileSync(ISOFREE[0], [ISOFREE[1], ...args], { encoding: 'utf8' });
const table = (elements: string, ranks: string): string[][] =>
  parse(isofree('matroids', '-n', elements, '-r', ranks, '--count'), { from: 2 });

const rows = [
  ...table('1..9', '1..9'),
  ...table('10..11', '1..3'),
  ...table('10', '7..10'),
  ...table('11', '8..11'),
  ...table('12', '1..2'),
  ...table('12', '10..12'),
];
if (twelve !== undefined) {
  const fresh = ['matroids', '-n', '12', '-r', '3', '--count', '--run-dir', twelve];
  rows.push(['12', '3', isofree(...(existsSync(twelve) ? ['resume', twelve] : fresh)).trim()]);
}
rows.sort((a, b) => Number(a[0]) - Number(b[0]) || Number(a[1]) - Number(b[1]));
writeFileSync(
  new URL('../../results/matroid-counts.csv', import.meta.url),
  stringify(rows, { header: true, columns: ['elements', 'rank', 'count'] }),
);

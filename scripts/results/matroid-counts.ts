// Writes results/matroid-counts.csv: the number of matroids of each size, each from a search of its own or of its dual.
// Usage: npx tsx scripts/results/matroid-counts.ts DIR [--skip N-R]...
// Each long search has the run directory DIR/N-R, which is created, or resumed if it is there.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { ISOFREE } from '../lib/measure.js';

const LONG_SEARCHES = ['12-3', '10-4', '10-5', '13-3'];

const { values, positionals } = parseArgs({
  options: { skip: { type: 'string', multiple: true } },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error('name a directory for the long searches');
const isofree = (...args: string[]): string => execFileSync(ISOFREE[0], [ISOFREE[1], ...args], { encoding: 'utf8' });
const table = (elements: string, ranks: string): string[][] =>
  parse(isofree('matroids', '-n', elements, '-r', ranks, '--count'), { from: 2 });

const rows = [
  ...table('1..9', '1..9'),
  ...table('10..11', '1..3'),
  ...table('10', '7..10'),
  ...table('11', '8..11'),
  ...table('12..13', '1..2'),
  ...table('12', '10..12'),
  ...table('13', '11..13'),
];
for (const size of LONG_SEARCHES.filter((each) => !values.skip?.includes(each))) {
  const [elements, rank] = size.split('-');
  const run = join(positionals[0], size);
  const fresh = ['matroids', '-n', elements, '-r', rank, '--count', '--run-dir', run];
  const count = isofree(...(existsSync(run) ? ['resume', run] : fresh)).trim();
  for (const each of new Set([rank, `${Number(elements) - Number(rank)}`])) rows.push([elements, each, count]);
}
rows.sort((a, b) => Number(a[0]) - Number(b[0]) || Number(a[1]) - Number(b[1]));
writeFileSync(
  new URL('../../results/matroid-counts.csv', import.meta.url),
  stringify(rows, { header: true, columns: ['elements', 'rank', 'count'] }),
);

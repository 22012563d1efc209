// Runs `isofree matroids` for each known count of a class from 9 elements up to the argument, by default 11, and exits 1
// if any differs. The tests have the smaller ones. Then it compares counts without a list with those by listing.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { ISOFREE, printHeader, printRow } from '../lib/measure.js';

const known = parse(readFileSync(new URL('../../test/objects/matroid/class-counts.csv', import.meta.url)), { from: 2 });
const rows = known.filter(([, elements]) => Number(elements) >= 9 && Number(elements) <= Number(process.argv[2] ?? 11));

const BOTH_WAYS = [
  '-n 9 -r 4 --labelled',
  '-n 9 -r 4 --sparse-paving',
  '-n 9 -r 5 --girth 4',
  '-n 9 -r 5 --paving',
  '-n 10 -r 3 --labelled --loopless',
  '-n 10 -r 7 --paving',
];

function count(args: string): string {
  const [node, ...command] = [...ISOFREE, 'matroids', ...args.split(' '), '--count'];
  return execFileSync(node, command, { encoding: 'utf8' }).trim();
}

printHeader('Arguments', 'Counts', 'Different');
for (const args of new Set(rows.map(([flags, elements]) => `${flags} -n ${elements}`))) {
  const found = parse(count(args), { from: 2 }).map((row) => Number(row[2]));
  const wanted = rows.filter(([flags, elements]) => `${flags} -n ${elements}` === args);
  const different = wanted.filter(
    ([, , rank, count]) => Number(count) !== (rank === 'all' ? found.reduce((a, b) => a + b) : found[Number(rank)]),
  );
  printRow(`\`${args}\``, String(wanted.length), different.map(([, , rank]) => `rank ${rank}`).join(', ') || 'none');
  if (different.length > 0) process.exitCode = 1;
}

printHeader('Arguments', 'Without a list', 'By listing');
for (const args of BOTH_WAYS) {
  const [counted, listed] = [count(args), count(`${args} --by-listing`)];
  printRow(`\`${args}\``, counted, listed);
  if (counted !== listed) process.exitCode = 1;
}

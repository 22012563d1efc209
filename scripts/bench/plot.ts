// Draws docs/images/benchmarks.svg from the tables of docs/benchmarks.md, with gnuplot from PATH.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = new URL('../../docs/benchmarks.md', import.meta.url);
const PICTURE = new URL('../../docs/images/benchmarks.svg', import.meta.url);
const COLOURS = { IC: '#0072b2', smsg: '#009e73', minisat: '#d55e00', BreakID: '#cc79a7', 'drat-trim': '#e69f00' };

/** In each table, our time stands just before the peer's. Rows where the peer reached its cap are left out. */
function comparisonsIn(table: string): { peer: string; name: string; ratio: number }[] {
  const [header, , ...rows] = table.split('\n').map((line) => line.slice(2, -2).split(' | '));
  const column = header.findIndex((name) => name.replace(' (s)', '') in COLOURS);
  if (column < 0) return [];
  const peer = header[column].replace(' (s)', '');
  const nameOf = (row: string[]): string =>
    peer === 'IC' ? `matroids (${row[0]})` : peer === 'smsg' ? `${row[0]}, n = ${row[1]}` : row[0];
  return rows
    .map((row) => ({
      peer,
      name: nameOf(row).replaceAll('`', ''),
      ratio: Number(row[column - 1]) / Number(row[column]),
    }))
    .filter(({ name, ratio }) => name !== 'All' && Number.isFinite(ratio));
}

const comparisons = (readFileSync(PAGE, 'utf8').match(/^\|.*(\n\|.*)+/gm) ?? []).flatMap(comparisonsIn);
const series = Object.entries(COLOURS).map(
  ([peer, colour]) =>
    `$rows using 1:(strcol(3) eq "${peer}" ? $0 : NaN):($1 < 1 ? $1 : 1):($1 < 1 ? 1 : $1):($0 - 0.35):($0 + 0.35)` +
    ` with boxxyerror linecolor "${colour}" title "${peer}"`,
);
const input = `
$rows << END
${comparisons.map(({ peer, name, ratio }) => `${ratio} "${name}" ${peer}`).join('\n')}
END
set terminal svg size 900,${120 + 20 * comparisons.length} font "sans,13" background "white" noenhanced
set logscale x
set xrange [0.01:10]
set xtics (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)
set xlabel "isofree's time divided by the peer's (left of 1: isofree is faster)"
set yrange [${comparisons.length - 0.3}:-0.7]
set ytics scale 0 (${comparisons.map(({ name }, row) => `"${name}" ${row}`).join(', ')})
set grid xtics
set style fill solid noborder
set key top right
plot ${series.join(', ')}
`;
const { status, stdout, stderr, error } = spawnSync('gnuplot', { input, encoding: 'utf8' });
if (status === 0) {
  writeFileSync(PICTURE, stdout);
} else {
  console.error(error ? 'gnuplot is not on PATH' : stderr);
  process.exitCode = 1;
}

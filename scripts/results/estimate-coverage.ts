// Writes results/estimate-coverage.csv: how often the interval of --estimate holds a known count.
// Usage: npx tsx scripts/results/estimate-coverage.ts [SECONDS for each estimate] [SEEDS]
import { writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { type Estimate, estimate, graphs, matroids } from '../../dist/index.js';

const [seconds = 2, seeds = 10] = process.argv.slice(2).map(Number);
const KNOWN = [
  ['matroids -n 9 -r 4', matroids({ elements: 9, rank: 4 }), 190_214],
  ['matroids -n 11 -r 3', matroids({ elements: 11, rank: 3 }), 298_491],
  ['matroids -n 12 -r 3', matroids({ elements: 12, rank: 3 }), 31_899_134],
  ['graphs -n 11', graphs({ vertices: 11 }), 1_018_997_864],
  ['graphs -n 13 --triangle-free', graphs({ vertices: 13, triangleFree: true }), 20_797_002],
] as const;

const median = (values: number[]): number =>
  Number(values.toSorted((a, b) => a - b)[values.length >> 1].toPrecision(3));

const rows: Record<string, string | number>[] = [];
for (const [search, problem, known] of KNOWN) {
  const estimates: Estimate[] = [];
  for (let seed = 101; seed <= 100 + seeds; seed++) estimates.push(await estimate(problem, { seconds, seed }));
  const intervals = estimates.map(({ count }) => count).filter(({ high }) => Number.isFinite(high));
  rows.push({
    search,
    known,
    seconds,
    seeds,
    intervals: intervals.length,
    held: intervals.filter(({ low, high }) => low <= known && known <= high).length,
    median_count: median(estimates.map(({ count }) => count.value)),
    median_high_over_low: median(estimates.map(({ count }) => count.high / count.low)),
  });
  console.error(rows.at(-1));
}
writeFileSync(new URL('../../results/estimate-coverage.csv', import.meta.url), stringify(rows, { header: true }));

// How much longer than Node alone a small search takes. The commands take turns, so that noise hits all alike.
// Usage: npx tsx scripts/bench/start.ts [RUNS]
import { join } from 'node:path';
import { ISOFREE, mustRun, printHeader, printRow, scratchDirectory } from '../lib/measure.js';

const SEARCHES = [
  'matroids -n 4 -r 2 --count',
  'matroids -n 6 -r 3',
  'graphs -n 5',
  'rota -r 2',
  'run encodings/latin-squares.js n=4',
];

const runs = Number(process.argv[2] ?? 41);
const output = join(scratchDirectory(), 'output');
const commands = [[process.execPath, '-e', '0'], ...SEARCHES.map((search) => [...ISOFREE, ...search.split(' ')])];
const rounds = Array.from({ length: runs }, () => commands.map((command) => mustRun(command, output).seconds * 1e3));
const [alone, ...medians] = commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[runs >> 1]);

printHeader('Command', 'Median (ms)', 'Over Node (ms)');
printRow('`node -e 0`', alone.toFixed(0), '');
for (const [i, median] of medians.entries()) {
  printRow(`\`${SEARCHES[i]}\``, median.toFixed(0), (median - alone).toFixed(0));
}

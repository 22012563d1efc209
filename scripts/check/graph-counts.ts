// Runs `isofree graphs` for each known count, and exits 1 if any differs. The tests run only the short ones.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { ISOFREE, printHeader, printRow } from '../lib/measure.js';

const known = parse(readFileSync(new URL('../../test/objects/graph/reference-counts.csv', import.meta.url)), {
  from: 2,
});

printHeader('Arguments', 'Known', 'Found', 'Agree');
for (const [args, count] of known) {
  const [node, ...command] = [...ISOFREE, 'graphs', ...args.split(' '), '--count'];
  const found = execFileSync(node, command, { encoding: 'utf8' }).trim();
  printRow(`\`${args}\``, count, found, found === count ? 'yes' : 'NO');
  if (found !== count) process.exitCode = 1;
}

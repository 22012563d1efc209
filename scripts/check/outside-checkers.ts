// Has drat-trim and cake_lpr check our proofs. No registry has either, so CI cannot: put both on PATH.
// Usage: npx tsx scripts/check/outside-checkers.ts
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ISOFREE, mustRun, scratchDirectory } from '../lib/measure.js';

const SQUARE = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';
const SEARCHES = ['rota -r 4', 'matroids -n 7 -r 3 --connected --binary', 'graphs -n 9 --ramsey 3,4'];
const CORNER_CASES: readonly (readonly [checker: string, formula: string | Buffer, proof: string | Buffer])[] = [
  ['drat-trim', 'p cnf 0 1\n0\n', ''],
  ['drat-trim', 'p cnf 1 2\n1 0\n-1 0\n', 'a\0'],
  // Left to itself, it would take this text for binary.
  ['drat-trim', SQUARE, 'c é\n2 0\n0\n'],
  ['drat-trim', gzipSync(`${SQUARE}%\n0\n`), Buffer.from('\ufeff2 0\n0\n', 'utf16le')],
  ['cake_lpr', SQUARE, 'a\x0a\x04\0\x02\x04\0d\x02\0a\x0c\0\x0a\x06\x08\0'],
];

const scratch = scratchDirectory();
const isofree = (...args: string[]): unknown => mustRun([...ISOFREE, ...args], join(scratch, 'output'));

for (const [index, search] of SEARCHES.entries()) {
  const certificate = join(scratch, `certificate-${index}`);
  isofree(...search.split(' '), '--certificate', certificate);
  isofree('verify', certificate, '--with', 'drat-trim');
  isofree('verify', certificate, '--trim', `${certificate}-trimmed`, '--with', 'cake_lpr');
}
for (const [checker, formula, proof] of CORNER_CASES) {
  writeFileSync(join(scratch, 'formula'), formula);
  writeFileSync(join(scratch, 'proof'), proof);
  isofree('verify', join(scratch, 'formula'), join(scratch, 'proof'), '--with', checker);
}
console.log('drat-trim and cake_lpr accept each proof.');

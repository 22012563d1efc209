// Times `isofree verify` on a certificate and on its trimmed form, beside cake_lpr, which checks only the proofs.
// All run on one thread. Arguments are further certificates, whose searches are too long to repeat here.
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { partPath } from '../../dist/verify/part-files.js';
import { manifestOf, totalBytes } from '../lib/certified-run.js';
import { ISOFREE, mustRun, onPath, printHeader, printRow, scratchDirectory } from '../lib/measure.js';

const SEARCHES = ['rota -r 5 --rainbow 3', 'matroids -n 9 -r 4 --count', 'graphs -n 9 --count'];

const directory = scratchDirectory();
const output = join(directory, 'output');
const hasPeer = onPath('cake_lpr');
const isofreeSeconds = (...words: string[]): number => mustRun([...ISOFREE, ...words, '-j', 1], output).seconds;

function peerSeconds(trimmed: string, id: string): number {
  const { seconds } = mustRun(
    ['cake_lpr', partPath(trimmed, id, 'formula.cnf'), partPath(trimmed, id, 'proof.lrat')],
    output,
  );
  if (readFileSync(output, 'utf8').startsWith('s VERIFIED')) return seconds;
  throw new Error(`cake_lpr does not accept part ${id}`);
}

function compare(name: string, certificate: string): void {
  const trimmed = mkdtempSync(join(directory, 'trimmed'));
  const before = isofreeSeconds('verify', certificate);
  const trimming = isofreeSeconds('verify', certificate, '--trim', trimmed);
  const after = isofreeSeconds('verify', trimmed);
  const { parts } = manifestOf(trimmed);
  const megabytes = totalBytes(trimmed, 'proof.lrat') / 1e6;
  const theirs = hasPeer ? parts.reduce((sum, { id }) => sum + peerSeconds(trimmed, id), 0) : undefined;
  printRow(name, megabytes, before, trimming, after, after / before, theirs);
}

printHeader('Certificate', 'LRAT (MB)', 'DIR (s)', '--trim (s)', 'OUT (s)', 'OUT / DIR', 'cake_lpr (s)');
for (const certificate of process.argv.slice(2)) compare(certificate, certificate);
for (const search of SEARCHES) {
  const certificate = mkdtempSync(join(directory, 'certificate'));
  isofreeSeconds(...search.split(' '), '--certificate', certificate);
  compare(`\`${search}\``, certificate);
}

// Runs trimmed certificates through the checker in Lean, one thread each, and writes results/rota-lean.csv. The parts
// of the first go into results/rota-rank5-trimmed.csv.
//
//   npx tsx scripts/results/lean.ts OUT [OUT ...]
//
// It needs lake and GNU time on PATH. cake_lpr checks each proof too, where it is there.
import { join } from 'node:path';
import { Command } from 'commander';
import { digestOf } from '../../dist/files/digest.js';
import { MANIFEST_FILE, type PartFile } from '../../dist/formats/manifest.js';
import { manifestOf, RESULTS, runChecker, startTable, totalBytes, verify } from '../lib/certified-run.js';
import { figureIn, ISOFREE, onPath } from '../lib/measure.js';

const FORMAL = join(RESULTS, '..', 'formal');
const FILES: readonly PartFile[] = ['formula.cnf', 'reasons', 'proof.lrat'];

function tabulateCertificates(certificates: readonly string[]): void {
  runChecker(['lake', '-d', FORMAL, 'build']);
  const version = /Lean version ([\w.-]+)/.exec(runChecker(['lake', '--version']).verdict)?.[1];
  const hasCake = onPath('cake_lpr');
  const append = startTable(join(RESULTS, 'rota-lean.csv'), [
    ...['verdict', 'parts', 'formula_bytes', 'proof_bytes', 'verify_cpu_seconds', 'lean_cpu_seconds', 'lean_peak_mb'],
    ...['accepted_by', 'manifest_sha256', 'statement_sha256'],
  ]);
  for (const certificate of certificates) {
    const { parts } = manifestOf(certificate);
    const lean = runChecker(['time', '-f', 'peak: %M', 'lake', '-d', FORMAL, 'exe', 'check-rota', certificate]);
    if (hasCake) runChecker([...ISOFREE, 'verify', certificate, '--with', 'cake_lpr']);
    append([
      ...[lean.verdict, parts.length, totalBytes(certificate, 'formula.cnf'), totalBytes(certificate, 'proof.lrat')],
      ...[verify(certificate, 1).seconds, lean.seconds, Math.ceil(figureIn(lean.stderr, 'peak') / 1024)],
      `check-rota on Lean ${version}; isofree verify${hasCake ? '; cake_lpr' : ''}`,
      ...[digestOf(join(certificate, MANIFEST_FILE)), digestOf(join(FORMAL, 'Statement.lean'))],
    ]);
  }
}

function tabulateParts(certificate: string): void {
  const header = ['case', 'part', 'cube', 'formula_sha256', 'reasons_sha256', 'proof_sha256'];
  const append = startTable(join(RESULTS, 'rota-rank5-trimmed.csv'), header);
  for (const { id, cube, digests, case: name } of manifestOf(certificate).parts) {
    append([name, id, `[${cube.join(' ')}]`, ...FILES.map((file) => digests[file])]);
  }
}

const { args } = new Command('lean-results').argument('<OUT...>', 'trimmed certificates, one of rank 5 first').parse();
if (manifestOf(args[0]).claim.rank !== 5) throw new Error(`${args[0]} is not of rank 5`);
tabulateCertificates(args);
tabulateParts(args[0]);

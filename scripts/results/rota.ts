// Writes the tables of Rota's basis conjecture in results/. Each row is appended as soon as it is known.
//
//   npx tsx scripts/results/rota.ts
//       Searches and verifies the quick cases, one at a time on one thread, into results/rota.csv.
//   npx tsx scripts/results/rota.ts --rank-six [--run-dir DIR] [--timeout SECONDS]
//       The same for rank 6, girth 6 and 5, into results/rota-rank6.csv. A case that times out is recorded as open.
//       With DIR the runs are kept, and the next call goes on with them.
//   npx tsx scripts/results/rota.ts --certificate DIR [--run-dir DIR] [-j JOBS] [-o FILE]
//       Checks a finished certificate, and writes a row for each of its parts into results/rota-rank5.csv.
//
// drat-trim checks each proof too, where it is on PATH.

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../../dist/cli/arguments.js';
import type { ManifestPart } from '../../dist/formats/manifest.js';
import { readJournals } from '../../dist/node/runs/journal.js';
import type { CubeRecord } from '../../dist/node/runs/record.js';
import { RunDirectory } from '../../dist/node/runs/run-directory.js';
import { inParallel } from '../../dist/verify/schedule.js';
import {
  bytesOf,
  certifiedRun,
  checkersOf,
  dratTrim,
  FIGURES,
  manifestOf,
  RESULTS,
  startTable,
  verify,
} from '../lib/certified-run.js';
import { scratchDirectory } from '../lib/measure.js';

interface Flags {
  readonly rankSix?: boolean;
  readonly timeout?: string;
  readonly certificate?: string;
  readonly runDir?: string;
  readonly jobs: number;
  readonly output?: string;
}

const RANK_FIVE_TABLE = join(RESULTS, 'rota-rank5.csv');

/** Rank, girth and k. Of rank 5, all but k = 4 at girth 2 and 3, which the second table covers. */
const QUICK_CASES = [
  ...[1, 2, 3, 4].map((rank) => [rank, 2]),
  ...[5, 4, 3, 2].flatMap((girth) => (girth > 3 ? [0, 1, 2, 3, 4] : [0, 1, 2, 3]).map((k) => [5, girth, k])),
];

const RANK_SIX_CASES = [6, 5].flatMap((girth) => [0, 1, 2, 3, 4, 5].map((k) => [6, girth, k]));

async function tabulateCases({
  rankSix,
  timeout,
  runDir = scratchDirectory(),
  output = join(RESULTS, rankSix ? 'rota-rank6.csv' : 'rota.csv'),
}: Flags): Promise<void> {
  const append = startTable(output, ['rank', 'girth', 'k', 'answer', ...FIGURES]);
  for (const [rank, girth, k] of rankSix ? RANK_SIX_CASES : QUICK_CASES) {
    const search = ['rota', '-r', rank, '--girth', girth, ...(k === undefined ? [] : ['--rainbow', k])];
    const { count, figures } = await certifiedRun(
      search,
      join(runDir, `r${rank}-girth${girth}-k${k ?? 'all'}`),
      timeout,
    );
    append([rank, girth, k ?? 'all', count === undefined ? 'open' : 'holds', ...figures]);
  }
}

async function tabulateParts(certificate: string, { runDir, jobs, output = RANK_FIVE_TABLE }: Flags): Promise<void> {
  // By proof, so that a time is never taken from another attempt at the same cube.
  const seconds = new Map<string, string>();
  if (runDir !== undefined) {
    const note = ({ id, digests, cpuSeconds }: CubeRecord): unknown =>
      seconds.set(`${id} ${digests?.['proof.drat']}`, cpuSeconds.toFixed(2));
    await readJournals(RunDirectory.open(runDir), '', note);
  }
  const check = verify(certificate, jobs);
  if (output === RANK_FIVE_TABLE && check.verdict !== "VERIFIED Rota's basis conjecture holds for rank 5") {
    throw new Error(`${output} is for the whole of rank 5, but the certificate gives: ${check.verdict}`);
  }
  console.error(`${check.verdict} (${check.seconds} CPU seconds)`);
  const figures = ['search_cpu_seconds', 'formula_bytes', 'proof_bytes', 'formula_sha256', 'proof_sha256'];
  const append = startTable(output, ['case', 'part', 'cube', ...figures, 'accepted_by']);
  const proofBytes = (part: ManifestPart): number => bytesOf(certificate, part, 'proof.drat');
  const largestFirst = manifestOf(certificate).parts.toSorted((a, b) => proofBytes(b) - proofBytes(a));
  await inParallel(largestFirst, jobs, async (part) => {
    const { id, cube, digests } = part;
    const time = seconds.get(`${id} ${digests['proof.drat']}`);
    const sizes = [bytesOf(certificate, part, 'formula.cnf'), proofBytes(part)];
    const hashes = [digests['formula.cnf'], digests['proof.drat']];
    append([part.case, id, `[${cube.join(' ')}]`, time, ...sizes, ...hashes, await checkersOf(certificate, part)]);
  }).finally(() => dratTrim?.stop());
}

await new Command('rota-results')
  .option('--rank-six', 'the cases of rank 6, at girth 6 and 5')
  .option('--timeout <SECONDS>', 'for the search of each case')
  .option('--certificate <DIR>', 'tabulate the parts of this certificate')
  .option('--run-dir <DIR>', 'the run that wrote it, for the search times; without it, where the runs are kept')
  .option('-j, --jobs <J>', 'threads for checking it', wholeNumber(1, 1024), availableParallelism())
  .option('-o, --output <FILE>', 'write there in place of results/')
  .action((options: Flags) =>
    options.certificate === undefined ? tabulateCases(options) : tabulateParts(options.certificate, options),
  )
  .parseAsync();

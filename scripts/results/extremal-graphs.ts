// Writes the table of one class of extremal graphs to results/. Each size is searched by itself, on one thread.
//
//   npx tsx scripts/results/extremal-graphs.ts girth-5|no-4-cycle DIR [--timeout SECONDS] [--certify SECONDS] [--drat-trim SECONDS]
//
// A size that is quick enough is searched again with a certificate, which is verified. The size at which the time runs
// out is recorded as open, with its bounds, and ends the table. The next call goes on with the runs in DIR.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { MOST_VERTICES } from '../../dist/objects/graph/vertex-set.js';
import { partPath } from '../../dist/verify/part-files.js';
import { certifiedRun, FIGURES, manifestOf, RESULTS, startTable, storedRun } from '../lib/certified-run.js';

const CLASSES: Record<string, string[]> = { 'girth-5': ['--girth', '5'], 'no-4-cycle': ['--cycle-free', '4'] };

const command = new Command('extremal-graph-results')
  .addArgument(new Argument('<CLASS>').choices(Object.keys(CLASSES)))
  .argument('<DIR>', 'for the runs and their certificates')
  .option('--timeout <SECONDS>', 'for the searches without a certificate, in all', '3600')
  .option('--certify <SECONDS>', 'certify the sizes that took at most this long', '450')
  .option('--drat-trim <SECONDS>', 'have drat-trim check those too that took at most this long', '60')
  .parse();
const [name, directory] = command.args;
const { timeout, certify, dratTrim } = command.opts<{ timeout: string; certify: string; dratTrim: string }>();

const header = ['vertices', 'state', 'most_edges', 'graphs', 'plain_search_cpu_seconds', ...FIGURES, 'graph6'];
const append = startTable(join(RESULTS, `extremal-${name}.csv`), header);
let secondsLeft = Number(timeout);
for (let vertices = 1; vertices <= MOST_VERTICES; vertices++) {
  const run = join(directory, `${name}-${vertices}`);
  const search = ['graphs', '-n', vertices, ...CLASSES[name], '--maximize', 'edges'];
  const { complete, seconds, stdout, stderr } = await storedRun(search, run, Math.max(1, secondsLeft).toFixed(0));
  secondsLeft -= Number(seconds);
  const edges = /edges is (.*)/.exec(stderr)?.[1];
  const graphs = complete ? stdout.trim().split('\n') : [];
  const tookAtMost = (limit: string): boolean => complete && Number(seconds) <= Number(limit);
  const certified =
    tookAtMost(certify) && (await certifiedRun(search, `${run}-certified`, undefined, tookAtMost(dratTrim)));
  if (certified && !(certified.verdict?.includes(`edges is ${edges},`) && listIn(`${run}-certified`) === stdout)) {
    throw new Error(`the certificate for ${vertices} vertices has another answer: ${certified.verdict}`);
  }
  const state = certified ? 'verified' : complete ? 'searched' : 'open';
  const figures = certified ? certified.figures : FIGURES.map(() => '');
  append([vertices, state, edges, complete ? graphs.length : '', seconds, ...figures, graphs.join(' ')]);
  if (!complete) break;
}

function listIn(run: string): string {
  const certificate = join(run, 'certificate');
  const { parts } = manifestOf(certificate);
  return parts.map(({ id }) => readFileSync(partPath(certificate, id, 'objects'), 'utf8')).join('');
}

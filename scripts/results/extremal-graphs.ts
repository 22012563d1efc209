// Writes the table of one class of extremal graphs to results/. Each size is searched by itself on one thread, and verified.
//
//   npx tsx scripts/results/extremal-graphs.ts girth-5|no-4-cycle DIR [--timeout SECONDS]
//
// The runs and their certificates are kept in DIR, and the next call goes on with them. The first size that outlasts the
// timeout is recorded as open, with its bounds, and ends the table.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { MOST_VERTICES } from '../../dist/objects/graph/vertex-set.js';
import { partPath } from '../../dist/verify/part-files.js';
import { certifiedRun, FIGURES, manifestOf, RESULTS, startTable } from '../lib/certified-run.js';

const CLASSES: Record<string, string[]> = { 'girth-5': ['--girth', '5'], 'no-4-cycle': ['--cycle-free', '4'] };

const command = new Command('extremal-graph-results')
  .addArgument(new Argument('<CLASS>').choices(Object.keys(CLASSES)))
  .argument('<DIR>', 'for the runs and their certificates')
  .option('--timeout <SECONDS>', 'for the search of each size', '3600')
  .parse();
const [name, directory] = command.args;
const { timeout } = command.opts<{ timeout: string }>();

const header = ['vertices', 'state', 'most_edges', 'graphs', ...FIGURES, 'graph6'];
const append = startTable(join(RESULTS, `extremal-${name}.csv`), header);
for (let vertices = 1; vertices <= MOST_VERTICES; vertices++) {
  const run = join(directory, `${name}-${vertices}`);
  const search = ['graphs', '-n', vertices, ...CLASSES[name], '--maximize', 'edges'];
  const { count, verdict, stderr, figures } = await certifiedRun(search, run, timeout);
  if (verdict === undefined) {
    append([vertices, 'open', /edges is (.*)/.exec(stderr)?.[1], '', ...figures, '']);
    break;
  }
  const certificate = join(run, 'certificate');
  const { claim, parts } = manifestOf(certificate);
  const lines = parts.map(({ id }) => readFileSync(partPath(certificate, id, 'objects'), 'utf8')).join('');
  append([vertices, 'verified', claim.optimum, count, ...figures, lines.trim().replaceAll('\n', ' ')]);
}

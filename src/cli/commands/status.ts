import { type Command, Option } from 'commander';
import { statusOf } from '../../runs/status.js';
import { loadProblem } from '../../search/registry.js';
import { seconds } from '../arguments.js';
import { Output } from '../output.js';
import { formatDuration, formatRows, type Row } from '../rows.js';
import { estimateRows } from '../search/estimate-rows.js';
import { takeUp } from '../search/stored.js';

const ESTIMATE_SECONDS = 3;
/** A claim can hold a whole formula. */
const MOST_CLAIM_CHARACTERS = 200;

export function register(program: Command): void {
  program
    .command('status')
    .description('show how far a run has come, and estimate the rest')
    .argument('<DIR>', 'the run directory')
    .addOption(
      new Option('--estimate <SECONDS>', 'sample the open cubes for this much CPU time')
        .argParser(seconds)
        .default(ESTIMATE_SECONDS),
    )
    .option('--no-estimate', 'sample nothing')
    .addHelpText('after', '\nExamples:\n  isofree status twelve\n  isofree status twelve --estimate 60')
    .action(printStatus);
}

async function printStatus(directory: string, { estimate }: { estimate: number | false }): Promise<void> {
  const [run] = await takeUp(directory);
  const { finished, open, done, running, found, cpuSeconds, damagedLines, workers } = await statusOf(run);
  const unfinished = workers.length > 0 ? 'running' : 'incomplete, and no process is at work';
  const part = run.plan.flags.part as { index: number; of: number } | undefined;
  const rows: Row[] = [
    ['search', shorten(JSON.stringify(run.plan.spec)) + (part ? `, only share ${part.index}/${part.of}` : '')],
    ['state', finished ? (open.length === 0 ? 'complete' : 'ended at its limit') : unfinished],
    ['cubes done', done],
    ['cubes running', running],
    ['cubes left', Math.max(0, open.length - running)],
    ['objects so far', found],
    ['cpu time so far', formatDuration(cpuSeconds)],
  ];
  if (workers.length > 0) rows.push(['processes', shorten(workers.map(({ host, pid }) => `${host}:${pid}`).join(' '))]);
  if (damagedLines > 0) rows.push(['damaged lines', damagedLines]);
  const output = new Output();
  await output.write(formatRows(rows));
  if (finished || estimate === false) return;
  const problem = await loadProblem(run.spec);
  run.requireSame(problem);
  await output.write(formatRows(await estimateRows(problem, { seconds: estimate, roots: open }, undefined, ' left')));
}

function shorten(text: string): string {
  return text.length > MOST_CLAIM_CHARACTERS ? `${text.slice(0, MOST_CLAIM_CHARACTERS)}...` : text;
}

import { type Command, Option } from 'commander';
import { NODE_HOST } from '../../node/host.js';
import { type Presence, workersOf } from '../../node/runs/presence.js';
import type { RunDirectory } from '../../node/runs/run-directory.js';
import { stagesCpuSeconds, standingOf } from '../../node/runs/stages.js';
import { statusOf } from '../../node/runs/status.js';
import { isOptimised } from '../../objects/objective.js';
import { answerOf, runJob } from '../../search/job.js';
import { loadProblem } from '../../search/registry.js';
import type { Estimate } from '../../search/sampling/estimate.js';
import { seconds } from '../arguments.js';
import { Output } from '../output.js';
import { formatDuration, formatRows, type Row } from '../rows.js';
import { boundsInWords, estimateInWords } from '../search/reports.js';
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
    .addHelpText('after', '\nExamples:\n  isofree status thirteen\n  isofree status thirteen --estimate 60')
    .action(printStatus);
}

async function printStatus(directory: string, { estimate }: { estimate: number | false }): Promise<void> {
  const run = await takeUp(directory);
  const output = new Output();
  const { part } = run.plan.flags;
  const search = shorten(JSON.stringify(run.plan.spec)) + (part ? `, only share ${part.index}/${part.of}` : '');
  const problem = run.hasStages ? await loadProblem(run.spec, NODE_HOST) : undefined;
  if (problem === undefined || !isOptimised(problem)) return printCubes(run, [['search', search]], estimate, output);
  const { bounds, stage, finished } = await standingOf(run, problem);
  const head: Row[] = [
    ['search', search],
    ['bounds', boundsInWords(bounds, problem.objective)],
    ['cpu time of all stages', formatDuration(await stagesCpuSeconds(run))],
  ];
  const state = finished ? undefined : stateAtWork([run, stage ?? []].flat().flatMap(workersOf));
  if (stage === undefined) return output.write(formatRows([...head, ['state', state ?? 'complete']]));
  return printCubes(stage, [...head, ['stage', stage.name]], estimate, output, state);
}

function stateAtWork(workers: readonly Presence[]): string {
  return workers.length > 0 ? 'running' : 'incomplete, and no process is at work';
}

/** A `state` is that of an unfinished search, of which this run is one stage. */
async function printCubes(
  run: RunDirectory,
  head: readonly Row[],
  estimate: number | false,
  output: Output,
  state?: string,
): Promise<void> {
  const { finished, open, done, running, found, cpuSeconds, damagedLines, workers } = await statusOf(run);
  const ending = open.length === 0 ? 'complete' : 'ended at its limit';
  const rows: Row[] = [
    ...head,
    ['state', state ?? (finished ? ending : stateAtWork(workers))],
    ['cubes done', done],
    ['cubes running', running],
    ['cubes left', Math.max(0, open.length - running)],
    ['objects so far', found],
    ['cpu time so far', formatDuration(cpuSeconds)],
  ];
  if (workers.length > 0) rows.push(['processes', shorten(workers.map(({ host, pid }) => `${host}:${pid}`).join(' '))]);
  if (damagedLines > 0) rows.push(['damaged lines', damagedLines]);
  await output.write(formatRows(rows));
  if (finished || estimate === false) return;
  const problem = await loadProblem(run.spec, NODE_HOST);
  run.requireSame(problem);
  const job = runJob(
    { spec: run.spec, problem },
    { asks: 'count', roots: open, estimate: { seconds: estimate } },
    NODE_HOST,
  );
  await output.write(estimateInWords((await answerOf(job)).estimate as Estimate, ' left'));
}

function shorten(text: string): string {
  return text.length > MOST_CLAIM_CHARACTERS ? `${text.slice(0, MOST_CLAIM_CHARACTERS)}...` : text;
}

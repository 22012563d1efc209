import { mkdirSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, Option } from 'commander';
import { InputError } from '../../formats/input-error.js';
import { NODE_HOST } from '../../node/host.js';
import { makeCertificateTarget, requireCertificateTarget } from '../../node/runs/certificate.js';
import type { RunDirectory } from '../../node/runs/run-directory.js';
import { taskThreads } from '../../node/runs/slurm/environment.js';
import { readRound, workOnTask } from '../../node/runs/slurm/round.js';
import { Submission } from '../../node/runs/slurm/submission.js';
import { standingOf } from '../../node/runs/stages.js';
import { isOptimised } from '../../objects/objective.js';
import type { Problem } from '../../objects/problem.js';
import { loadProblem } from '../../search/registry.js';
import { seconds, wholeNumber } from '../arguments.js';
import { warn } from '../exit.js';
import { Output } from '../output.js';
import { guardSearch } from '../search/guard.js';
import { takeUp } from '../search/stored.js';
import { withStopSignal } from '../stop-signal.js';
import { resume } from './resume.js';

interface SlurmFlags {
  readonly tasks: number;
  readonly atOnce?: number;
  readonly taskSeconds?: number;
  readonly print?: boolean;
  readonly detach?: boolean;
  readonly output?: string;
  // The scripts give these.
  readonly round?: number;
  readonly task?: number;
  readonly after?: number;
}

const MAIN = fileURLToPath(new URL('../main.js', import.meta.url));
const USUAL_TASKS = 64;
const MOST_TASKS = 100_000;

export function register(program: Command): void {
  const command = program
    .command('slurm')
    .description("run a run directory's open cubes as Slurm job arrays until it is complete, and print its result")
    .usage('[options] DIR [-- SBATCH-OPTIONS...]')
    .argument('<DIR>', 'a run directory that all nodes see')
    .argument('[SBATCH-OPTIONS...]', 'passed on to sbatch; each task has a thread for each of its CPUs')
    .option('--tasks <N>', 'tasks in a round, as far as MaxArraySize allows', wholeNumber(1, MOST_TASKS), USUAL_TASKS)
    .option('--at-once <N>', 'let at most N tasks run at a time', wholeNumber(1, MOST_TASKS))
    .option('--task-seconds <SECONDS>', 'a task hands on its rest after this long (default: 60 to 3600)', seconds)
    .addOption(
      new Option('--print', "print the next round's script, and submit nothing").conflicts(['detach', 'output']),
    )
    .option('--detach', 'return at once; a job that follows each round submits the next')
    .option(
      '-o, --output <FILE>',
      "write the result there (default: the run's -o, or stdout; with --detach, DIR/slurm/result)",
    )
    .addHelpText(
      'after',
      `
Examples:
  isofree matroids -n 10 -r 4 --connected --count --run-dir ten --plan-only
  isofree slurm ten --tasks 1000 -- --partition=short --time=70
  isofree slurm ten --detach -- --account=maths --cpus-per-task=8
  isofree slurm ten --print > round.sh`,
    )
    .action(slurm);
  for (const name of ['round', 'task', 'after']) {
    command.addOption(new Option(`--${name} <N>`).argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER)).hideHelp());
  }
}

async function slurm(directory: string, sbatchOptions: string[], flags: SlurmFlags): Promise<void> {
  const run = await takeUp(directory);
  const problem = await loadProblem(run.spec, NODE_HOST);
  run.requireSame(problem);
  if (isOptimised(problem)) {
    const { stage, finished } = await standingOf(run, problem);
    const next = stage ? `give slurm the present one, ${stage.name}, and then` : 'to begin the next one,';
    const advice = finished ? 'all are complete, so for its result' : next;
    throw new InputError(`${directory} seeks an optimum, in stages: ${advice} run \`isofree resume ${directory}\``);
  }
  const { round, task } = flags;
  if (round !== undefined && task !== undefined) {
    const jobs = taskThreads(process.env);
    return withStopSignal((signal) => workOnTask(run, problem, readRound(run, round), task, { jobs, signal, warn }));
  }
  const output = flags.print
    ? '-'
    : (flags.output ?? plannedOutput(run) ?? (flags.detach ? run.path('slurm', 'result') : '-'));
  if (run.certificate !== undefined) {
    requireCertificateTarget(run.certificate, run);
    makeCertificateTarget(run.certificate);
  }
  mkdirSync(run.path('slurm'), { recursive: true });
  guardSearch({ runDir: directory, certificate: run.certificate, output }, run.spec);
  const finished = await withStopSignal((signal) =>
    submitRounds(run, problem, sbatchOptions, { ...flags, output }, signal),
  );
  if (!finished) return;
  if (flags.print) return warn(`${directory} is complete, so there is no script: \`isofree resume\` prints its result`);
  await resume(directory, { output, jobs: 1 });
  if (flags.detach) warn(`${directory} is complete, and its result is in ${output}`);
}

/** The `-o` that the run was begun with. Only old runs hold a relative path, and not the directory where it starts. */
function plannedOutput(run: RunDirectory): string | undefined {
  const { output } = run.plan.flags;
  if (output === undefined || output === '-') return undefined;
  const usable = isAbsolute(output);
  warn(
    usable ? `the result goes to ${output}, as the run was told` : `the run's -o ${output} is not used: give it again`,
  );
  return usable ? output : undefined;
}

/** Returns whether the run is finished. */
async function submitRounds(
  run: RunDirectory,
  problem: Problem,
  sbatchOptions: string[],
  { tasks, atOnce, taskSeconds, print, detach, output, after }: SlurmFlags & { output: string },
  signal: AbortSignal,
): Promise<boolean> {
  const command = [process.execPath, MAIN, 'slurm', run.path()];
  const submission = new Submission(run, problem, { tasks, atOnce, taskSeconds, sbatchOptions, command, signal, warn });
  if (!print && !detach) {
    signal.addEventListener('abort', () => warn('tasks that were submitted go on; scancel ends them'));
    await submission.submitAndWait();
    return true;
  }
  const round = await submission.plan(after === undefined ? undefined : readRound(run, after));
  if (round === undefined) return true;
  if (print) {
    await new Output().write(submission.script(round));
    return false;
  }
  const values = {
    tasks,
    'at-once': atOnce,
    'task-seconds': taskSeconds,
    output: output === '-' ? '-' : resolve(output),
  };
  const flags = Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`));
  const [array, next] = await submission.submitWithSuccessor(round, ['--detach', ...flags]);
  warn(`submitted job ${array}, and job ${next} to follow it; the result will be in ${output}`);
  return false;
}

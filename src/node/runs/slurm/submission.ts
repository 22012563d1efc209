import { writeFileSync } from 'node:fs';
import type { Problem } from '../../../objects/problem.js';
import type { RunDirectory } from '../run-directory.js';
import { mostArrayTasks, submit } from './client.js';
import { planRound, type Round, type RoundOptions, roundPath } from './round.js';
import { requirePassable, scriptOf } from './script.js';

export interface SubmissionOptions extends RoundOptions {
  /** How many tasks may run at once. */
  readonly atOnce?: number;
  readonly sbatchOptions: readonly string[];
  /** The words that run `isofree slurm` on this directory, on any node. */
  readonly command: readonly string[];
  readonly signal?: AbortSignal;
}

/** Turns the open cubes of a run into job arrays, round by round. Slurm decides when and where they run. */
export class Submission {
  constructor(
    private readonly run: RunDirectory,
    private readonly problem: Problem,
    private readonly options: SubmissionOptions,
  ) {
    requirePassable(options.sbatchOptions);
  }

  /** Undefined if the run is finished. */
  async plan(last?: Round): Promise<Round | undefined> {
    const tasks = Math.min(this.options.tasks, await mostArrayTasks(this.options.signal));
    return planRound(this.run, this.problem, { ...this.options, tasks }, last);
  }

  script(round: Round): string {
    return scriptOf({
      options: this.arrayOptions(round),
      log: { folder: roundPath(this.run, round.number), name: '%a.log' },
      command: [...this.options.command, '--round', `${round.number}`, '--task'],
      indexed: true,
    });
  }

  /** Returns once the run is finished. */
  async submitAndWait(): Promise<void> {
    for (let round = await this.plan(); round !== undefined; round = await this.plan(round)) {
      await this.submitArray(round, ['--wait']);
    }
  }

  /** Submits a round, and a job that follows it and runs `command` with `flags`. Returns the ids of the two. */
  async submitWithSuccessor(round: Round, flags: readonly string[]): Promise<string[]> {
    const { command, sbatchOptions, signal } = this.options;
    const array = await this.submitArray(round, []);
    const options = [...sbatchOptions, '--cpus-per-task=1', `--dependency=afterany:${array}`];
    const script = scriptOf({
      options,
      log: { folder: roundPath(this.run, round.number), name: 'next.log' },
      command: [...command, ...flags, '--after', `${round.number}`, '--', ...sbatchOptions],
    });
    return [array, await submit(this.save(round, 'next.sh', script), options, signal)];
  }

  private submitArray(round: Round, extra: readonly string[]): Promise<string> {
    const { warn, signal } = this.options;
    signal?.throwIfAborted();
    warn(`round ${round.number}: ${round.cubes} cubes in ${round.tasks} tasks of at most ${round.taskSeconds} s`);
    // On the command line as well, since SBATCH_* variables override a script's directives.
    return submit(this.save(round, 'array.sh', this.script(round)), [...this.arrayOptions(round), ...extra], signal);
  }

  private arrayOptions({ tasks }: Round): string[] {
    const { sbatchOptions, atOnce } = this.options;
    return [...sbatchOptions, `--array=0-${tasks - 1}${atOnce === undefined ? '' : `%${atOnce}`}`];
  }

  private save(round: Round, name: string, script: string): string {
    const path = roundPath(this.run, round.number, name);
    writeFileSync(path, script);
    return path;
  }
}

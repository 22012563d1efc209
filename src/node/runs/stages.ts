// A run with an objective has no cubes of its own. Each of its stages is a run in `results/`, beside the bounds so far.

import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OptimisedProblem } from '../../objects/objective.js';
import type { BoundStore, Bounds } from '../../search/optimum/bounds.js';
import { Stages, type StageToRun, type ValueBounds } from '../../search/optimum/stages.js';
import { NODE_HOST } from '../host.js';
import { checksum, namesIn, uniqueName, unlessMissing } from './files.js';
import { RUN_FILE } from './layout.js';
import { announce, PRESENCE_SECONDS, withdraw } from './presence.js';
import { RunDirectory, type RunPlan } from './run-directory.js';
import { statusOf } from './status.js';

const BOUNDS_FILE = 'bounds';

/** The file is a checksum, a space, and JSON. Without it, the bounds are found again from the stages. */
export class StoredBounds implements BoundStore {
  private readonly bounds: Map<string, Bounds>;

  constructor(private readonly run: RunDirectory) {
    this.bounds = readBounds(run);
  }

  get(name: string): Bounds | undefined {
    return this.bounds.get(name);
  }

  set(name: string, bounds: Bounds): void {
    const json = JSON.stringify([...this.bounds.set(name, bounds)]);
    const draft = this.run.path('results', `${BOUNDS_FILE}.${uniqueName()}`);
    mkdirSync(this.run.path('results'), { recursive: true });
    writeFileSync(draft, `${checksum(this.run.id, json)} ${json}\n`);
    renameSync(draft, this.run.path('results', BOUNDS_FILE));
  }
}

function readBounds(run: RunDirectory): Map<string, Bounds> {
  const text = unlessMissing(() => readFileSync(run.path('results', BOUNDS_FILE), 'utf8')) ?? '';
  const [sum, json = ''] = text.trim().split(' ');
  return new Map(sum === checksum(run.id, json) ? JSON.parse(json) : []);
}

/** Undefined if it has not begun. */
function begunStage(run: RunDirectory, { name }: StageToRun): RunDirectory | undefined {
  const path = join(run.name, 'results', name);
  return existsSync(join(path, RUN_FILE)) ? RunDirectory.open(path, run.assumesSymmetry) : undefined;
}

export function openStage(run: RunDirectory, stage: StageToRun, plan: RunPlan): RunDirectory {
  try {
    return (
      begunStage(run, stage) ??
      RunDirectory.create(join(run.name, 'results', stage.name), stage.problem, plan, run.name)
    );
  } catch (error) {
    // Another process may have been quicker.
    const begun = begunStage(run, stage);
    if (begun === undefined) throw error;
    return begun;
  }
}

/** Shows this process to `status`, also between stages. Returns what ends that. */
export function attend(run: RunDirectory): () => void {
  const worker = uniqueName();
  const renew = (): void => {
    try {
      announce(run, worker, []);
    } catch {
      // A finished run may be read-only, and the note locks nothing.
    }
  };
  renew();
  const timer = setInterval(renew, 1e3 * PRESENCE_SECONDS);
  return () => {
    clearInterval(timer);
    withdraw(run, worker);
  };
}

/** Of all its stages. */
export async function stagesCpuSeconds(run: RunDirectory): Promise<number> {
  let seconds = 0;
  for (const path of namesIn(run.path('results')).map((name) => run.path('results', name))) {
    if (existsSync(join(path, RUN_FILE))) seconds += (await statusOf(RunDirectory.open(path))).cpuSeconds;
  }
  return seconds;
}

export interface Standing {
  readonly bounds: ValueBounds | undefined;
  /** The present one, if it has begun. */
  readonly stage?: RunDirectory;
  readonly finished: boolean;
}

/** Writes nothing. */
export async function standingOf(run: RunDirectory, problem: OptimisedProblem): Promise<Standing> {
  const options = { known: readBounds(run), certifies: run.certificate !== undefined, limit: run.plan.limit };
  const stages = new Stages({ spec: run.spec, problem }, NODE_HOST, options);
  for await (const next of stages) {
    const stage = begunStage(run, next);
    const finished = next.isLast && stage !== undefined && (await statusOf(stage)).finished;
    return { bounds: stages.bounds(), stage, finished };
  }
  return { bounds: undefined, finished: true };
}

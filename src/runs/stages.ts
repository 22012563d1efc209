// A run with an objective has no cubes of its own. Each of its stages is a run in `results/`, beside the bounds so far.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OptimisedProblem } from '../objects/objective.js';
import type { BoundStore, Bounds } from '../search/optimum/bounds.js';
import { Stages, type StageToRun } from '../search/optimum/stages.js';
import { checksum, namesIn, uniqueName, unlessMissing } from './files.js';
import { RUN_FILE } from './layout.js';
import { ResultTree } from './result-tree.js';
import { RunDirectory } from './run-directory.js';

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

export function stagePath(run: RunDirectory, { name }: StageToRun): string {
  return join(run.name, 'results', name);
}

/** Undefined if it has not begun. */
export function stageRun(run: RunDirectory, stage: StageToRun): RunDirectory | undefined {
  const path = stagePath(run, stage);
  return existsSync(join(path, RUN_FILE)) ? RunDirectory.open(path) : undefined;
}

/** Of the stored results of all its stages. */
export async function stagesCpuSeconds(run: RunDirectory): Promise<number> {
  let seconds = 0;
  for (const path of namesIn(run.path('results')).map((name) => run.path('results', name))) {
    if (existsSync(join(path, RUN_FILE))) seconds += (await ResultTree.read(RunDirectory.open(path))).cpuSeconds;
  }
  return seconds;
}

/** Where the run stands, without writing to it. No stage is left once it is known that there is no object. */
export async function currentStage(run: RunDirectory, problem: OptimisedProblem): Promise<[Stages, StageToRun?]> {
  const options = { known: readBounds(run), certifies: run.certificate !== undefined, limit: run.plan.limit };
  const stages = new Stages({ spec: run.spec, problem }, options);
  for await (const stage of stages) return [stages, stage];
  return [stages];
}

import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../formats/input-error.js';
import type { ModuleSpec } from '../../objects/module/description.js';
import { isOptimised } from '../../objects/objective.js';
import { isUnordered, type Problem, type Spec } from '../../objects/problem.js';
import { makeCertificateTarget, requireCertificateTarget } from '../../runs/certificate.js';
import { RUN_FILE } from '../../runs/layout.js';
import { workersOf } from '../../runs/presence.js';
import { RunDirectory, type RunPlan } from '../../runs/run-directory.js';
import { RunStore } from '../../runs/run-store.js';
import { wholeCases } from '../../search/cube.js';
import type { ResultStore, SearchOptions } from '../../search/search.js';
import { isClosedPipe, warn } from '../exit.js';
import { rowFoldersIn } from '../files/row-folders.js';
import { onAbandon } from '../stop-signal.js';
import { superviseUsersCode } from '../supervisor.js';
import { resumeAdvice } from './advice.js';
import type { SearchFlags } from './options.js';

/** The run that is being resumed, or a new one. */
export function openRun(
  directory: string,
  spec: Spec,
  problem: Problem,
  options: SearchOptions,
  flags: SearchFlags,
): RunDirectory {
  const { resumed } = flags;
  const { certificate } = options;
  if (resumed === undefined) RunDirectory.requireFree(directory, spec);
  else resumed.requireSame(problem);
  if (certificate !== undefined) {
    if (problem.uncertifiable !== undefined) throw new InputError(problem.uncertifiable);
    // Only the last stage of an optimum knows whether a certificate there is its own.
    if (resumed === undefined || !isOptimised(problem)) requireCertificateTarget(certificate, resumed);
  }
  const run = resumed ?? RunDirectory.create(directory, problem, planOf(spec, problem, options, flags), flags.outerDir);
  try {
    if (certificate !== undefined) makeCertificateTarget(certificate);
  } catch (error) {
    // Else the run would stand in the way of the same command with a better path.
    if (resumed === undefined) rmSync(join(directory, RUN_FILE));
    throw error;
  }
  return run;
}

export function planOf(spec: Spec, problem: Problem, options: SearchOptions, flags: SearchFlags): RunPlan {
  const { roots = wholeCases(problem), countOnly = false, anyOrder = isUnordered(problem) } = options;
  const { format, count, labelled, part, output, cubeSeconds } = flags;
  const shown = {
    format,
    count,
    labelled,
    limit: flags.limit,
    part,
    output: output === '-' ? output : output && resolve(output),
  };
  const { limit, certificate } = options;
  const denominator = problem.denominator?.toString();
  return { spec, roots, countOnly, anyOrder, limit, denominator, certificate, cubeSeconds, flags: shown };
}

/** Opens a stored run, with the flags that name its files. If it has a user's code, this returns in a child process. */
export async function takeUp(directory: string, given: SearchFlags = {}): Promise<[RunDirectory, SearchFlags]> {
  const [row] = rowFoldersIn(directory, RUN_FILE);
  if (row !== undefined) {
    throw new InputError(`${directory} holds a run for each value: name one, such as ${join(directory, row.name)}`);
  }
  const run = RunDirectory.open(directory, given.assumeSymmetric);
  const module = run.spec.kind === 'module' ? (run.spec as ModuleSpec) : undefined;
  if (module !== undefined) await superviseUsersCode({ ...given, runDir: directory });
  return [run, { runDir: directory, certificate: run.certificate, module }];
}

/** Adds to a failure how to go on. */
export async function withStore<T>(
  run: RunDirectory,
  problem: Problem,
  { certificate, cubeSeconds, output, outerDir }: SearchFlags,
  work: (store: ResultStore) => Promise<T>,
): Promise<T> {
  const directory = run.name;
  for (const { host, pid } of workersOf(run).slice(0, 1)) {
    warn(`process ${pid} on ${host} works on ${directory} too: that does no harm, but both solve the same cubes`);
  }
  const advise = (error: Error): void => {
    error.message += resumeAdvice(outerDir ?? directory, output);
  };
  const forget = onAbandon(advise);
  try {
    return await RunStore.use(run, problem, { certificate, cubeSeconds, warn }, work);
  } catch (error) {
    if (error instanceof Error && !(error instanceof InputError) && !isClosedPipe(error)) advise(error);
    throw error;
  } finally {
    forget();
  }
}

import { mkdirSync } from 'node:fs';
import { InputError } from '../../formats/input-error.js';
import type { Problem, Spec } from '../../objects/problem.js';
import { requireCertificateTarget } from '../../runs/certificate.js';
import { codeOf } from '../../runs/files.js';
import { workersOf } from '../../runs/presence.js';
import { RunDirectory } from '../../runs/run-directory.js';
import { RunStore } from '../../runs/run-store.js';
import { wholeCases } from '../../search/cube.js';
import type { ResultStore, SearchOptions } from '../../search/search.js';
import { warn } from '../exit.js';
import type { SearchFlags } from './options.js';

/** The run that is being resumed, or a new one. */
export function openRun(
  directory: string,
  spec: Spec,
  problem: Problem,
  { roots = wholeCases(problem), countOnly = false, anyOrder = false, limit, certificate }: SearchOptions,
  flags: SearchFlags,
): RunDirectory {
  const { resumed, format, count, part, output, cubeSeconds } = flags;
  if (resumed === undefined) RunDirectory.requireFree(directory, spec);
  else resumed.requireSame(problem);
  if (certificate !== undefined) {
    if (problem.uncertifiable !== undefined) throw new InputError(problem.uncertifiable);
    requireCertificateTarget(certificate, resumed);
  }
  const shown = { format, count, limit: flags.limit, part, output };
  const plan = { spec, roots, countOnly, anyOrder, limit, certificate, cubeSeconds, flags: shown };
  const run = resumed ?? RunDirectory.create(directory, problem, plan);
  // A path that cannot be written should fail now, and not after days.
  if (certificate !== undefined) mkdirSync(certificate, { recursive: true });
  return run;
}

/** Adds to a failure how to go on. */
export async function withStore<T>(
  run: RunDirectory,
  problem: Problem,
  { certificate, cubeSeconds, output }: SearchFlags,
  work: (store: ResultStore) => Promise<T>,
): Promise<T> {
  const directory = run.name;
  for (const { host, pid } of workersOf(run).slice(0, 1)) {
    warn(`process ${pid} on ${host} works on ${directory} too: that does no harm, but both solve the same cubes`);
  }
  try {
    return await RunStore.use(run, problem, { certificate, cubeSeconds, warn }, work);
  } catch (error) {
    if (error instanceof Error && !(error instanceof InputError) && codeOf(error) !== 'EPIPE') {
      const { quote } = (await import('shell-quote')).default;
      const command = quote(['isofree', 'resume', directory, ...(output === undefined ? [] : ['-o', output])]);
      error.message += `\nThe finished cubes are kept. Go on with: ${command}`;
    }
    throw error;
  }
}

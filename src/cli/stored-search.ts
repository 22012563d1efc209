import { mkdirSync } from 'node:fs';
import { InputError } from '../formats/input-error.js';
import type { Problem, Spec } from '../objects/problem.js';
import { requireCertificateTarget } from '../runs/certificate.js';
import { codeOf } from '../runs/files.js';
import { workersOf } from '../runs/presence.js';
import { RunDirectory } from '../runs/run-directory.js';
import { RunStore } from '../runs/run-store.js';
import { wholeCases } from '../search/cube.js';
import type { ResultStore, SearchOptions } from '../search/search.js';
import { warn } from './exit.js';
import type { SearchFlags } from './search-options.js';

/** Runs a search in a new run directory, or in the one that is being resumed. */
export async function withStore<T>(
  directory: string,
  spec: Spec,
  problem: Problem,
  options: SearchOptions,
  flags: SearchFlags,
  work: (store: ResultStore) => Promise<T>,
): Promise<T> {
  const { resumed, cubeSeconds, output } = flags;
  const { certificate } = options;
  if (certificate !== undefined) {
    if (problem.uncertifiable !== undefined) throw new InputError(problem.uncertifiable);
    requireCertificateTarget(certificate, resumed);
  }
  resumed?.requireSame(problem);
  const run = resumed ?? createRun(directory, spec, problem, options, flags);
  // A path that cannot be written should fail now, and not after days.
  if (certificate !== undefined) mkdirSync(certificate, { recursive: true });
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

function createRun(
  directory: string,
  spec: Spec,
  problem: Problem,
  { roots = wholeCases(problem), countOnly = false, anyOrder = false, limit, certificate }: SearchOptions,
  flags: SearchFlags,
): RunDirectory {
  const { format, count, output, cubeSeconds } = flags;
  const shown = { format, count, limit: flags.limit, output };
  const plan = { spec, roots, countOnly, anyOrder, limit, certificate, cubeSeconds, flags: shown };
  return RunDirectory.create(directory, problem, plan);
}

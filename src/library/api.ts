import { requireKnownOptions } from '../basics/checks.js';
import { InputError } from '../formats/input-error.js';
import type { Matroid } from '../objects/matroid/matroid.js';
import { DESCRIBE } from '../objects/module/description.js';
import { buildModule } from '../objects/module/load.js';
import type { ModuleParameters } from '../objects/module/types.js';
import { unpackObject } from '../search/packing.js';
import { Run } from './run.js';
import type { Problem, SearchOptions } from './types.js';

/** Gives one object from each isomorphism class, in an order that does not depend on the threads. */
export async function* enumerate<T>(problem: Problem<T>, options: SearchOptions = {}): AsyncGenerator<T, void> {
  const run = await Run.start('enumerate', problem, options);
  yield* eachObject(run, (values) => run.problem.decode(values) as T);
}

/** The number of isomorphism classes, or `limit` if that is less. A search that fails or is aborted gives no number. */
export async function count(problem: Problem<unknown>, options: SearchOptions = {}): Promise<number> {
  const run = await Run.start('count', problem, options);
  return Number(await run.total());
}

/** The best value of a problem's objective, or undefined if it has no object. It lists nothing. */
export async function optimum(
  problem: Problem<unknown>,
  options: Omit<SearchOptions, 'limit' | 'certificate'> = {},
): Promise<number | undefined> {
  requireKnownOptions('optimum', options, ['jobs', 'signal', 'onProgress', 'onWarning', 'assumeSymmetric']);
  const run = await Run.start('optimum', problem, { ...options, limit: 0 });
  if (run.stages === undefined) throw new InputError('optimum takes a problem with an objective: see problem.maximize');
  for await (const _ of run.batches());
  return run.stages.bounds()?.lower;
}

/** The number of labelled matroids: the sum of n! / |Aut M| over the classes. */
export async function countLabelled(
  problem: Problem<Matroid>,
  options: Omit<SearchOptions, 'limit'> = {},
): Promise<bigint> {
  if ((options as SearchOptions)?.limit !== undefined) throw new InputError('countLabelled takes no limit');
  const run = await Run.start('countLabelled', problem, options);
  const { denominator, labellings } = run.problem;
  if (denominator !== undefined) return run.total();
  if (labellings === undefined) throw new InputError('countLabelled takes a problem on matroids');
  let total = 0n;
  for await (const each of eachObject(run, labellings)) total += each;
  return total;
}

async function* eachObject<T>(run: Run, read: (values: Uint8Array) => T): AsyncGenerator<T, void> {
  const values = new Uint8Array(run.problem.objectVariables);
  for await (const batch of run.batches()) {
    for (let i = 0; i < batch.count; i++) {
      run.throwIfStopped();
      unpackObject(batch.objects, i, values);
      yield read(values);
    }
  }
}

/** The problem of a module, as `isofree run` takes it. Each thread loads the module, so its propagators run on all. */
export async function loadModule<T = unknown>(
  location: string | URL,
  parameters: ModuleParameters = {},
): Promise<Problem<T>> {
  const description = await buildModule(location, parameters);
  const problem = { objectVariables: description.blueprint.objectVariables, [DESCRIBE]: () => description };
  return problem;
}

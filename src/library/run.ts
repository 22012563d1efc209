import { requireKnownOptions, requireType, shown } from '../basics/checks.js';
import { CertificateWriter } from '../certificate/certificate-writer.js';
import { InputError, requireInteger } from '../formats/input-error.js';
import { type MatroidSpec, withoutListing } from '../objects/matroid/spec.js';
import { type Description, describe, type SymmetryFinding } from '../objects/module/description.js';
import { testSymmetry } from '../objects/module/invariance.js';
import { tested } from '../objects/module/load.js';
import { assemble, familySpecOf, specOf } from '../objects/module/problem.js';
import { isOptimised } from '../objects/objective.js';
import type { Problem, Spec } from '../objects/problem.js';
import { Stages } from '../search/optimum/stages.js';
import { loadProblem } from '../search/registry.js';
import { type Batch, Search, type SearchOptions as Settings } from '../search/search.js';
import type { SearchOptions } from './types.js';

const MOST_JOBS = 1024;
const PROGRESS_MS = 200;
const COUNTERS = ['count', 'countLabelled'];

/** A search with a user's signal and callbacks. */
export class Run {
  /** Only with an objective. */
  readonly stages: Stages | undefined;
  private search: Search | undefined;
  private readonly stopper = new AbortController();
  private readonly forwardAbort = (): void => this.stopper.abort(this.options.signal?.reason);

  private constructor(
    readonly problem: Problem,
    private readonly options: SearchOptions,
    private readonly settings: Settings,
  ) {
    if (!isOptimised(problem)) return;
    const { spec, certificate, limit, mayHang } = settings;
    const { signal } = this.stopper;
    this.stages = new Stages({ spec, problem }, { certifies: certificate !== undefined, limit, mayHang, signal });
  }

  static async start(caller: string, problem: unknown, options: SearchOptions): Promise<Run> {
    checkOptions(caller, options);
    options.signal?.throwIfAborted();
    const [given, policy] = [describe(problem), options.assumeSymmetric ? 'assume' : 'prove'] as const;
    const description = given.module === undefined ? given : await tested({ ...given, module: given.module }, policy);
    const finding = description.module ?? (await testSymmetry(description, policy));
    const { jobs, limit, certificate } = options;
    const wantsNumber = COUNTERS.includes(caller) && limit === undefined && certificate === undefined;
    const counting = wantsNumber && countingSpecOf(description, finding, caller === 'countLabelled');
    if (counting) return new Run(await loadProblem(counting), options, { jobs, countOnly: true, spec: counting });
    const assembled = await assemble(description, finding);
    const { onWarning = (message) => process.emitWarning(message, 'IsofreeWarning') } = options;
    for (const warning of assembled.warnings ?? []) onWarning.call(options, warning);
    const mayHang = options.signal !== undefined && description.propagators.length > 0;
    const spec = specOf(description);
    return new Run(assembled, options, { jobs, limit, certificate, countOnly: caller === 'count', mayHang, spec });
  }

  async *batches(): AsyncGenerator<Batch, void> {
    const { signal, onProgress } = this.options;
    if (signal?.aborted) this.forwardAbort();
    signal?.addEventListener('abort', this.forwardAbort);
    const timer = onProgress && setInterval(() => this.report(), PROGRESS_MS).unref();
    try {
      yield* this.stages === undefined ? this.begin(this.problem, this.settings) : this.bestBatches(this.stages);
      this.report();
      this.throwIfStopped();
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', this.forwardAbort);
    }
  }

  /** Runs the search for its count alone. */
  async total(): Promise<bigint> {
    let listed = 0n;
    for await (const batch of this.batches()) {
      this.throwIfStopped();
      listed += BigInt(batch.count);
    }
    return this.problem.denominator === undefined ? listed : (this.search as Search).total;
  }

  throwIfStopped(): void {
    this.stopper.signal.throwIfAborted();
  }

  private async *bestBatches(stages: Stages): AsyncGenerator<Batch, void> {
    const { jobs, mayHang, certificate } = this.settings;
    if (certificate !== undefined) CertificateWriter.requireWritable(certificate, this.problem);
    for await (const { problem, spec, lists, follow } of stages) {
      const search = this.begin(problem, lists ? { ...this.settings, spec } : { jobs, mayHang, spec, countOnly: true });
      follow(search);
      for await (const batch of search) if (lists) yield batch;
    }
  }

  private begin(problem: Problem, settings: Settings): Search {
    this.search = new Search(problem, { ...settings, signal: this.stopper.signal });
    return this.search;
  }

  /** What the callback throws ends the search, since a timer has no caller to throw to. */
  private report(): void {
    const { found = 0, cubesDone = 0, cubesLeft = 0 } = this.search?.progress() ?? {};
    try {
      this.options.onProgress?.({ found, cubesDone, cubesLeft, ...this.stages?.bounds() });
    } catch (error) {
      this.stopper.abort(error);
    }
  }
}

/** A user's constraints and propagators show in the family's spec as a formula, and so need a list. */
function countingSpecOf(description: Description, finding: SymmetryFinding, labelled: boolean): Spec | undefined {
  if (description.blueprint.family.kind !== 'matroids') return undefined;
  return withoutListing(familySpecOf(description, finding) as MatroidSpec, labelled);
}

function checkOptions(caller: string, options: SearchOptions): void {
  requireKnownOptions(caller, options, [
    'jobs',
    'limit',
    'signal',
    'onProgress',
    'onWarning',
    'certificate',
    'assumeSymmetric',
  ]);
  const { jobs, limit, signal, certificate } = options;
  if (jobs !== undefined) requireInteger('jobs', jobs, 1, MOST_JOBS);
  if (limit !== undefined) requireInteger('limit', limit, 0, Number.MAX_SAFE_INTEGER);
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw new InputError(`signal must be an AbortSignal, not ${shown(signal)}`);
  }
  requireType('onProgress', options.onProgress, 'function');
  requireType('onWarning', options.onWarning, 'function');
  requireType('assumeSymmetric', options.assumeSymmetric, 'boolean');
  requireType('certificate', certificate, 'string');
  if (limit !== undefined && certificate !== undefined) {
    throw new InputError('a certificate needs the whole search, so it cannot go with a limit');
  }
}

import { CertificateWriter } from '../certificate/certificate-writer.js';
import { InputError } from '../formats/input-error.js';
import { isOptimised } from '../objects/objective.js';
import { isUnordered, type ObjectValues, type Problem } from '../objects/problem.js';
import { type Cube, type CubeResult, type CubeTask, cubeId, wholeCases } from './cube.js';
import { HAND_ON_SECONDS } from './cube-solver.js';
import { filesOf, type Host } from './host.js';
import { unpackObject } from './packing.js';
import type { Spec } from './registry.js';
import { Scheduler } from './scheduler.js';
import { Signals } from './signals.js';
import { type CubeRunner, type ThreadOptions, Threads } from './threads.js';

/** What decides which results a search needs. */
export interface Plan {
  readonly spec: Spec | undefined;
  /** Disjoint cubes to search in place of the whole problem. They cannot make a certificate. */
  readonly roots?: readonly Cube[];
  /** Batches then hold no objects, and come in no particular order. */
  readonly countOnly: boolean;
  /** Batches come as they are found, with their objects. */
  readonly anyOrder: boolean;
  readonly limit?: number;
  readonly certificate?: string;
}

/** The results of one search. It writes the certificate too, if there is to be one. */
export interface ResultStore {
  /** A runner that answers from the store where it can, and stores what `threads` finds. */
  around(threads: CubeRunner): CubeRunner;
  /** Each cube has been answered. */
  finish(count: number): void;
  /** Once this has ended, all results are safe. */
  close(failure?: unknown): Promise<void>;
}

/** What one cube gave. */
export interface Batch {
  readonly caseIndex: number;
  readonly count: number;
  readonly cpuSeconds: number;
  /** With this batch, its case has been searched to the end. */
  readonly endsCase: boolean;
  /** For an index below `count`, unless the job only counts. Each call overwrites the last one's array. */
  objectAt(index: number): ObjectValues;
}

export interface SearchOptions extends Partial<Plan>, ThreadOptions {
  readonly store?: ResultStore;
  /** It adds its own to this. */
  readonly work?: Work;
  /** On abort, the search throws the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface SearchProgress {
  /** Objects found so far, including those that are still on their way. */
  readonly found: number;
  readonly cubesDone: number;
  /** Grows whenever a cube is split. */
  readonly cubesLeft: number;
}

export interface Work {
  cubes: number;
  cpuSeconds: number;
  readonly counters: Record<string, number>;
}

/** One search of a problem. Iterating it runs it; leaving the loop frees its threads. */
export class Search implements AsyncIterable<Batch> {
  /** The objects given out so far. */
  count = 0;
  /** Whether all roots were searched to the end. It stays false after a limit, an abort or an error. */
  complete = false;
  /** Of the results given out so far. */
  private weight = 0n;
  private readonly signals = new Signals();
  private readonly scheduler: Scheduler;
  private readonly limit: number;
  private readonly roots: readonly Cube[];
  private certificate: CertificateWriter | undefined;
  /** In all results, also those that are not given out. */
  private tallied = 0;

  constructor(
    readonly problem: Problem,
    private readonly host: Host,
    private readonly options: SearchOptions = {},
  ) {
    if (isOptimised(problem)) throw new Error('a problem with an objective is searched in stages');
    this.limit = options.limit ?? Number.POSITIVE_INFINITY;
    this.roots = options.roots ?? wholeCases(problem);
    if (options.certificate !== undefined && options.roots !== undefined) {
      throw new InputError('a share of a search cannot have a certificate, which vouches for the whole');
    }
    const threads = new Threads(problem, host, this.signals, options);
    this.scheduler = new Scheduler(
      this.roots,
      options.store?.around(threads) ?? threads,
      this.signals,
      (cube) => this.taskFor(cube),
      !options.countOnly && !(options.anyOrder ?? isUnordered(problem)),
      (result) => this.tally(result),
    );
  }

  /** `count`, exact at any size. */
  get total(): bigint {
    const { denominator } = this.problem;
    return denominator === undefined ? BigInt(this.count) : this.weight / denominator;
  }

  /** With an objective: the best score so far. */
  get best(): number | undefined {
    return this.signals.best;
  }

  progress(): SearchProgress {
    const { signals, scheduler } = this;
    return { found: signals.found, cubesDone: scheduler.finished, cubesLeft: scheduler.unfinished };
  }

  /** For statistics: how many it has met, though it may have been cut short. */
  get objects(): number | bigint {
    return this.problem.denominator === undefined ? Math.min(this.tallied, this.limit) : this.total;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Batch, void> {
    const { host, problem } = this;
    const { signal, certificate } = this.options;
    if (certificate !== undefined) {
      this.certificate = new CertificateWriter(await filesOf(host).beginCertificate(certificate), problem);
    }
    const abort = (): void => this.scheduler.fail(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      yield* this.batches();
    } finally {
      signal?.removeEventListener('abort', abort);
      await this.scheduler.close(host.clock, this.options.store === undefined ? 0 : HAND_ON_SECONDS);
      if (!this.complete) this.certificate?.folder.discard();
    }
  }

  private async *batches(): AsyncGenerator<Batch, void> {
    const values = new Uint8Array(this.problem.objectVariables);
    const openCubes = this.problem.cases.map(() => 0);
    for (const { caseIndex } of this.roots) openCubes[caseIndex]++;
    while (this.count < this.limit) {
      const finished = await this.scheduler.next();
      if (finished === undefined) {
        if (openCubes.some((open) => open > 0)) throw new Error('a cube was lost, so the search is incomplete');
        if (this.options.roots === undefined) this.requireWholeCount();
        this.certificate?.finish(this.count);
        this.options.store?.finish(this.count);
        this.complete = true;
        return;
      }
      const { cube, result } = finished;
      const { caseIndex } = cube;
      this.weight += result.weight ?? 0n;
      // Each cube has rounded its own count down.
      const found = result.weight === undefined ? result.count : Number(this.total) - this.count;
      const count = Math.min(found, this.limit - this.count);
      const whole = !result.cutShort && count === found;
      if (whole) openCubes[caseIndex] += result.children.length - 1;
      if (result.digests !== undefined) {
        const needs = result.children.map(cubeId);
        this.certificate?.addPart(caseIndex, { id: cubeId(cube), cube: cube.literals, needs, digests: result.digests });
      }
      this.count += count;
      const { objects, cpuSeconds } = result;
      const objectAt = (index: number): Uint8Array => unpackObject(objects, index, values);
      yield { caseIndex, count, objectAt, cpuSeconds, endsCase: openCubes[caseIndex] === 0 };
    }
  }

  private requireWholeCount(): void {
    const { denominator = 1n } = this.problem;
    if (this.weight % denominator === 0n) return;
    throw new Error(`the weights add up to no multiple of ${denominator}, so there is no count: please report this`);
  }

  private taskFor(cube: Cube): CubeTask {
    return {
      cube,
      keepObjects: !this.options.countOnly,
      limit: this.limit - this.count,
      seconds: Number.POSITIVE_INFINITY,
      partDirectory: this.certificate?.folder.partDirectory(cubeId(cube)),
    };
  }

  private tally(result: CubeResult): void {
    if (result.best !== undefined) this.signals.reach(result.best);
    this.tallied += result.count;
    const { work } = this.options;
    if (work === undefined) return;
    work.cubes++;
    work.cpuSeconds += result.cpuSeconds;
    for (const name in result.counters) work.counters[name] = (work.counters[name] ?? 0) + result.counters[name];
  }
}

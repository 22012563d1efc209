import { availableParallelism } from 'node:os';
import { CertificateWriter } from '../certificate/certificate-writer.js';
import type { Problem, Spec } from '../objects/problem.js';
import { type Cube, type CubeResult, type CubeTask, cubeId } from './cube.js';
import { Scheduler } from './scheduler.js';
import { Signals } from './signals.js';
import { Threads } from './threads.js';

export interface SearchOptions {
  /** Lets workers rebuild the problem. Without it the search runs on the calling thread. */
  readonly spec?: Spec;
  readonly jobs?: number;
  /** Batches then hold no objects, and come in no particular order. */
  readonly countOnly?: boolean;
  readonly limit?: number;
  /** A directory to create. It becomes a certificate only if the search runs to its end. */
  readonly certificate?: string;
  /** On abort, the search throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What one cube gave. */
export interface Batch {
  readonly caseIndex: number;
  readonly count: number;
  /** See `packing.ts`. */
  readonly objects: Uint8Array;
  readonly cpuSeconds: number;
  /** With this batch, its case has been searched to the end. */
  readonly endsCase: boolean;
}

export interface SearchProgress {
  /** Objects found so far, including those that are still on their way. */
  readonly found: number;
  readonly cubesDone: number;
  /** Grows whenever a cube is split. */
  readonly cubesLeft: number;
  readonly cpuSeconds: number;
  readonly counters: Readonly<Record<string, number>>;
}

/** One search of a problem. Iterating it runs it; leaving the loop frees its threads. */
export class Search implements AsyncIterable<Batch> {
  /** The objects given out so far. */
  count = 0;
  /** Whether the whole space was searched. It stays false after a limit, an abort or an error. */
  complete = false;
  private readonly signals = new Signals();
  private readonly scheduler: Scheduler;
  private readonly limit: number;
  private certificate: CertificateWriter | undefined;
  private cpuSeconds = 0;
  private readonly counters: Record<string, number> = {};

  constructor(
    readonly problem: Problem,
    private readonly options: SearchOptions = {},
  ) {
    this.limit = options.limit ?? Number.POSITIVE_INFINITY;
    this.scheduler = new Scheduler(
      problem.cases.map((_, caseIndex) => ({ caseIndex, literals: [] })),
      new Threads(problem, options.spec, options.jobs ?? availableParallelism(), this.signals),
      this.signals,
      (cube) => this.taskFor(cube),
      !options.countOnly,
      (result) => this.tally(result),
    );
  }

  progress(): SearchProgress {
    const { signals, scheduler, cpuSeconds, counters } = this;
    return {
      found: signals.found,
      cubesDone: scheduler.finished,
      cubesLeft: scheduler.unfinished,
      cpuSeconds,
      counters,
    };
  }

  /** Claims the certificate's directory. Iterating does so too; call it first to learn of a refusal early. */
  prepare(): void {
    const directory = this.options.certificate;
    if (directory !== undefined) this.certificate ??= new CertificateWriter(directory, this.problem);
  }

  discardIfIncomplete(): void {
    if (!this.complete) this.certificate?.discard();
    this.certificate = undefined;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Batch, void> {
    const signal = this.options.signal;
    signal?.throwIfAborted();
    this.prepare();
    const abort = (): void => this.scheduler.fail(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      yield* this.batches();
    } finally {
      signal?.removeEventListener('abort', abort);
      await this.scheduler.close();
      this.discardIfIncomplete();
    }
  }

  private async *batches(): AsyncGenerator<Batch, void> {
    const openCubes = this.problem.cases.map(() => 1);
    while (this.count < this.limit) {
      const finished = await this.scheduler.next();
      if (finished === undefined) {
        if (openCubes.some((open) => open > 0)) throw new Error('a cube was lost, so the search is incomplete');
        this.certificate?.finish(this.count);
        this.complete = true;
        return;
      }
      const { cube, result } = finished;
      const { caseIndex } = cube;
      const count = Math.min(result.count, this.limit - this.count);
      const whole = !result.cutShort && count === result.count;
      if (whole) openCubes[caseIndex] += result.children.length - 1;
      if (result.digests !== undefined) {
        const needs = result.children.map(cubeId);
        this.certificate?.addPart(caseIndex, { id: cubeId(cube), cube: cube.literals, needs, digests: result.digests });
      }
      this.count += count;
      const { objects, cpuSeconds } = result;
      yield { caseIndex, count, objects, cpuSeconds, endsCase: openCubes[caseIndex] === 0 };
    }
  }

  private taskFor(cube: Cube): CubeTask {
    return {
      cube,
      keepObjects: !this.options.countOnly,
      limit: this.limit - this.count,
      seconds: Number.POSITIVE_INFINITY,
      partDirectory: this.certificate?.partDirectory(cubeId(cube)),
    };
  }

  private tally(result: CubeResult): void {
    this.cpuSeconds += result.cpuSeconds;
    for (const name in result.counters) this.counters[name] = (this.counters[name] ?? 0) + result.counters[name];
  }
}

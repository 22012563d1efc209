import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runTask } from '../../basics/task.js';
import { InputError } from '../../formats/input-error.js';
import { MANIFEST_FILE } from '../../formats/manifest.js';
import { isOptimised } from '../../objects/objective.js';
import type { Problem, Spec } from '../../objects/problem.js';
import type { BoundStore } from '../../search/optimum/bounds.js';
import { type Batch, Search, type SearchOptions } from '../../search/search.js';
import { isClosedPipe, warn } from '../exit.js';
import { Output } from '../output.js';
import { formatRows } from '../rows.js';
import { onAbandon, withStopSignal } from '../stop-signal.js';
import { guardSearch } from './guard.js';
import { keepingOf, refuseWithObjective, requireCompanions, type SearchFlags } from './options.js';
import { ProgressBar } from './progress.js';
import { printStatistics } from './statistics.js';

export type OnBatch = (batch: Batch) => void | Promise<void>;

export interface Searched {
  readonly count: number;
  /** `count`, exact at any size. */
  readonly total: bigint;
  /** False after a limit. */
  readonly complete: boolean;
  readonly optimum?: number;
}

/** What all searches of one command have in common. */
interface Shared {
  readonly output: Output;
  /** What they have found out about optima. */
  readonly knownBounds: BoundStore;
  bar?: ProgressBar;
}

/** Ends a command whose flags asked for something in place of its search, once that is done. */
class SearchSkipped extends Error {}

/** What a search command works with: its flags, its output, and the signal that ends it early. */
export class SearchSession {
  private constructor(
    readonly flags: SearchFlags,
    readonly signal: AbortSignal,
    private readonly shared: Shared = { output: new Output(flags.output, keepingOf(flags)), knownBounds: new Map() },
  ) {}

  /** A command takes `--part` only if what it prints is true of a share. */
  static run(flags: SearchFlags, work: (session: SearchSession) => Promise<void>, takesPart = false): Promise<void> {
    if (flags.part !== undefined && !takesPart) {
      throw new InputError(
        '--part is not for this command, whose verdict is about the whole search: see `isofree slurm`',
      );
    }
    requireCompanions(flags);
    guardSearch(flags);
    return withStopSignal(async (signal) => {
      const session = new SearchSession(flags, signal);
      try {
        await work(session);
      } catch (error) {
        if (!(error instanceof SearchSkipped)) throw error;
      }
      if (!flags.planOnly) await session.shared.output.close();
    });
  }

  /** For one search among several, with flags of its own. */
  with(flags: SearchFlags = {}): SearchSession {
    return new SearchSession({ ...this.flags, ...flags }, this.signal, this.shared);
  }

  get knownBounds(): BoundStore {
    return this.shared.knownBounds;
  }

  async print(chunk: string | Uint8Array): Promise<void> {
    const { output, bar } = this.shared;
    if (output.path === undefined && process.stdout.isTTY) bar?.hide();
    await output.write(chunk, this.signal);
  }

  /** For a last line that says that the search was cut short. It goes to stderr where no file would show it. */
  async printStopped(text: string): Promise<void> {
    const { output } = this.shared;
    if (output.hidesLastWords) warn(`${output.path} stays as it was\n${text.trimEnd()}`);
    else await output.write(text).catch(() => {});
  }

  /** Runs a search under the flags, or `overrides`, with progress and statistics. Throws if it is cut short. */
  async search(
    spec: Spec,
    problem: Problem,
    onBatch: OnBatch,
    overrides: SearchOptions = {},
    onStart: (search: Search) => void = () => {},
  ): Promise<Searched> {
    const { jobs, limit, certificate, count: countOnly, runDir, planOnly, estimate, seed } = this.flags;
    const { signal } = this;
    if (problem.objective?.stage === undefined) for (const warning of problem.warnings ?? []) warn(warning);
    if (isOptimised(problem)) refuseWithObjective(this.flags);
    const roots = await this.shareOf(problem);
    if (estimate !== undefined) {
      const { estimateRows } = await import('./estimate-rows.js');
      await this.print(formatRows(await estimateRows(problem, { seconds: estimate, seed, roots }, signal)));
      throw new SearchSkipped();
    }
    const options = { spec, jobs, limit, certificate, countOnly, roots, signal, ...overrides };
    const stored = runDir === undefined ? undefined : await import('./stored.js');
    const run = stored?.openRun(runDir as string, spec, problem, options, this.flags);
    if (planOnly) throw new SearchSkipped();
    if (isOptimised(problem)) {
      return (await import('./optimum.js')).searchOptimum(this, { spec, problem }, run, onBatch, overrides);
    }
    const follow = (search: Search): Promise<Search> => {
      onStart(search);
      return this.follow(search, onBatch);
    };
    if (stored === undefined || run === undefined) return follow(new Search(problem, options));
    return stored.withStore(run, problem, this.flags, (store) =>
      follow(new Search(problem, { ...options, certificate: undefined, store })),
    );
  }

  private async shareOf(problem: Problem): Promise<SearchOptions['roots']> {
    const { part, resumed } = this.flags;
    if (part === undefined) return undefined;
    const notice = `this is only share ${part.index}/${part.of} of the search`;
    if (resumed !== undefined) {
      warn(notice);
      return resumed.plan.roots;
    }
    const { shareOf } = await import('../../runs/share.js');
    const { roots, division } = await runTask(shareOf(problem, part), this.signal);
    warn(`${notice}; all its shares must name division ${division}`);
    return roots;
  }

  private async follow(search: Search, onBatch: OnBatch): Promise<Search> {
    const { quiet, stats, certificate } = this.flags;
    search.prepare();
    const startedAt = performance.now();
    const bar = await ProgressBar.start(() => search.progress(), quiet);
    this.shared.bar = bar;
    const end = (): void => {
      forget();
      bar.stop();
      if (stats) printStatistics([search], search.complete, (performance.now() - startedAt) / 1e3);
      search.discardIfIncomplete();
    };
    const forget = onAbandon(end);
    try {
      for await (const batch of search) await onBatch(batch);
      return search;
    } catch (error) {
      if (!isClosedPipe(error) || certificate === undefined || existsSync(join(certificate, MANIFEST_FILE)))
        throw error;
      throw new Error('the reader closed the pipe, so the search is incomplete and has left no certificate');
    } finally {
      end();
    }
  }
}

import { runTask } from '../../basics/task.js';
import { ByteBuffer } from '../../formats/byte-buffer.js';
import { InputError } from '../../formats/input-error.js';
import type { OutputFormat, Problem, Spec } from '../../objects/problem.js';
import { unpackObject } from '../../search/packing.js';
import { loadProblem } from '../../search/registry.js';
import { type Batch, Search, type SearchOptions } from '../../search/search.js';
import { warn } from '../exit.js';
import { Output } from '../output.js';
import { formatRows, type Row } from '../rows.js';
import { withStopSignal } from '../stop-signal.js';
import { requireCompanions, type SearchFlags } from './options.js';
import { ProgressBar } from './progress.js';

const WRITE_BYTES = 1 << 16;

/** Ends a command whose flags asked for something in place of its search, once that is done. */
class SearchSkipped extends Error {}

/** What a search command works with: its flags, its output, and the signal that ends it early. */
export class SearchSession {
  private output: Promise<Output> | undefined;
  private bar: ProgressBar | undefined;

  private constructor(
    readonly flags: SearchFlags,
    readonly signal: AbortSignal,
  ) {}

  /** A command takes `--part` only if what it prints is true of a share. */
  static run(flags: SearchFlags, work: (session: SearchSession) => Promise<void>, takesPart = false): Promise<void> {
    if (flags.part !== undefined && !takesPart) {
      throw new InputError(
        '--part is not for this command, whose verdict is about the whole search: see `isofree slurm`',
      );
    }
    requireCompanions(flags);
    return withStopSignal(flags.timeout, async (signal) => {
      const session = new SearchSession(flags, signal);
      try {
        await work(session);
      } catch (error) {
        if (!(error instanceof SearchSkipped)) throw error;
      }
      if (!flags.planOnly) await (await session.openOutput()).close();
    });
  }

  /** `evenIfStopped` is for a last line that says so. */
  async print(chunk: string | Uint8Array, evenIfStopped = false): Promise<void> {
    if (this.flags.output === undefined && process.stdout.isTTY) this.bar?.hide();
    await (await this.openOutput()).write(chunk, evenIfStopped ? undefined : this.signal);
  }

  /** Runs a search under the flags, or `overrides`, with progress and statistics. Throws if it is cut short. */
  async search(
    spec: Spec,
    problem: Problem,
    onBatch: (batch: Batch) => void | Promise<void>,
    overrides: SearchOptions = {},
  ): Promise<Search> {
    const { jobs, limit, certificate, count: countOnly, runDir, planOnly, estimate, seed } = this.flags;
    const { signal } = this;
    for (const warning of problem.warnings ?? []) warn(warning);
    const roots = await this.shareOf(problem);
    if (estimate !== undefined) {
      const { estimateRows } = await import('./estimate-rows.js');
      await this.print(formatRows(await estimateRows(problem, { seconds: estimate, seed, roots }, signal)));
      throw new SearchSkipped();
    }
    const options = { spec, jobs, limit, certificate, countOnly, roots, signal, ...overrides };
    if (runDir === undefined) return this.follow(new Search(problem, options), onBatch);
    const { openRun, withStore } = await import('./stored.js');
    const run = openRun(runDir, spec, problem, options, this.flags);
    if (planOnly) throw new SearchSkipped();
    return withStore(run, problem, this.flags, (store) =>
      this.follow(new Search(problem, { ...options, certificate: undefined, store }), onBatch),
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

  private async follow(search: Search, onBatch: (batch: Batch) => void | Promise<void>): Promise<Search> {
    const { quiet, stats } = this.flags;
    search.prepare();
    const startedAt = performance.now();
    this.bar = await ProgressBar.start(() => search.progress(), quiet);
    try {
      await this.openOutput();
      for await (const batch of search) await onBatch(batch);
      return search;
    } finally {
      this.bar.stop();
      search.discardIfIncomplete();
      if (stats) printStatistics(search, (performance.now() - startedAt) / 1e3);
    }
  }

  /** A file is emptied only once the arguments have proved good. */
  private openOutput(): Promise<Output> {
    this.output ??= Output.open(this.flags.output);
    return this.output;
  }
}

/** The whole of a command that lists or counts the objects of one problem. */
export async function listObjects(spec: Spec, flags: SearchFlags): Promise<void> {
  const problem = await loadProblem(spec);
  const format = formatNamed(problem, flags.format);
  const list = async (session: SearchSession): Promise<void> => {
    const object = new Uint8Array(problem.objectVariables);
    const text = new ByteBuffer(2 * WRITE_BYTES);
    const flush = async (): Promise<void> => {
      if (text.size > 0) await session.print(text.view());
      text.size = 0;
    };
    let index = 0;
    if (!flags.count) text.text(format.header ?? '');
    const search = await session.search(spec, problem, async ({ count, objects }) => {
      for (let i = 0; i < count && !flags.count; i++) {
        unpackObject(objects, i, object);
        format.write(object, text, index++);
        if (text.size >= WRITE_BYTES) await flush();
      }
      await flush();
    });
    if (flags.count) text.text(`${search.count}\n`);
    await flush();
    if (!search.complete) warn(`stopped at --limit ${flags.limit}; there may be more`);
  };
  await SearchSession.run(flags, list, true);
}

function formatNamed(problem: Problem, name: string | undefined): OutputFormat {
  const names = Object.keys(problem.formats);
  if (name === undefined || names.includes(name)) return problem.formats[name ?? names[0]];
  throw new InputError(`--format must be one of ${names.join(', ')}, not ${name}`);
}

function printStatistics(search: Search, seconds: number): void {
  const { cubesDone, cpuSeconds, counters } = search.progress();
  const rows: Row[] = [
    ['complete', search.complete ? 'yes' : 'no'],
    ['objects', search.count],
    ['cubes', cubesDone],
    ['seconds', seconds.toFixed(2)],
    ['cpu seconds', cpuSeconds.toFixed(2)],
    ...Object.entries(counters).map(([name, value]): [string, number] => [inWords(name), value]),
  ];
  if (cpuSeconds > 0) rows.push(['conflicts per second', Math.round(counters.conflicts / cpuSeconds)]);
  if (counters.checks > 0 && counters.checksCutOff !== undefined) {
    rows.push(['share of checks cut off', `${((100 * counters.checksCutOff) / counters.checks).toFixed(1)}%`]);
  }
  rows.push(['peak memory (MB)', Math.round(process.resourceUsage().maxRSS / 1024)]);
  process.stderr.write(formatRows(rows));
}

function inWords(camelCase: string): string {
  return camelCase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

import type { SingleBar } from 'cli-progress';
import type { SearchProgress } from '../../search/search.js';

/** Also the delay before the bar first shows, so that quick searches have none. */
const REFRESH_MS = 250;

/** A bar on stderr, where that is a terminal. It counts cubes, whose number grows as they are split. */
export class ProgressBar {
  private bar: SingleBar | undefined;
  private timer: NodeJS.Timeout | undefined;
  private shown = false;
  private readonly startedAt = performance.now();

  static async start(read: () => SearchProgress, quiet: boolean | undefined): Promise<ProgressBar> {
    const progress = new ProgressBar();
    if (quiet || !process.stderr.isTTY) return progress;
    const { SingleBar, Presets } = (await import('cli-progress')).default;
    const format = '{bar} {value}/{total} cubes | {found} found | {seconds} s';
    progress.bar = new SingleBar(
      { format, barsize: 24, clearOnComplete: true, linewrap: true },
      Presets.shades_classic,
    );
    progress.timer = setInterval(() => progress.show(read()), REFRESH_MS);
    return progress;
  }

  /** Clears the line for results, if they go to a terminal too. The bar returns at the next refresh. */
  makeWay(): void {
    if (this.shown && process.stdout.isTTY) this.hide();
  }

  stop(): void {
    clearInterval(this.timer);
    this.hide();
  }

  private hide(): void {
    if (this.shown) this.bar?.stop();
    this.shown = false;
  }

  private show({ found, cubesDone, cubesLeft }: SearchProgress): void {
    const seconds = Math.round((performance.now() - this.startedAt) / 1e3);
    const payload = { found: found.toLocaleString('en-US'), seconds };
    if (!this.shown) this.bar?.start(cubesDone + cubesLeft, cubesDone, payload);
    this.shown = true;
    this.bar?.setTotal(cubesDone + cubesLeft);
    this.bar?.update(cubesDone, payload);
  }
}

import type { Clock } from '../basics/clock.js';
import type { Cube, CubeResult, CubeTask, WarmStart } from './cube.js';
import { TASK_OUTPUT_BYTES } from './cube-solver.js';
import type { Signals } from './signals.js';
import type { CubeRunner } from './threads.js';

export interface FinishedCube {
  readonly cube: Cube;
  readonly result: CubeResult;
}

interface Node {
  readonly cube: Cube;
  /** Which child it is at each split. Paths sort as the output does. */
  readonly path: readonly number[];
  readonly warmStart?: WarmStart;
  result?: CubeResult;
  children?: Node[];
}

/** Results that wait for their turn may take this much for each thread. Then only the next few cubes are started. */
const WAITING_BYTES = 4 * TASK_OUTPUT_BYTES;
/** What a waiting result takes besides its objects, roughly. */
const RESULT_BYTES = 512;
/** Tasks notice a stop within milliseconds, unless they are in one long step. */
const STOP_SECONDS = 1.2;
const LOOK_MS = 20;

/**
 * Keeps the threads busy with the earliest open cubes, and gives out the results: in the order of the output if
 * `ordered`, and otherwise as they come. A parent always comes before its children.
 */
export class Scheduler {
  /** Not yet started, the earliest last. */
  private readonly open: Node[];
  /** Not yet given out, the next one last. */
  private readonly awaited: Node[];
  private readonly running = new Set<Promise<void>>();
  private waitingBytes = 0;
  private failure: { error: unknown } | undefined;
  private wake: () => void = () => {};
  /** How many cubes have finished. */
  finished = 0;

  constructor(
    roots: readonly Cube[],
    private readonly runner: CubeRunner,
    private readonly signals: Signals,
    private readonly taskFor: (cube: Cube) => CubeTask,
    private readonly ordered: boolean,
    private readonly onResult: (result: CubeResult) => void,
  ) {
    this.open = roots.map((cube, index) => ({ cube, path: [index] })).reverse();
    this.awaited = ordered ? [...this.open] : [];
  }

  /** How many cubes are known and not finished. */
  get unfinished(): number {
    return this.open.length + this.running.size;
  }

  /** The next result, or undefined after the last. Throws what a task threw, or what `fail` was given. */
  async next(): Promise<FinishedCube | undefined> {
    for (;;) {
      if (this.failure !== undefined) throw this.failure.error;
      const finished = this.takeFinished();
      this.startTasks();
      if (finished !== undefined || this.running.size === 0) return finished;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.signals.stop();
    this.wake();
  }

  /** Stops the tasks and frees the threads. It waits a moment for the tasks, and this long for those that are saving. */
  async close(clock: Clock, savingSeconds: number): Promise<void> {
    this.signals.stop();
    const [ended, startedAt] = [Promise.all(this.running), clock.now()];
    for (let patience = STOP_SECONDS; this.running.size > 0 && clock.now() - startedAt < 1e3 * patience; ) {
      await Promise.race([ended, clock.pause(LOOK_MS)]);
      // A result is on its way for a moment after it has been saved.
      if (this.signals.saving > 0)
        patience = Math.max(patience, Math.min(savingSeconds, (clock.now() - startedAt) / 1e3 + STOP_SECONDS));
    }
    await this.runner.close();
  }

  private takeFinished(): FinishedCube | undefined {
    const node = this.awaited.at(-1);
    if (node?.result === undefined) return undefined;
    this.awaited.pop();
    if (this.ordered) this.awaited.push(...(node.children ?? []));
    this.waitingBytes -= RESULT_BYTES + node.result.objects.length;
    return { cube: node.cube, result: node.result };
  }

  private startTasks(): void {
    const { open, running, runner } = this;
    while (!this.signals.stopped && running.size < runner.capacity && open.length > 0 && this.hasRoomForNext()) {
      const node = open.pop() as Node;
      const task: Promise<void> = runner.run({ ...this.taskFor(node.cube), warmStart: node.warmStart }).then(
        (result) => {
          running.delete(task);
          this.finish(node, result);
        },
        (error) => {
          running.delete(task);
          this.fail(error);
        },
      );
      running.add(task);
    }
    const readerKeepsUp = this.awaited.at(-1)?.result === undefined;
    this.signals.hungry = running.size < runner.cores && (open.length === 0 || readerKeepsUp);
  }

  private hasRoomForNext(): boolean {
    const capacity = this.runner.capacity;
    if (this.waitingBytes < WAITING_BYTES * capacity) return true;
    return this.awaited.includes(this.open[this.open.length - 1], -capacity);
  }

  private finish(node: Node, result: CubeResult): void {
    this.onResult(result);
    if (!result.cutShort) this.finished++;
    node.result = result;
    node.children = result.children
      .map((cube, index) => ({ cube, path: [...node.path, index], warmStart: result.warmStart }))
      .reverse();
    let place = this.open.length;
    while (place > 0 && precedes(this.open[place - 1].path, node.path)) place--;
    this.open.splice(place, 0, ...node.children);
    if (!this.ordered) this.awaited.unshift(node);
    this.waitingBytes += RESULT_BYTES + result.objects.length;
    this.startTasks();
    this.wake();
  }
}

/** Neither path is a prefix of the other. */
function precedes(first: readonly number[], second: readonly number[]): boolean {
  let depth = 0;
  while (first[depth] === second[depth]) depth++;
  return first[depth] < second[depth];
}

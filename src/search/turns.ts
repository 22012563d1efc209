import type { Clock } from '../basics/clock.js';

const TICKETS = 0;
const ADMITTED = 1;
/** Longer turns waste less cache, and shorter ones let tasks end closer together. */
const TURN_SECONDS = 0.5;

/**
 * Lets only so many tasks run at once, and the others in turn. Three long refutations then keep two cores busy to the
 * end, and none has to be split. It blocks its thread, so it is for workers alone.
 */
export class Turns {
  /** How long this thread has waited in all. */
  waitedSeconds = 0;
  private readonly counts: Int32Array;
  private turnEnd = 0;

  constructor(
    private readonly clock: Clock,
    readonly memory = new SharedArrayBuffer(8),
  ) {
    this.counts = new Int32Array(memory);
  }

  /** Lets so many more run at once. */
  admit(tasks: number): void {
    Atomics.add(this.counts, ADMITTED, tasks);
    Atomics.notify(this.counts, ADMITTED);
  }

  take(): void {
    const { counts } = this;
    const before = this.clock.now();
    const ticket = Atomics.add(counts, TICKETS, 1);
    for (let admitted = Atomics.load(counts, ADMITTED); ticket >= admitted; admitted = Atomics.load(counts, ADMITTED)) {
      Atomics.wait(counts, ADMITTED, admitted);
    }
    const after = this.clock.now();
    this.waitedSeconds += (after - before) / 1e3;
    this.turnEnd = after + 1e3 * TURN_SECONDS;
  }

  giveUp(): void {
    this.admit(1);
  }

  /** Goes to the end of the queue if its turn is over. */
  share(): void {
    if (this.clock.now() < this.turnEnd) return;
    this.giveUp();
    this.take();
  }
}

const HUNGRY = 0;
const STOPPED = 1;
const SAVING = 2;
const FOUND = 0;
const BEST = 1;
/** A score is stored with this added, so that 0 stands for none. */
const SCORE_OFFSET = 1n << 54n;

/** What the scheduler and its running tasks tell each other, in memory that all threads share. */
export class Signals {
  private readonly flags: Int32Array;
  private readonly totals: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(32)) {
    this.flags = new Int32Array(memory, 0, 3);
    this.totals = new BigInt64Array(memory, 16, 2);
  }

  /** A thread has nothing to do, so running tasks should hand on their rest. */
  get hungry(): boolean {
    return Atomics.load(this.flags, HUNGRY) === 1;
  }

  set hungry(value: boolean) {
    Atomics.store(this.flags, HUNGRY, value ? 1 : 0);
  }

  get stopped(): boolean {
    return Atomics.load(this.flags, STOPPED) === 1;
  }

  stop(): void {
    Atomics.store(this.flags, STOPPED, 1);
  }

  /** How many tasks have ended their search, and are completing their files. */
  get saving(): number {
    return Atomics.load(this.flags, SAVING);
  }

  addSaving(tasks: number): void {
    Atomics.add(this.flags, SAVING, tasks);
  }

  /** For progress alone: it runs ahead of the results, and starts again at 2^64. */
  get found(): number {
    return Number(BigInt.asUintN(64, Atomics.load(this.totals, FOUND)));
  }

  addFound(count: number): void {
    if (count > 0) Atomics.add(this.totals, FOUND, BigInt(count));
  }

  /** The best score that any thread has reached. */
  get best(): number | undefined {
    const stored = Atomics.load(this.totals, BEST);
    return stored === 0n ? undefined : Number(stored - SCORE_OFFSET);
  }

  reach(score: number): void {
    const wanted = BigInt(score) + SCORE_OFFSET;
    for (let stored = 0n; stored < wanted; ) stored = Atomics.compareExchange(this.totals, BEST, stored, wanted);
  }
}

/** A set of sets that is emptied in one step. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(elements: number) {
    this.stamps = new Int32Array(1 << elements);
  }

  clear(): void {
    if (++this.stamp < 2 ** 30) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }

  has(set: number): boolean {
    return this.stamps[set] === this.stamp;
  }

  /** Returns whether it is new. */
  add(set: number): boolean {
    const isNew = this.stamps[set] !== this.stamp;
    this.stamps[set] = this.stamp;
    return isNew;
  }
}

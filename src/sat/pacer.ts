/**
 * Spaces out a check that is too costly for each fixpoint: the less it finds, the more go by, up to `longestGap`. A
 * `steady` one adds 1 to the gap or halves it, and the other doubles it or starts again from 1.
 */
export class Pacer {
  private gap = 1;
  private waited = 0;

  constructor(
    private readonly longestGap: number,
    private readonly steady = false,
  ) {}

  isDue(): boolean {
    return ++this.waited >= this.gap;
  }

  note(found: boolean): void {
    const { gap, steady } = this;
    this.waited = 0;
    if (found) this.gap = steady ? (gap + 1) >> 1 : 1;
    else this.gap = Math.min(steady ? gap + 1 : 2 * gap, this.longestGap);
  }
}

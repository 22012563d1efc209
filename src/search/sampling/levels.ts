/** A queue by level, the lowest first. A cube's level is its number of literals, so a child's is above its parent's. */
export class Levels<T> {
  size = 0;
  private readonly levels: T[][] = [];
  private lowest = 0;

  constructor(
    private readonly levelOf: (item: T) => number,
    items: Iterable<T>,
  ) {
    for (const item of items) this.add(item);
  }

  add(item: T): void {
    const level = this.levelOf(item);
    while (this.levels.length <= level) this.levels.push([]);
    this.levels[level].push(item);
    this.lowest = Math.min(this.lowest, level);
    this.size++;
  }

  /** Removes items of the lowest level. The queue must not be empty. */
  take(most = Number.POSITIVE_INFINITY): T[] {
    while (this.levels[this.lowest].length === 0) this.lowest++;
    const taken = this.levels[this.lowest].splice(-most);
    this.size -= taken.length;
    return taken;
  }

  all(): T[] {
    return this.levels.flat();
  }
}

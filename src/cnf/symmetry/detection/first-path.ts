import type { Task } from '../../../basics/task.js';
import type { Partition } from './partition.js';

/** One step of the first path: the vertex that was individualised, and the partition just before. */
export interface Level {
  readonly vertex: number;
  readonly cell: number;
  readonly start: number;
  readonly size: number;
  readonly cellCount: number;
  readonly settledCount: number;
  /** The size of the vertex's orbit under the symmetries found that fix the vertices of all earlier levels. */
  orbitSize: number;
}

/** The path of the search tree with which all others are compared. Its vertices are a base of the group. */
export class FirstPath {
  readonly levels: Level[] = [];
  // The partition at its end, where each literal is alone.
  readonly elements: Int32Array;
  readonly places: Int32Array;
  readonly trace: Int32Array;
  /** The partition's `work` from which `postponeIdleLevels` may act again. */
  private nextRebuild = 0;

  constructor(
    private readonly partition: Partition,
    private readonly literalCount: number,
  ) {
    this.elements = new Int32Array(partition.elements.length);
    this.places = new Int32Array(partition.elements.length);
    this.trace = new Int32Array(partition.trace.length);
  }

  /**
   * Individualises literals until all are alone, and leaves the partition there.
   *
   * Cells that the path itself has split off go first, oldest first. So one part of the formula is finished before the
   * next is begun, and a matrix is entered along one row and one column. Both make generators move few literals.
   */
  *follow(): Task<void> {
    const { elements, starts, sizes } = this.partition;
    for (const root of this.targetsFrom(0)) {
      while (sizes[root] > 1) {
        const queue = this.targetsFrom(this.extend(elements[starts[root]], 1).cellCount);
        yield;
        for (const cell of queue) {
          while (sizes[cell] > 1) {
            for (const target of this.targetsFrom(this.extend(elements[starts[cell]], 1).cellCount)) queue.push(target);
            yield;
          }
        }
      }
    }
    this.remember();
  }

  /**
   * Moves to the end the finished levels, from this one on, that choose between two vertices and that no symmetry moves.
   * On another path such a choice is forced, but refinement cannot tell how until much later: parity formulas are full
   * of them, and each would double the search. The partition must be at this level, and is left there.
   */
  postponeIdleLevels(depth: number): void {
    const { partition, levels } = this;
    if (partition.work < this.nextRebuild) return;
    const isIdle = (level: Level): boolean => level.size === 2 && level.orbitSize === 1;
    const rest = levels.slice(depth);
    const workBefore = partition.work;
    if (rest.some((level, i) => isIdle(level) && i + 1 < rest.length && !isIdle(rest[i + 1]))) {
      levels.length = depth;
      for (const { vertex, orbitSize } of [...rest.filter((level) => !isIdle(level)), ...rest.filter(isIdle)]) {
        if (partition.sizes[partition.cellOf[vertex]] > 1) this.extend(vertex, orbitSize);
      }
      this.remember();
      partition.undo(rest[0].cellCount, rest[0].settledCount);
    }
    // This keeps the time spent here below that of the search.
    this.nextRebuild = 2 * partition.work - workBefore + this.trace.length;
  }

  private extend(vertex: number, orbitSize: number): Level {
    const { starts, sizes, cellOf, cellCount, settled } = this.partition;
    const cell = cellOf[vertex];
    const [start, size] = [starts[cell], sizes[cell]];
    const level = { vertex, cell, start, size, cellCount, settledCount: settled.size, orbitSize };
    this.levels.push(level);
    this.partition.individualise(vertex);
    return level;
  }

  /** The cells of several literals from this number on, smallest first. */
  private targetsFrom(first: number): number[] {
    const { starts, sizes, cellCount } = this.partition;
    const cells: number[] = [];
    for (let cell = first; cell < cellCount; cell++) {
      if (sizes[cell] > 1 && starts[cell] < this.literalCount) cells.push(cell);
    }
    return cells.sort((a, b) => sizes[a] - sizes[b]);
  }

  private remember(): void {
    this.elements.set(this.partition.elements);
    for (let place = 0; place < this.elements.length; place++) this.places[this.elements[place]] = place;
    this.trace.set(this.partition.trace);
  }
}

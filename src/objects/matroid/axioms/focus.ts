import { IntVector } from '../../../sat/int-vector.js';
import { variableOf } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';
import { type Extensions, FOCUSED } from './extensions.js';

/** A set stays in focus for this many conflicts after its last part in one. Fewer make propagation faster and weaker. */
const MEMORY = 1000;
/** How many conflicts pass between two looks for sets to drop. */
const EXPIRY_INTERVAL = 100;
/** Propagation reaches all sets after this many decisions without a conflict. */
const IDLE_DECISIONS = 8;
/** It also does so for the first few conflicts of each period, so that new sets come into focus. */
const PERIOD = 500;
const WIDE_CONFLICTS = 50;

const OUT_OF_FOCUS = -1;
const FOR_GOOD = 0x7fffffff;

/**
 * The sets that are worth implying: those of the order, and those that recent conflicts rested on. They are a few
 * thousand, while complete propagation would spend most of its time on values that nothing ever uses.
 */
export class Focus {
  /** By set: the number of the last conflict that used it. */
  private readonly lastUses: Int32Array;
  private readonly sets = new IntVector();
  private conflicts = 0;
  private decisionsAtConflict = 0;
  private nextExpiry = 0;

  constructor(
    private readonly solver: Solver,
    private readonly extensions: Extensions,
    order: Int32Array,
  ) {
    this.lastUses = new Int32Array(solver.variables + 1).fill(OUT_OF_FOCUS);
    for (const literal of order) this.note(variableOf(literal), FOR_GOOD);
  }

  /** The reason for this set's value was asked for. At level 0 only a proof does that, and it must not steer. */
  use(set: number): void {
    if (this.solver.trail.level > 0) this.note(set, this.solver.statistics.conflicts);
  }

  /** Whether propagation should now reach the sets out of focus. Call it at each fixpoint within the focus. */
  widens(): boolean {
    const { conflicts, decisions } = this.solver.statistics;
    if (conflicts !== this.conflicts) {
      this.conflicts = conflicts;
      this.decisionsAtConflict = decisions;
      if (conflicts >= this.nextExpiry) this.expire();
    }
    const idle = decisions - this.decisionsAtConflict >= IDLE_DECISIONS;
    return idle || conflicts % PERIOD < WIDE_CONFLICTS || this.solver.trail.level === 0;
  }

  private note(set: number, time: number): void {
    if (this.lastUses[set] === OUT_OF_FOCUS) {
      this.extensions.toggle(set, FOCUSED);
      this.sets.push(set);
    }
    if (this.lastUses[set] < time) this.lastUses[set] = time;
  }

  private expire(): void {
    const { sets, lastUses } = this;
    let kept = 0;
    for (let i = 0; i < sets.size; i++) {
      const set = sets.data[i];
      if (lastUses[set] >= this.conflicts - MEMORY) {
        sets.data[kept++] = set;
      } else {
        lastUses[set] = OUT_OF_FOCUS;
        this.extensions.toggle(set, FOCUSED);
      }
    }
    sets.size = kept;
    this.nextExpiry = this.conflicts + EXPIRY_INTERVAL;
  }
}

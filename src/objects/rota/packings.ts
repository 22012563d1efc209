import { IntVector } from '../../sat/int-vector.js';
import { FALSE, negative, positive, TRUE } from '../../sat/literal.js';
import { Pacer } from '../../sat/pacer.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import { Budget } from './budget.js';
import type { Grid } from './grid.js';
import { Relabelling } from './relabelling.js';

/** What a check of a partial assignment may spend. More finds more clauses, at a higher price for each. */
interface Effort {
  /** For a first pass that looks only for packing clauses, which are short and cheap to find. */
  readonly firstPassSteps: number;
  readonly steps: number;
  readonly clauses: number;
}

const WITH_ONE_COLUMN_LEFT: Effort = { firstPassSteps: 5000, steps: 20_000, clauses: 8 };
/** Each packing then gives many clauses, and a first pass would seldom let the second run. */
const WITH_MORE_COLUMNS_LEFT: Effort = { firstPassSteps: 0, steps: 10_000, clauses: 32 };

const LONGEST_GAP = 8;
/** The rainbow sets are sorted anew after this many conflicts. */
const SORT_INTERVAL = 50;

/**
 * Looks through the packings: the choices of k disjoint rainbow sets that are known to be bases. No rainbow set that
 * avoids a packing may be a basis, and no labelling that makes a packing the first k columns may be greater.
 *
 * There are far too many to see them all, so it starts from the sets that took part in recent conflicts. Where that
 * finds nothing it starts from random ones, or the search would stall on packings that it never reaches.
 */
export class Packings implements Propagator {
  readonly statistics = { checks: 0, checksCutOff: 0, packings: 0, packingClauses: 0, symmetryClauses: 0 };
  private readonly effort: Effort;
  private readonly budget = new Budget();
  private readonly relabelling: Relabelling;
  /** The most active first. */
  private readonly rainbowSets: Int32Array;
  /** At `2 * set + word`: the elements of a rainbow set. */
  private readonly masks: Int32Array;
  /** By depth: the known bases that are disjoint from the packing so far, and come after it. */
  private readonly candidates: Int32Array[];
  private readonly packing: Int32Array;
  private readonly clause = new IntVector();
  private sortedAt = Number.NEGATIVE_INFINITY;
  private readonly pacer = new Pacer(LONGEST_GAP);
  /** Whether this check looks for symmetry clauses too. */
  private comparing = false;
  /** The last check was cut off and had found nothing. */
  private stalled = false;
  private seed = 1;

  constructor(
    private readonly solver: Solver,
    private readonly grid: Grid,
    private readonly size: number,
    order: Int32Array,
  ) {
    this.effort = size === grid.columns - 1 ? WITH_ONE_COLUMN_LEFT : WITH_MORE_COLUMNS_LEFT;
    this.rainbowSets = grid.rainbowSets();
    this.masks = new Int32Array(2 * grid.firstSmall);
    for (const set of this.rainbowSets) {
      for (const element of grid.elementsOf(set)) this.masks[2 * set + (element >> 5)] |= 1 << element;
    }
    this.candidates = Array.from({ length: size + 1 }, () => new Int32Array(this.rainbowSets.length));
    this.packing = new Int32Array(size);
    this.relabelling = new Relabelling(solver, grid, order, this.packing, this.budget);
  }

  propagate(): void {
    if (!this.pacer.isDue()) return;
    const { firstPassSteps, steps } = this.effort;
    this.pacer.note((firstPassSteps > 0 && this.check(firstPassSteps, false)) || this.check(steps, true));
  }

  checkModel(): void {
    if (!this.check(Number.POSITIVE_INFINITY, false)) this.check(Number.POSITIVE_INFINITY, true);
  }

  /** Returns whether it added a clause. */
  private check(steps: number, comparing: boolean): boolean {
    const { budget, statistics } = this;
    this.comparing = comparing;
    budget.reset(steps, this.effort.clauses);
    this.extend(0, this.listKnownBases(), 0, 0);
    const found = budget.clauses < this.effort.clauses;
    statistics.checks++;
    if (budget.steps <= 0) statistics.checksCutOff++;
    if (comparing || found) this.stalled = !found && budget.steps <= 0;
    return found;
  }

  private listKnownBases(): number {
    const { solver, rainbowSets } = this;
    if (solver.statistics.conflicts >= this.sortedAt + SORT_INTERVAL) {
      const scores = solver.activity.scores;
      rainbowSets.sort((first, second) => scores[second] - scores[first]);
      this.sortedAt = solver.statistics.conflicts;
    }
    const values = solver.trail.values;
    const known = this.candidates[0];
    let count = 0;
    for (let i = 0; i < rainbowSets.length; i++) {
      if (values[positive(rainbowSets[i])] === TRUE) known[count++] = rainbowSets[i];
    }
    if (this.stalled) this.shuffle(known, count);
    return count;
  }

  private shuffle(sets: Int32Array, count: number): void {
    for (let i = count - 1; i > 0; i--) {
      this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
      const other = (this.seed >>> 8) % (i + 1);
      const set = sets[i];
      sets[i] = sets[other];
      sets[other] = set;
    }
  }

  /** `low` and `high` are the elements that the first `depth` sets of the packing cover. */
  private extend(depth: number, count: number, low: number, high: number): void {
    if (depth === this.size) {
      this.examine(low, high);
      return;
    }
    const { masks, budget } = this;
    const candidates = this.candidates[depth];
    const next = this.candidates[depth + 1];
    const missing = this.size - depth - 1;
    for (let i = 0; i < count - missing && !budget.spent; i++) {
      const set = candidates[i];
      const setLow = masks[2 * set];
      const setHigh = masks[2 * set + 1];
      let kept = 0;
      if (missing > 0) {
        for (let j = i + 1; j < count; j++) {
          const other = candidates[j];
          if (((masks[2 * other] & setLow) | (masks[2 * other + 1] & setHigh)) === 0) next[kept++] = other;
        }
        budget.steps -= 1 + ((count - i) >> 3);
      }
      this.packing[depth] = set;
      if (kept >= missing) this.extend(depth + 1, kept, low | setLow, high | setHigh);
    }
  }

  private examine(low: number, high: number): void {
    const clauses = this.budget.clauses;
    this.statistics.packings++;
    this.forbidAvoiding(0, this.grid.emptySet, low, high);
    if (!this.comparing || this.budget.clauses < clauses) return;
    if (this.relabelling.findGreater()) this.statistics.symmetryClauses++;
  }

  /** Completes `set`, which has an element of each row above `row`, with elements that are not covered. */
  private forbidAvoiding(row: number, set: number, low: number, high: number): void {
    const { grid, budget } = this;
    const value = this.solver.trail.values[positive(set)];
    budget.steps--;
    if (value === FALSE) return;
    if (row === grid.rank) {
      this.forbid(set);
      budget.noteClause(value === TRUE);
      return;
    }
    for (let cell = grid.cell(row, 0); cell < grid.cell(row + 1, 0) && !budget.spent; cell++) {
      if (((cell < 32 ? low : high) & (1 << cell)) === 0) this.forbidAvoiding(row + 1, grid.plus(set, cell), low, high);
    }
  }

  private forbid(set: number): void {
    const { clause, packing } = this;
    clause.clear();
    clause.push(negative(set));
    for (let i = 0; i < packing.length; i++) clause.push(negative(packing[i]));
    this.solver.addForgettable(clause, 'packing');
    this.statistics.packingClauses++;
  }
}

import { NO_CLAUSE } from '../../../sat/arena.js';
import { Causes } from '../../../sat/causes.js';
import { IntVector } from '../../../sat/int-vector.js';
import { negate, UNASSIGNED } from '../../../sat/literal.js';
import type { Engine } from '../engine.js';
import type { CostLimit } from './cost-limit.js';

/** The literals that one lookahead may propagate. Without a limit its time can grow with the square of the formula. */
const MOST_WORK = 1_000_000;

/**
 * Bounds what the open cost literals will add. It supposes them all false, and each conflict of unit propagation gives
 * a *local core*: one of its literals must be true under the current assignment. Each core takes its least weight from
 * all of its literals, so the weights of the cores add up.
 */
export class LocalCores {
  /** The cost literals that were open. */
  readonly open = new IntVector();
  /** By literal: the weight that no core has taken. */
  readonly left: Float64Array;
  /** Each core as a clause that follows by propagation: its cost literals, and then the false literals that it needs. */
  readonly clauses = new IntVector();
  /** By core: where its clause ends. */
  readonly ends = new IntVector();
  /** Where there is a proof: the clauses that propagate each core, in about that order, and then NO_CLAUSE. */
  readonly antecedents = new IntVector();
  /** By core. */
  readonly weights: Float64Array;
  private readonly causes: Causes;

  constructor(
    private readonly engine: Engine,
    private readonly limit: CostLimit,
  ) {
    this.left = new Float64Array(limit.weights.length);
    this.weights = new Float64Array(limit.literals.length + 1);
    this.causes = new Causes(engine.solver);
  }

  /** Returns the weight of the cores. It stops once that is `enough`. */
  gather(enough: number): number {
    const { open, left } = this;
    const { probe } = this.engine;
    this.supposeAll();
    const lastWork = probe.work + MOST_WORK;
    let total = 0;
    // It goes round from the last conflict, so that the next one is found nearby and is small.
    for (let at = 0, quiet = 0; quiet < open.size && total < enough && probe.work < lastWork; ) {
      const literal = open.data[at];
      const conflict = left[literal] === 0 ? NO_CLAUSE : probe.propagate(negate(literal));
      if (conflict === NO_CLAUSE) {
        quiet++;
        if (++at === open.size) at = 0;
      } else {
        quiet = 0;
        this.causes.trace(conflict);
        probe.retract();
        total += this.takeCore(enough - total);
      }
    }
    probe.retract();
    for (let i = 0; i < open.size; i++) probe.release(open.data[i]);
    probe.close();
    return total;
  }

  private supposeAll(): void {
    const { open, left } = this;
    const { probe, solver } = this.engine;
    const { literals, weights } = this.limit;
    open.clear();
    this.clauses.clear();
    this.ends.clear();
    this.antecedents.clear();
    this.engine.scans += literals.length;
    probe.open();
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      if (solver.trail.values[literal] !== UNASSIGNED || weights[literal] === 0) continue;
      open.push(literal);
      left[literal] = weights[literal];
      probe.suppose(negate(literal));
    }
  }

  /** Returns its weight. */
  private takeCore(most: number): number {
    const { left, clauses } = this;
    const { assumed, earlier } = this.causes;
    let weight = most;
    for (let i = 0; i < assumed.size; i++) weight = Math.min(weight, left[assumed.data[i]]);
    for (let i = 0; i < assumed.size; i++) {
      const literal = assumed.data[i];
      clauses.push(literal);
      left[literal] -= weight;
      if (left[literal] === 0) this.engine.probe.release(literal);
    }
    for (let i = 0; i < earlier.size; i++) clauses.push(earlier.data[i]);
    this.weights[this.ends.size] = weight;
    this.ends.push(clauses.size);
    if (this.engine.log) this.keepAntecedents();
    return weight;
  }

  private keepAntecedents(): void {
    const { data, size } = this.causes.clauses;
    for (let i = size - 1; i >= 0; i--) this.antecedents.push(data[i]);
    this.antecedents.push(NO_CLAUSE);
  }
}

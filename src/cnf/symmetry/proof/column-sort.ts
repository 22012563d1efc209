import type { Task } from '../../../basics/task.js';
import { type Literal, negate, positive, UNASSIGNED } from '../../../sat/literal.js';
import type { Symmetry } from '../symmetry.js';
import type { Clause, SwapProof } from './swap-proof.js';
import type { Ties } from './ties.js';

/** Swap i exchanges literals i and i + 1, and fixes the others. None of the literals is frozen. */
export interface Column {
  readonly literals: readonly Literal[];
  readonly swaps: readonly Symmetry[];
}

/**
 * Sorts a column, true first, within each run of objects that are tied on the frozen variables.
 *
 * The network is bubble sort. It has more comparators than Batcher's, but what holds after each is a few plain clauses
 * that follow by propagation, and it can end after any pass. Most often the first passes fix the whole column.
 */
export class ColumnSort {
  /** By swap: the literal under which it may be made, or none. */
  private readonly conditions: Literal[][];
  /** By swap: the variables that it changes. */
  private readonly variables: number[][];

  constructor(
    private readonly proof: SwapProof,
    private readonly ties: Ties,
    private readonly column: Column,
  ) {
    this.conditions = column.swaps.map((swap) => ties.conditionOf(swap));
    this.variables = column.swaps.map(({ support }) => [...support].filter((v) => !ties.isFrozen(positive(v))));
  }

  /** Makes passes until the column is sorted, a unit is found or `mayGoOn` says no. Returns the number of swaps. */
  *run(mayGoOn: () => boolean): Task<number> {
    const { formula } = this.proof;
    const last = this.column.swaps.length;
    const kept: number[] = [];
    let swaps = 0;
    for (let top = 0; ; top++) {
      for (let upper = last - 1; upper >= top; upper--, swaps++) {
        this.compare(top, upper);
        yield;
      }
      if (top > 0) {
        for (const clause of this.dominance(top - 1, top + 1)) this.proof.discard(clause);
        kept.push(formula.add(this.atLeast(top - 1, top)));
      }
      const latest = this.dominance(top, top + 1).map((clause) => formula.add(clause));
      if (this.findUnits(top) || top === last - 1 || !mayGoOn()) {
        for (const id of [...kept, ...latest].filter((id) => formula.isAlive(id))) {
          for (const literal of formula.clause(id)) this.ties.freeze(literal);
        }
        return swaps;
      }
      // The next pass changes their variables, and derives them again itself.
      for (const id of latest) formula.remove(id);
    }
  }

  /**
   * One comparator of the pass that brings a greatest literal to `top`. Before it, literal upper + 1 dominates all
   * later ones, and after it literal `upper` does. The literal before `top` keeps dominating all later ones.
   */
  private compare(top: number, upper: number): void {
    const { literals, swaps } = this.column;
    const lower = upper + 1;
    const carried = top === 0 ? [] : [this.atLeast(top - 1, upper), this.atLeast(top - 1, lower)];
    this.proof.swap({
      symmetry: swaps[upper],
      variables: this.variables[upper],
      condition: [...new Set([...this.conditions[upper], literals[lower], negate(literals[upper])])],
      before: [...carried, ...this.dominance(lower, lower + 1)],
      after: [...carried, ...this.dominance(upper, lower)],
    });
  }

  /** The clauses which say that literal i is at least each of those from `first` on. */
  private dominance(i: number, first: number): Clause[] {
    return this.column.literals.slice(first).map((_, offset) => this.atLeast(i, first + offset));
  }

  /** If the objects from i to k are all tied, literal k implies literal i. */
  private atLeast(i: number, k: number): Clause {
    const literals = this.column.literals;
    return [...new Set([literals[i], negate(literals[k]), ...this.conditions.slice(i, k).flat().map(negate)])];
  }

  /** Probes whether the literal at `top` must be true, or later ones false. */
  private findUnits(top: number): boolean {
    const { proof } = this;
    const [first, ...rest] = this.column.literals.slice(top);
    const known = proof.formula.units.size;
    for (const literal of [first, ...rest.map(negate)]) {
      if (proof.refuted || proof.formula.valueOf(literal) !== UNASSIGNED) continue;
      if (proof.formula.refutes([negate(literal)])) proof.deriveUnit(literal);
    }
    return proof.formula.units.size > known;
  }
}

import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, negate, UNASSIGNED, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Engine } from '../engine.js';

/** Two numbers of this many bits add up exactly. */
const EXACT_BITS = 52;
/** Each implied literal may need its own copy of the reason. Past this length only conflicts are reported. */
const LONGEST_REASON = 1000;

/**
 * Keeps the weight of the true cost literals below a limit. A checker propagates the same from the last model's
 * constraint. Under a limit past `EXACT_BITS`, weights are rounded down, so a model that gets through may be no better.
 */
export class CostLimit implements Propagator {
  /** The cost literals, the heaviest first. */
  readonly literals: Int32Array;
  /** By literal, in units of 2 to the power of `shift`. All are 0 until there is a limit. */
  readonly weights: Float64Array;
  shift = 0n;
  /** The true cost literals, in the order of the trail. */
  readonly paid = new IntVector();
  /** The weight of the first so many of them. */
  private readonly totals: Float64Array;
  /** Their places on the trail. */
  private readonly places: Int32Array;
  private limit = Number.POSITIVE_INFINITY;
  private read = 0;
  private isSettled = true;

  constructor(private readonly engine: Engine) {
    const { terms, cnf } = engine.bounds.relaxation;
    this.literals = Int32Array.from(
      terms.toSorted((a, b) => Number(b.weight - a.weight)),
      ({ literal }) => literal,
    );
    this.weights = new Float64Array(2 * cnf.variables + 2);
    this.totals = new Float64Array(terms.length + 1);
    this.places = new Int32Array(terms.length);
  }

  /** What the open cost literals must stay below. */
  get gap(): number {
    return this.limit - this.totals[this.paid.size];
  }

  /** Whether few enough cost literals are true above level 0 for the limit to imply literals. */
  hasShortReasons(): boolean {
    const { data, size } = this.paid;
    return size <= LONGEST_REASON || this.engine.solver.trail.levels[variableOf(data[size - LONGEST_REASON - 1])] === 0;
  }

  /** Starts the search afresh, for models below this cost, which is above the relaxation's constant. */
  lowerTo(cost: bigint): void {
    const { solver, bounds } = this.engine;
    solver.backtrack(0);
    this.engine.scans += this.literals.length;
    const room = cost - bounds.relaxation.constant;
    this.shift = BigInt(Math.max(0, room.toString(2).length - EXACT_BITS));
    this.limit = Number(((room - 1n) >> this.shift) + 1n);
    for (const { literal, weight } of bounds.relaxation.terms) {
      this.weights[literal] = Math.min(Number(weight >> this.shift), this.limit);
    }
    this.paid.clear();
    this.read = 0;
    this.isSettled = false;
  }

  propagate(): void {
    const { weights, paid, literals } = this;
    const { solver } = this.engine;
    const { trail } = solver;
    for (; this.read < trail.size; this.read++) {
      const literal = trail.literals[this.read];
      if (literal >= weights.length || weights[literal] === 0) continue;
      if (weights[literal] >= this.gap) {
        solver.imply(negate(literal), paid.size);
        return;
      }
      this.places[paid.size] = this.read;
      this.totals[paid.size + 1] = this.totals[paid.size] + weights[literal];
      paid.push(literal);
      this.isSettled = false;
    }
    if (this.isSettled || !this.hasShortReasons()) return;
    this.isSettled = true;
    const { gap } = this;
    for (let i = 0; i < literals.length && weights[literals[i]] >= gap; i++) {
      if (trail.values[literals[i]] === UNASSIGNED) solver.imply(negate(literals[i]), paid.size);
    }
  }

  backtrack(trailSize: number): void {
    const { paid } = this;
    while (paid.size > 0 && this.places[paid.size - 1] >= trailSize) paid.size--;
    this.read = Math.min(this.read, trailSize);
  }

  explain(literal: Literal, paidCount: number, clause: IntVector): undefined {
    clause.push(literal);
    this.blame(paidCount, this.totals[paidCount] + this.weights[negate(literal)] - this.limit, clause);
  }

  /** Adds the negations of the first so many paid literals. It leaves out late ones, of at most `spare` weight in all. */
  blame(paidCount: number, spare: number, clause: IntVector): void {
    const { levels } = this.engine.solver.trail;
    this.engine.scans += paidCount;
    let left = spare;
    for (let i = paidCount - 1; i >= 0; i--) {
      const literal = this.paid.data[i];
      if (levels[variableOf(literal)] === 0) return;
      if (this.weights[literal] <= left) left -= this.weights[literal];
      else clause.push(negate(literal));
    }
  }
}

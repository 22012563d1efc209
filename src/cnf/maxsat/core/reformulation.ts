import { type Term, Totalizer } from '../../../encode/totalizer.js';
import { type Literal, negate, UNASSIGNED } from '../../../sat/literal.js';
import type { Engine } from '../engine.js';
import type { Summand } from '../proof/search-log.js';
import type { Core } from './finder.js';

/** A core whose least weight has moved into the lower bound. Each true literal past the first costs that weight again. */
interface Counter {
  readonly totalizer: Totalizer;
  readonly summand: Summand;
  /** The outputs up to this count are in the sum. */
  count: number;
}

/** The cost, rewritten by cores as in OLL: the lower bound, plus a sum over cost literals and outputs of counters. */
export class Reformulation {
  /** The sum. Each weight is positive. */
  readonly weights = new Map<Literal, bigint>();
  /** Those whose next output is missing from the sum. Until it is added, the sum may be less than the cost. */
  private waiting: Counter[] = [];
  private readonly byLastOutput = new Map<Literal, Counter>();

  constructor(private readonly engine: Engine) {
    for (const { literal, weight } of engine.bounds.relaxation.terms) this.weights.set(literal, weight);
  }

  weightOf(literal: Literal): bigint {
    return this.weights.get(literal) ?? 0n;
  }

  addCore({ literals, id }: Core): void {
    this.engine.solver.addClause(literals);
    const summand = this.charge(literals, 1, id);
    if (literals.length > 1) this.waiting.push({ totalizer: new Totalizer(this.engine, literals), summand, count: 1 });
  }

  /** For literals of which at most one is false, by constraint `id`. They cost more only if all are true. */
  addAllButOne(literals: readonly Literal[], id: number): void {
    const { engine } = this;
    const summand = this.charge(literals, literals.length - 1, id);
    const all = engine.define(new Totalizer(engine, literals), BigInt(literals.length));
    engine.solver.addClause([all, ...literals.map(negate)]);
    if (engine.log) summand.id = engine.log.counters.extend(id, all, literals.length);
    this.weights.set(all, summand.factor);
  }

  /** Gives each waiting counter its next output, and returns these. */
  extendCounters(): Literal[] {
    const { log } = this.engine;
    const counters = this.waiting;
    this.waiting = [];
    return counters.map((counter) => {
      const { totalizer, summand } = counter;
      const output = totalizer.atLeast(++counter.count);
      if (log) summand.id = log.counters.extend(summand.id, output, counter.count);
      this.weights.set(output, summand.factor);
      if (counter.count < totalizer.literals.length) this.byLastOutput.set(output, counter);
      return output;
    });
  }

  /** At level 0: takes the literals that have a value out of the sum. */
  dropFixed(): void {
    const { solver, bounds, log } = this.engine;
    const paid: Term[] = [];
    let total = 0n;
    this.weights.forEach((weight, literal) => {
      if (solver.trail.values[literal] === UNASSIGNED) return;
      this.weights.delete(literal);
      if (!solver.isTrue(literal)) return;
      paid.push({ literal, weight });
      total += weight;
      this.wakeCounterOf(literal);
    });
    bounds.lower += total;
    if (log && total > 0n) log.whole.cores.push({ id: log.inequality(paid, total), factor: 1n });
  }

  /** Makes the literals false that no better model can afford. */
  harden(): void {
    const { engine } = this;
    const { lower, upper, proof } = engine.bounds;
    if (upper === undefined) return;
    const gap = upper - lower;
    const heavy: Literal[] = [];
    this.weights.forEach((weight, literal) => {
      if (weight >= gap) heavy.push(literal);
    });
    if (heavy.length === 0) return;
    const sum = proof?.sumWithImprovement(proof.cores) ?? 0;
    for (const literal of heavy) engine.learn([negate(literal)]);
    proof?.delete(sum);
  }

  /** Moves the least weight of the literals into the lower bound, once for each of `count` that must be true. */
  private charge(literals: readonly Literal[], count: number, id: number): Summand {
    let least = this.weightOf(literals[0]);
    for (const literal of literals) if (this.weightOf(literal) < least) least = this.weightOf(literal);
    for (const literal of literals) {
      const left = this.weightOf(literal) - least;
      if (left === 0n) this.weights.delete(literal);
      else this.weights.set(literal, left);
      this.wakeCounterOf(literal);
    }
    const { bounds } = this.engine;
    const summand = { id, factor: least };
    bounds.lower += BigInt(count) * least;
    bounds.proof?.cores.push(summand);
    return summand;
  }

  private wakeCounterOf(literal: Literal): void {
    const counter = this.byLastOutput.get(literal);
    if (counter === undefined) return;
    this.byLastOutput.delete(literal);
    this.waiting.push(counter);
  }
}

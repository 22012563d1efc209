import type { Task } from '../../../basics/task.js';
import type { Literal } from '../../../sat/literal.js';
import type { Bounds } from '../bounds.js';
import { Engine, type Search } from '../engine.js';
import { addAtMostOnes } from './at-most-ones.js';
import { CoreFinder } from './finder.js';
import { Reformulation } from './reformulation.js';

/** A stratum takes in the weights down to this fraction of its greatest. Smaller means more calls, and heavier cores. */
const STRATUM_RATIO = 8n;
/** The decisions and conflicts for one try to show that a new output is true. */
const EXHAUSTION_STEPS = 100;
/** After so many such tries in a row have failed, the other outputs are left to the next call. */
const EXHAUSTION_FAILURES = 2;
/** At-most-ones lead to a better first model. Past so many cost literals they take too long to wait for. */
const MANY_TERMS = 20_000;

/** Raises the lower bound by cores, those of heavy literals first, until a model pays no more. */
export class CoreSearch implements Search {
  private readonly engine: Engine;
  private readonly finder: CoreFinder;
  private readonly sum: Reformulation;

  constructor(bounds: Bounds) {
    this.engine = new Engine(bounds);
    this.finder = new CoreFinder(this.engine);
    this.sum = new Reformulation(this.engine);
  }

  get work(): number {
    return this.engine.work;
  }

  *run(): Task<void> {
    const { engine, sum } = this;
    // V8 discards the solver's compiled code when its arrays are first replaced, so that happens before there is any.
    engine.solver.reserve(engine.solver.variables + sum.weights.size);
    yield* engine.load();
    if (!(yield* this.simplify())) return;
    if (sum.weights.size > MANY_TERMS && !(yield* engine.findFirstModel())) return;
    yield* addAtMostOnes(engine, sum);
    if (!(yield* engine.findFirstModel())) return;
    let threshold = this.stratumBelow(undefined);
    while (yield* this.simplify()) {
      if (!(yield* this.takeCores(threshold))) return;
      const outputs = sum.extendCounters();
      if (outputs.length === 0) threshold = this.stratumBelow(threshold);
      else if (!(yield* this.exhaust(outputs))) return;
    }
  }

  /** Like the methods below, it returns false if there is no better model. */
  private *simplify(): Task<boolean> {
    const { solver } = this.engine;
    yield;
    this.sum.harden();
    if (!solver.assume([])) return false;
    this.sum.dropFixed();
    yield;
    return true;
  }

  /** Until a model avoids the stratum. Their counters wait, which keeps these calls easy (Berg and Järvisalo). */
  private *takeCores(threshold: bigint): Task<boolean> {
    const { finder, sum } = this;
    const weightOf = (literal: Literal): bigint => sum.weightOf(literal);
    const remains = (literal: Literal): boolean => weightOf(literal) >= threshold;
    let stratum = [...sum.weights.keys()].filter(remains);
    for (const core of finder.sweep(stratum, remains)) {
      if (core.literals.length === 0) return false;
      sum.addCore(core);
      yield;
    }
    for (stratum = stratum.filter(remains); ; ) {
      const core = yield* finder.findSmall(stratum, weightOf);
      if (core === undefined) return true;
      if (core.literals.length === 0) return false;
      sum.addCore(core);
      const spent = new Set(core.literals.filter((literal) => !remains(literal)));
      stratum = stratum.filter((literal) => !spent.has(literal));
      yield;
    }
  }

  /** Raises new counters for as long as their outputs are cores by themselves. */
  private *exhaust(outputs: Literal[]): Task<boolean> {
    for (let next = 0, failures = 0; next < outputs.length && failures < EXHAUSTION_FAILURES; next++) {
      const core = yield* this.finder.find([outputs[next]], EXHAUSTION_STEPS);
      failures = core === undefined ? failures + 1 : 0;
      yield;
      if (core === undefined) continue;
      if (core.literals.length === 0) return false;
      this.sum.addCore(core);
      outputs.splice(next + 1, 0, ...this.sum.extendCounters());
    }
    return true;
  }

  /** The least weight of the next stratum. */
  private stratumBelow(threshold: bigint | undefined): bigint {
    let greatest = 0n;
    for (const weight of this.sum.weights.values()) {
      if (weight > greatest && (threshold === undefined || weight < threshold)) greatest = weight;
    }
    return greatest / STRATUM_RATIO + 1n;
  }
}

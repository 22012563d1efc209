import { uniformRandom } from '../../../basics/random.js';
import type { Task } from '../../../basics/task.js';
import { variableOf } from '../../../sat/literal.js';
import type { Model } from '../../model.js';
import type { Bounds } from '../bounds.js';
import type { Search } from '../engine.js';
import { Walker } from './walker.js';

/** What a false hard clause gains in penalty at each local minimum, and a soft one of the mean weight. */
const STEP = 100;
/** The most steps in a soft clause's penalty, for each walk in turn. More leave minima faster, and heed weights less. */
const SOFT_STEPS = [16, 1, 256, 4];
/** The gainful variables that are drawn for one flip. More are greedier. */
const SAMPLES = 15;
const VISITS_PER_YIELD = 100_000;
/** So many take about as long as the propagation of one literal. */
const VISITS_PER_WORK = 24;
/** The flips of one walk, for each variable. Then the penalties start afresh, at the best model. */
const FLIPS_PER_VARIABLE = 200;

/** Flips variables, and raises the penalties of the clauses that stay false. It finds models, and proves nothing. */
export class LocalSearch implements Search {
  work = 0;
  private readonly random = uniformRandom(1);
  /** By variable: when it was last flipped. */
  private readonly ages: Float64Array;
  private flips = 0;
  private softSteps = 0;
  /** By clause: what its penalty rises by. */
  private steps: Float64Array = new Float64Array(0);
  /** The least cost that this walk has had with all hard clauses true. */
  private leastCost = 0;

  constructor(private readonly bounds: Bounds) {
    this.ages = new Float64Array(bounds.relaxation.formula.variables + 1);
  }

  *run(): Task<void> {
    const { bounds } = this;
    const { formula } = bounds.relaxation;
    for (let walks = 0; ; walks++) {
      this.softSteps = SOFT_STEPS[walks % SOFT_STEPS.length];
      const walker = new Walker(formula, bounds.model?.slice() ?? new Uint8Array(formula.variables + 1));
      this.setPenalties(walker);
      this.leastCost = bounds.model === undefined ? Number.POSITIVE_INFINITY : walker.cost;
      this.work += formula.literals.length >> 1;
      const end = this.flips + FLIPS_PER_VARIABLE * formula.variables;
      do {
        const model = this.walk(walker, end);
        if (model !== undefined) bounds.offer(model);
        this.work += 1 + Math.floor(walker.visits / VISITS_PER_WORK);
        yield;
      } while (this.flips < end);
    }
  }

  private setPenalties(walker: Walker): void {
    const { weights, penalties } = walker;
    const mean = weights.reduce((sum, weight) => sum + weight, 0) / this.bounds.relaxation.formula.softs.length;
    this.steps = weights.map((weight) => (weight === 0 ? STEP : Math.ceil((STEP * weight) / mean)));
    for (let clause = 0; clause < penalties.length; clause++) walker.penalise(clause, this.steps[clause]);
  }

  /** Goes on for a while. Returns the best model that it has met, if that is a new best. */
  private walk(walker: Walker, end: number): Model | undefined {
    let best: Model | undefined;
    for (walker.visits = 0; walker.visits < VISITS_PER_YIELD && this.flips < end; walker.visits += SAMPLES) {
      this.flips++;
      if (walker.gainful.size === 0 && walker.falseHard.size === 0 && walker.cost < this.leastCost) {
        this.leastCost = walker.cost;
        best = walker.values.slice();
      }
      const variable = walker.gainful.size > 0 ? this.bestOfSample(walker) : this.escape(walker);
      if (variable === 0) continue;
      walker.flip(variable);
      this.ages[variable] = this.flips;
    }
    return best;
  }

  private bestOfSample({ gainful, gains }: Walker): number {
    let best = 0;
    for (let i = 0; i < Math.min(SAMPLES, gainful.size); i++) {
      best = this.better(gains, best, gainful.members[gainful.size > SAMPLES ? this.below(gainful.size) : i]);
    }
    return best;
  }

  /** At a local minimum: raises penalties, and returns the best variable of some false clause, or 0 if there is none. */
  private escape(walker: Walker): number {
    const { falseHard, falseSoft, penalties, starts } = walker;
    for (let i = 0; i < falseHard.size; i++) walker.penalise(falseHard.members[i], STEP);
    for (let i = 0; i < falseSoft.size && falseHard.size === 0; i++) {
      const clause = falseSoft.members[i];
      if (penalties[clause] < this.softSteps * this.steps[clause]) walker.penalise(clause, this.steps[clause]);
    }
    walker.visits += falseSoft.size;
    const { members, size } = falseHard.size > 0 ? falseHard : falseSoft;
    if (size === 0) return 0;
    const clause = members[this.below(size)];
    let best = 0;
    for (let i = starts.data[clause]; i < starts.data[clause + 1]; i++) {
      best = this.better(walker.gains, best, variableOf(walker.literals.data[i]));
    }
    return best;
  }

  /** Of equal gains, the one that has rested longer. `first` may be 0, for none. */
  private better(gains: Float64Array, first: number, second: number): number {
    if (first === 0 || gains[second] > gains[first]) return second;
    return gains[second] === gains[first] && this.ages[second] < this.ages[first] ? second : first;
  }

  private below(bound: number): number {
    return Math.floor(this.random() * bound);
  }
}

import type { Task } from '../../../basics/task.js';
import { negate } from '../../../sat/literal.js';
import type { Tuning } from '../../../sat/tuning.js';
import type { Bounds } from '../bounds.js';
import { Engine, type Search } from '../engine.js';
import { CostLimit } from './cost-limit.js';

/** Between yields. They are few, since a step may hold a lookahead, and Ctrl-C waits for them. */
const STEPS = 10;

/** Finds ever better models until there is none. A subclass adds its way to show that sooner. */
export abstract class Descent implements Search {
  protected readonly engine: Engine;
  protected readonly limit: CostLimit;

  constructor(bounds: Bounds, tuning?: Partial<Tuning>) {
    this.engine = new Engine(bounds, tuning);
    this.limit = new CostLimit(this.engine);
    this.engine.solver.connect(this.limit);
  }

  get work(): number {
    return this.engine.work;
  }

  *run(): Task<void> {
    const { engine } = this;
    const { solver, bounds } = engine;
    yield* engine.load();
    if (!(yield* engine.findFirstModel())) return;
    for (let upper: bigint | undefined; ; yield) {
      if (bounds.upper !== undefined && bounds.upper !== upper) {
        upper = bounds.upper;
        this.limit.lowerTo(upper);
        this.onLowered?.(upper);
      }
      this.beforeSteps?.();
      const outcome = solver.search(STEPS);
      if (outcome === 'refuted') return;
      if (outcome === 'model' && !engine.offerModel()) this.forbidCost();
    }
  }

  /** Called at level 0, when the search for a model below `upper` starts. */
  protected onLowered?(upper: bigint): void;

  protected beforeSteps?(): void;

  /** For a model that only rounding has let through. */
  private forbidCost(): void {
    const { engine } = this;
    engine.learn(Array.from(this.limit.literals.filter((literal) => engine.solver.isTrue(literal)).map(negate)));
  }
}

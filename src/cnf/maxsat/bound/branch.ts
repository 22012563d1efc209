import type { Bounds } from '../bounds.js';
import { Descent } from './descent.js';
import { Lookahead } from './lookahead.js';

/** A lookahead visits each clause many times, so fewer are kept. Its conflicts are long, and a long memory suits them. */
const TUNING = { activityDecay: 0.995, reduceGrowth: 5 };

/** Branch and bound by local cores. */
export class BranchSearch extends Descent {
  constructor(bounds: Bounds) {
    super(bounds, TUNING);
    this.engine.solver.connect(new Lookahead(this.engine, this.limit));
  }
}

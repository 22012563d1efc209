import { checkedCost, type Model } from '../model.js';
import type { OptimumProof } from './proof/optimum-proof.js';
import type { Relaxation } from './relaxation.js';

/** What all searches on a formula share. Each looks only for models below `upper`, and may learn what holds for those. */
export class Bounds {
  /** No model that is better than the best one costs less. */
  lower: bigint;
  /** The cost of the best model. */
  upper: bigint | undefined;
  /** Of the relaxation's `formula`. */
  model: Model | undefined;

  constructor(
    readonly relaxation: Relaxation,
    readonly proof: OptimumProof | undefined,
    private readonly onImproved?: (cost: bigint) => void,
  ) {
    this.lower = relaxation.constant;
  }

  meet(): boolean {
    return this.upper !== undefined && this.lower >= this.upper;
  }

  /** Keeps the model if it is the best so far, and returns whether it is. */
  offer(model: Model): boolean {
    const cost = checkedCost(this.relaxation.formula, model);
    if (this.upper !== undefined && cost >= this.upper) return false;
    this.upper = cost;
    this.model = model;
    this.onImproved?.(cost);
    this.proof?.improve(model);
    return true;
  }
}

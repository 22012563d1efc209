import type { Wcnf } from '../../formats/wcnf.js';
import type { Model } from '../solve.js';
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
    const cost = costOf(this.relaxation.formula, model);
    if (this.upper !== undefined && cost >= this.upper) return false;
    this.upper = cost;
    this.model = model;
    this.onImproved?.(cost);
    this.proof?.improve(model);
    return true;
  }
}

/** The weight of the false soft clauses. Throws if a hard one is false. */
export function costOf({ literals, softs }: Wcnf, model: Model): bigint {
  let cost = 0n;
  let satisfied = false;
  for (let at = 0, clause = 1, soft = 0; at < literals.length; at++) {
    const literal = literals[at];
    if (literal !== 0) {
      satisfied ||= literal > 0 ? model[literal] === 1 : model[-literal] === 0;
      continue;
    }
    if (!satisfied) {
      while (soft < softs.length && softs[soft].number < clause) soft++;
      if (softs[soft]?.number !== clause) {
        throw new Error(`internal error: the model found does not satisfy clause ${clause}; please report this`);
      }
      cost += softs[soft].weight;
    }
    satisfied = false;
    clause++;
  }
  return cost;
}

import type { Task } from '../../basics/task.js';
import type { Wcnf } from '../../formats/wcnf.js';
import type { Model } from '../solve.js';
import { Bounds, costOf } from './bounds.js';
import { OptimumProof } from './proof/optimum-proof.js';
import { Relaxation } from './relaxation.js';
import { type Algorithm, Schedule } from './schedule.js';

export interface OptimiserOptions {
  readonly algorithm?: Algorithm;
  /** Where to write a proof. */
  readonly proof?: string;
  readonly onImproved?: (cost: bigint) => void;
}

/** Solves one MaxSAT formula. */
export class Optimiser {
  private readonly bounds: Bounds;
  private readonly schedule: Schedule;
  /** A search has shown that there is no better model. */
  private isRefuted = false;

  constructor(formula: Wcnf, { algorithm = 'auto', proof, onImproved }: OptimiserOptions = {}) {
    const relaxation = new Relaxation(formula);
    const log = proof === undefined ? undefined : new OptimumProof(proof, relaxation);
    this.bounds = new Bounds(relaxation, log, onImproved);
    this.schedule = new Schedule(this.bounds, algorithm);
  }

  /** Whether the best model is optimal, or else there is none. */
  get isSettled(): boolean {
    return this.isRefuted || this.bounds.meet();
  }

  /** No model costs less. */
  get lowerBound(): bigint {
    const { lower, upper } = this.bounds;
    return upper !== undefined && this.isSettled ? upper : lower;
  }

  /** It may be stopped at any yield. */
  *solve(): Task<void> {
    this.bounds.proof?.start();
    while (!this.isSettled) {
      this.isRefuted = this.schedule.step();
      if (!this.isSettled) yield;
    }
  }

  /** Ends the proof with what has been shown. */
  conclude(): void {
    const { proof, upper } = this.bounds;
    if (this.isRefuted) proof?.concludeRefuted(upper);
    else proof?.concludeBounds(this.lowerBound, upper);
  }

  /** Closes the proof's file, concluded or not. */
  close(): void {
    this.bounds.proof?.writer.close();
  }

  /** The best model, checked against the formula as it was given. */
  best(): { model: Model; cost: bigint } | undefined {
    const { relaxation, model: found, upper } = this.bounds;
    if (found === undefined) return undefined;
    const model = relaxation.renumbering.restoredValues(found);
    const cost = costOf(relaxation.source, model);
    if (cost !== upper) throw new Error(`internal error: the model costs ${cost}, not ${upper}; please report this`);
    return { model, cost };
  }

  /** By search. */
  work(): Record<string, number> {
    return this.schedule.work();
  }
}

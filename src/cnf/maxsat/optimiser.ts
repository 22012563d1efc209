import type { Task } from '../../basics/task.js';
import type { ByteSink } from '../../formats/byte-buffer.js';
import type { Wcnf } from '../../formats/wcnf.js';
import { checkedCost, type Model } from '../model.js';
import { Bounds } from './bounds.js';
import { Relaxation } from './relaxation.js';
import { type Algorithm, Schedule } from './schedule.js';

export interface OptimiserOptions {
  readonly algorithm?: Algorithm;
  /** Where to write a proof. */
  readonly proof?: ByteSink;
  readonly onImproved?: (cost: bigint) => void;
}

/** Solves one MaxSAT formula. */
export class Optimiser {
  private constructor(
    private readonly bounds: Bounds,
    private readonly schedule: Schedule,
  ) {}

  static async open(
    formula: Wcnf,
    { algorithm = 'auto', proof, onImproved }: OptimiserOptions = {},
  ): Promise<Optimiser> {
    const relaxation = new Relaxation(formula);
    const log =
      proof === undefined ? undefined : new (await import('./proof/optimum-proof.js')).OptimumProof(proof, relaxation);
    const bounds = new Bounds(relaxation, log, onImproved);
    return new Optimiser(bounds, new Schedule(bounds, algorithm));
  }

  /** Whether the best model is optimal, or else there is none. */
  get isSettled(): boolean {
    return this.schedule.isRefuted || this.bounds.meet();
  }

  /** No model costs less. */
  get lowerBound(): bigint {
    const { lower, upper } = this.bounds;
    return upper !== undefined && this.isSettled ? upper : lower;
  }

  /** `run` gets the search a task at a time. It may stop it at any yield, by throwing. */
  async solve(run: (task: Task<void>) => Promise<void>): Promise<void> {
    this.bounds.proof?.start();
    while (!this.isSettled) await run(await this.schedule.nextTurns());
  }

  /** Ends the proof with what has been shown. */
  conclude(): void {
    const { proof, upper } = this.bounds;
    if (this.schedule.isRefuted) proof?.concludeRefuted(upper);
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
    const cost = checkedCost(relaxation.source, model);
    if (cost !== upper) throw new Error(`internal error: the model costs ${cost}, not ${upper}; please report this`);
    return { model, cost };
  }

  /** By search. */
  work(): Record<string, number> {
    return this.schedule.work();
  }
}

import { Pacer } from '../../sat/pacer.js';
import type { Propagator } from '../../sat/propagator.js';
import type { PartialGraph } from './partial-graph.js';

/** A test that is too costly for every step of the search. */
export interface GraphCheck {
  /** Adds a clause that is false or unit, and says so. It may overlook a fault of a partial graph, never of a full one. */
  prunes(): boolean;
  readonly statistics?: Readonly<Record<string, number>>;
}

/** Runs a check on every full graph, and on partial ones the more often the more it prunes there. */
export class PacedCheck implements Propagator {
  readonly statistics: Readonly<Record<string, number>> | undefined;
  private passedVersion = -1;
  private readonly pacer: Pacer;

  /** At most `longestGap` partial graphs go by unchecked. */
  constructor(
    private readonly graph: PartialGraph,
    private readonly check: GraphCheck,
    longestGap: number,
  ) {
    this.statistics = check.statistics;
    this.pacer = new Pacer(longestGap, true);
  }

  propagate(): void {
    const { version, complete } = this.graph;
    if (version === this.passedVersion) return;
    if (!complete && !this.pacer.isDue()) return;
    const pruned = this.check.prunes();
    if (!pruned) this.passedVersion = version;
    if (!complete) this.pacer.note(pruned);
  }
}

import { IntVector } from '../../../sat/int-vector.js';
import { FALSE, type Literal, negate } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Engine } from '../engine.js';
import { LookaheadLog } from '../proof/lookahead-log.js';
import type { CostLimit } from './cost-limit.js';
import { LocalCores } from './local-cores.js';

/** Each time so many lookaheads in a row have found no conflict, one more is skipped between two. */
const PATIENCE = 16;

/** A lookahead that has pruned, for as long as the assignment that it saw stands. */
interface Finding {
  readonly trailSize: number;
  /** Where its reason starts in `reasons`. */
  readonly start: number;
  /** The constraint of the proof that propagates what it has implied. */
  readonly id: number;
}

/**
 * The bound of branch and bound, with learning as in MaxCDCL (Li et al.). Where local cores fill the gap to the best
 * model, that is a conflict. Where they do not, a cost literal that would fill the rest is false.
 */
export class Lookahead implements Propagator {
  private readonly cores: LocalCores;
  private readonly log: LookaheadLog | undefined;
  private readonly findings: Finding[] = [];
  /** For each finding: the number of false literals that it rests on, and these. */
  private readonly reasons = new IntVector();
  private readonly blamed = new IntVector();
  private readonly isBlamed: Uint8Array;
  /** Constraints that the proof needs only until the next clause has been learnt. */
  private readonly spent: number[] = [];
  /** The size of the trail after the last lookahead, unless there has been a backtrack since. */
  private seen = -1;
  private failures = 0;
  private skipped = 0;

  /** `limit` must be connected to the solver before this. */
  constructor(
    private readonly engine: Engine,
    private readonly limit: CostLimit,
  ) {
    this.cores = new LocalCores(engine, limit);
    this.log = engine.log && new LookaheadLog(engine.log, engine.solver);
    this.isBlamed = new Uint8Array(limit.weights.length);
  }

  propagate(): void {
    const { solver, bounds } = this.engine;
    const { cores, reasons } = this;
    while (this.spent.length > 0) bounds.proof?.delete(this.spent.pop() as number);
    const { gap } = this.limit;
    if (gap === Number.POSITIVE_INFINITY || this.seen === solver.trail.size) return;
    if (++this.skipped * PATIENCE <= this.failures) return;
    this.skipped = 0;
    const rest = gap - cores.gather(gap);
    this.failures = rest === 0 ? 0 : this.failures + 1;
    if (rest === 0) {
      const start = this.record();
      if (reasons.data[start] === 0) solver.addClause([]);
      else solver.imply(reasons.data[start + 1], start);
      return;
    }
    if (!this.limit.hasShortReasons()) return;
    let start = -1;
    for (let i = 0; i < cores.open.size; i++) {
      if (cores.left[cores.open.data[i]] < rest) continue;
      if (start < 0) start = this.record();
      solver.imply(negate(cores.open.data[i]), start);
    }
    this.seen = solver.trail.size;
  }

  backtrack(trailSize: number): void {
    const { findings } = this;
    this.seen = -1;
    while (findings.length > 0 && findings[findings.length - 1].trailSize > trailSize) {
      const { start, id } = findings.pop() as Finding;
      this.reasons.size = start;
      if (id !== 0) this.spent.push(id);
    }
  }

  explain(literal: Literal, start: number, clause: IntVector): undefined {
    const { data } = this.reasons;
    clause.push(literal);
    for (let i = start + 1; i <= start + data[start]; i++) if (data[i] !== literal) clause.push(data[i]);
  }

  /** Keeps the reason for the cores at hand, and returns where it starts. */
  private record(): number {
    const { reasons, blamed, isBlamed, limit } = this;
    const { solver } = this.engine;
    const { clauses } = this.cores;
    blamed.clear();
    limit.blame(limit.paid.size, 0, blamed);
    for (let i = 0; i < clauses.size; i++)
      if (solver.trail.values[clauses.data[i]] === FALSE) blamed.push(clauses.data[i]);
    const start = reasons.size;
    reasons.push(0);
    for (let i = 0; i < blamed.size; i++) {
      if (isBlamed[blamed.data[i]] === 0) reasons.push(blamed.data[i]);
      isBlamed[blamed.data[i]] = 1;
    }
    for (let i = 0; i < blamed.size; i++) isBlamed[blamed.data[i]] = 0;
    reasons.data[start] = reasons.size - start - 1;
    this.findings.push({ trailSize: solver.trail.size, start, id: this.log?.prove(this.cores, limit.shift) ?? 0 });
    return start;
  }
}

import type { Term } from '../../../encode/totalizer.js';
import { WeightedTotalizer } from '../../../encode/weighted-totalizer.js';
import { type Literal, negate, UNASSIGNED } from '../../../sat/literal.js';
import type { Bounds } from '../bounds.js';
import { Descent } from './descent.js';

/** The clauses that any bound may take at once. */
const FREE_CLAUSES = 1000;
/** The work under one bound that earns it one more. Less would encode bounds that the next model makes useless. */
const WORK_PER_CLAUSE = 20;
/** The same, beside other searches. A counter slows the checking of all their steps. */
const WORK_PER_SHARED_CLAUSE = 100;
/** Bounds the memory. */
const MOST_CLAUSES = 4_000_000;

interface Counting {
  /** Undefined for fewer than two terms. */
  readonly counter: WeightedTotalizer | undefined;
  /** What the terms outside it cost. */
  readonly fixedCost: bigint;
}

/**
 * Linear search, as in QMaxSAT: a totalizer forbids the cost of the best model. While the clauses for that are more
 * than the search has earned, the propagator of the limit does so alone.
 */
export class LinearSearch extends Descent {
  private counting: Counting | undefined;
  /** The bound on the counter that is to be encoded, and at what work. */
  private plan: { counter: WeightedTotalizer; bound: bigint; work: number } | undefined;

  constructor(
    bounds: Bounds,
    private readonly isAlone: boolean,
  ) {
    super(bounds);
  }

  protected override onLowered(upper: bigint): void {
    const { counterClauses, work } = this.engine;
    this.counting ??= this.countOpenTerms();
    const { counter, fixedCost } = this.counting;
    const bound = upper - fixedCost;
    this.plan = undefined;
    if (counter === undefined || bound <= 0n || bound > counter.total) return;
    const { shared, own } = counter.clausesFor(bound);
    const clauses = own + (counterClauses === 0 ? shared : 0);
    if (counterClauses + clauses > MOST_CLAUSES) return;
    this.plan = {
      counter,
      bound,
      work: work + (this.isAlone ? WORK_PER_CLAUSE : WORK_PER_SHARED_CLAUSE) * (clauses - FREE_CLAUSES),
    };
  }

  protected override beforeSteps(): void {
    const { engine, plan } = this;
    if (plan === undefined || engine.work < plan.work) return;
    this.plan = undefined;
    engine.solver.backtrack(0);
    this.forbid(plan.counter.atLeast(plan.bound));
  }

  private forbid(output: Literal): void {
    const { log } = this.engine;
    const sum = log?.whole.sumWithImprovement([{ id: log.counters.definitionOf(output), factor: 1n }]) ?? 0;
    this.engine.learn([negate(output)]);
    log?.whole.delete(sum);
  }

  private countOpenTerms(): Counting {
    const { solver, bounds } = this.engine;
    const open: Term[] = [];
    let fixedCost = bounds.relaxation.constant;
    if (!solver.assume([])) return { counter: undefined, fixedCost };
    for (const term of bounds.relaxation.terms) {
      if (solver.trail.values[term.literal] === UNASSIGNED) open.push(term);
      else if (solver.isTrue(term.literal)) fixedCost += term.weight;
    }
    return { counter: open.length < 2 ? undefined : new WeightedTotalizer(this.engine, open), fixedCost };
  }
}

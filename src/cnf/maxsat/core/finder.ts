import type { Task } from '../../../basics/task.js';
import { type ClauseRef, NO_CLAUSE } from '../../../sat/arena.js';
import { Causes } from '../../../sat/causes.js';
import { type Literal, negate, UNASSIGNED } from '../../../sat/literal.js';
import type { Outcome } from '../../../sat/solver.js';
import { type Engine, STEPS_PER_YIELD } from '../engine.js';

/** Cost literals, one of which each better model makes true. If there are none, there is no such model. */
export interface Core {
  readonly literals: readonly Literal[];
  /** Its number in the proof. */
  readonly id: number;
}

/** Shrinking a core may take the work of finding it, and that again for each such amount of work that the search has done. */
const WORK_PER_EFFORT = 300_000;
const MOST_EFFORT = 30;
/** The decisions and conflicts of one try to drop a literal, for each conflict that the core took. */
const STEPS_PER_CONFLICT = 2;
const MOST_SHRINK_STEPS = 1000;

/** Finds cores, by assuming that cost literals are false. */
export class CoreFinder {
  private readonly causes: Causes;

  constructor(private readonly engine: Engine) {
    this.causes = new Causes(engine.solver);
  }

  /** A core among these literals. Undefined if the steps run out, or a model avoids them all: it stays on the trail. */
  *find(literals: readonly Literal[], steps = Number.POSITIVE_INFINITY): Task<Core | undefined> {
    const { solver } = this.engine;
    if (!solver.assume([])) return this.core([]);
    const fixed = literals.find((literal) => solver.isTrue(literal));
    if (fixed !== undefined) return this.core([fixed]);
    solver.assume(literals.map(negate));
    let outcome: Outcome = solver.search(Math.min(steps, STEPS_PER_YIELD));
    for (let left = steps - STEPS_PER_YIELD; outcome === 'paused' && left > 0; left -= STEPS_PER_YIELD) {
      yield;
      outcome = solver.search(Math.min(left, STEPS_PER_YIELD));
    }
    if (outcome === 'model') this.engine.offerModel();
    return outcome === 'refuted' ? this.coreBehind(solver.finalConflict) : undefined;
  }

  /**
   * The cores that one pass of unit propagation shows, at a fixpoint of level 0. Their time does not grow with the
   * number of literals, as that of `find` does. After each, those for which `remains` is false are left out.
   */
  *sweep(literals: readonly Literal[], remains: (literal: Literal) => boolean): Generator<Core> {
    const { probe, solver } = this.engine;
    const open = literals.filter((literal) => solver.trail.values[literal] === UNASSIGNED);
    probe.open();
    for (const literal of open) probe.suppose(negate(literal));
    for (let next = 0; next < open.length; ) {
      const conflict = remains(open[next]) ? probe.propagate(negate(open[next])) : NO_CLAUSE;
      if (conflict === NO_CLAUSE) next++;
      else {
        const core = this.coreBehind(conflict);
        probe.retract();
        yield core;
        for (const literal of core.literals) if (!remains(literal)) probe.release(literal);
      }
    }
    probe.retract();
    for (const literal of open) probe.release(literal);
    probe.close();
  }

  /** As `find`. It then tries to do without each literal, the lightest first, since the least weight is the gain. */
  *findSmall(literals: readonly Literal[], weightOf: (literal: Literal) => bigint): Task<Core | undefined> {
    const { engine } = this;
    const { statistics } = engine.solver;
    const [work, conflicts] = [engine.work, statistics.conflicts];
    let core = yield* this.find(literals);
    if (core === undefined) return undefined;
    const steps = Math.min(STEPS_PER_CONFLICT * (statistics.conflicts - conflicts), MOST_SHRINK_STEPS);
    // The solver counts its work as it backtracks.
    engine.solver.backtrack(0);
    const lastWork = engine.work + Math.min(1 + work / WORK_PER_EFFORT, MOST_EFFORT) * (engine.work - work);
    for (const literal of core.literals.toSorted((a, b) => Number(weightOf(a) - weightOf(b)))) {
      if (core.literals.length <= 2 || engine.work >= lastWork) break;
      const others: Literal[] = core.literals.filter((other) => other !== literal);
      if (others.length === core.literals.length) continue;
      const smaller: Core | undefined = yield* this.find(others, steps);
      if (smaller !== undefined) engine.bounds.proof?.delete(core.id);
      core = smaller ?? core;
      yield;
    }
    return core;
  }

  private coreBehind(conflict: ClauseRef): Core {
    this.causes.trace(conflict);
    return this.core(Array.from(this.causes.assumed.view()));
  }

  private core(literals: readonly Literal[]): Core {
    return { literals, id: this.engine.log?.clause(literals) ?? 0 };
  }
}

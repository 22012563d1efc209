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

/** The decisions and conflicts for one try to drop a literal from a core. More give smaller cores, later. */
const SHRINK_STEPS = 100;
/** A core is left as it is after so many tries in a row have failed. */
const MOST_FAILURES = 10;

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
    let outcome: Outcome = solver.search(STEPS_PER_YIELD);
    for (let left = steps - STEPS_PER_YIELD; outcome === 'paused' && left > 0; left -= STEPS_PER_YIELD) {
      yield;
      outcome = solver.search(STEPS_PER_YIELD);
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

  /** Tries to do without each literal, the lightest first, since the least weight is what a core gains. */
  *shrink(found: Core, weightOf: (literal: Literal) => bigint): Task<Core> {
    let core = found;
    let failures = 0;
    for (const literal of core.literals.toSorted((a, b) => Number(weightOf(a) - weightOf(b)))) {
      if (core.literals.length <= 2 || failures === MOST_FAILURES) break;
      const others = core.literals.filter((other) => other !== literal);
      if (others.length === core.literals.length) continue;
      const smaller = yield* this.find(others, SHRINK_STEPS);
      failures = smaller === undefined ? failures + 1 : 0;
      if (smaller !== undefined) this.engine.bounds.proof?.delete(core.id);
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

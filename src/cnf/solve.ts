import type { Task } from '../basics/task.js';
import type { Cnf } from '../formats/cnf.js';
import { InputError } from '../formats/input-error.js';
import { type Literal, positive, variableOf } from '../sat/literal.js';
import { type Outcome, Solver } from '../sat/solver.js';
import type { Tuning } from '../sat/tuning.js';
import { load } from './load.js';
import { checkedCost, type Model, modelOf } from './model.js';
import { Simplification } from './simplify/simplification.js';
import { type Analysis, type BreakOptions, breakSymmetries } from './symmetry/break.js';
import { leastInvertedFirst, SymmetryPropagator } from './symmetry/propagation.js';

export interface SolveOptions extends BreakOptions {
  /** The formula's symmetries, and how to use them. */
  readonly symmetry?: { readonly mode: 'static' | 'propagate'; readonly analysis: Analysis };
  /** The formula is simplified after this many conflicts. */
  readonly plainConflicts?: number;
}

/** A formula that takes fewer conflicts is not worth simplifying. */
const PLAIN_CONFLICTS = 1000;
/** Shrinking would help a little on circuits, and triple the time on pigeonhole formulas. */
const TUNING: Partial<Tuning> = { activityDecay: 0.98, targetPhases: true };
/** Few enough that even a huge formula answers Ctrl-C promptly. */
const STEPS_PER_YIELD = 100;
/** The activity with which the order of the breaking clauses starts. One conflict outweighs it. */
const STATIC_HEAD_START = 1e-3;
/** Symmetries stay active longest under decisions in order, so this outweighs the first few thousand conflicts. */
const PROPAGATION_HEAD_START = 1e60;

/** Decides one formula. */
export class FormulaSolver {
  private solver: Solver | undefined;
  /** Of the solver that ran before the formula was simplified. */
  private earlierCounters: Record<string, number> = {};

  constructor(
    private readonly cnf: Cnf,
    private readonly options: SolveOptions = {},
  ) {}

  /** A model of the formula, checked against it, or undefined if there is none. */
  *solve(): Task<Model | undefined> {
    const { symmetry, proof, plainConflicts = PLAIN_CONFLICTS } = this.options;
    if (symmetry?.mode === 'propagate' && proof !== undefined)
      throw new InputError('symmetry propagation gives no proof');
    const cnf = symmetry?.mode === 'static' ? yield* breakSymmetries(symmetry.analysis, this.options) : this.cnf;
    let solver = yield* this.prepare(cnf);
    // Simplifying would spoil the symmetries that are to be propagated.
    let outcome = yield* search(solver, symmetry?.mode === 'propagate' ? Number.POSITIVE_INFINITY : plainConflicts);
    let simplification: Simplification | undefined;
    if (outcome === 'paused') {
      simplification = new Simplification(cnf, proof);
      solver.backtrack(0);
      const simpler = yield* simplification.run(solver.trail.literals.subarray(0, solver.trail.size));
      this.earlierCounters = { ...solver.counters(), eliminated: simplification.eliminated };
      solver = yield* this.prepare(simpler);
      outcome = yield* search(solver, Number.POSITIVE_INFINITY);
    }
    if (outcome === 'refuted') return undefined;
    const values = modelOf(solver, cnf.variables);
    simplification?.extend(values);
    const model = values.subarray(0, this.cnf.variables + 1);
    checkedCost(this.cnf, model);
    return model;
  }

  /** The counters so far. */
  counters(): Record<string, number> {
    const counters = { ...this.earlierCounters };
    for (const [name, count] of Object.entries(this.solver?.counters() ?? {})) {
      counters[name] = (counters[name] ?? 0) + count;
    }
    return counters;
  }

  private *prepare(cnf: Cnf): Task<Solver> {
    const { symmetry, proof } = this.options;
    const solver = new Solver(cnf.variables, { proof, tuning: TUNING });
    this.solver = solver;
    yield* load(solver, cnf);
    if (symmetry === undefined || symmetry.analysis.group.generators.length === 0) return solver;
    const { interchanges, others, order } = symmetry.analysis.plan;
    if (symmetry.mode === 'static') {
      decideFirst(solver, order.literals, STATIC_HEAD_START);
    } else {
      const symmetries = [...interchanges.flatMap(({ swaps }) => swaps), ...others];
      const fixed = Array.from({ length: cnf.variables }, (_, i) => i + 1).filter((variable) => !order.has(variable));
      solver.connect(new SymmetryPropagator(solver, symmetries));
      decideFirst(
        solver,
        leastInvertedFirst([...order.literals, ...fixed.map(positive)], symmetries),
        PROPAGATION_HEAD_START,
      );
    }
    return solver;
  }
}

function* search(solver: Solver, conflicts: number): Task<Outcome> {
  for (; solver.statistics.conflicts < conflicts; yield) {
    const outcome = solver.search(STEPS_PER_YIELD);
    if (outcome !== 'paused') return outcome;
  }
  return 'paused';
}

/** Until conflicts teach it better, the solver decides these variables, in this order. */
function decideFirst(solver: Solver, literals: readonly Literal[], headStart: number): void {
  literals.forEach((literal, i) => {
    solver.activity.bump(variableOf(literal), headStart * (1 - i / literals.length));
  });
}

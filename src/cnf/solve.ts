import type { Task } from '../basics/task.js';
import type { Cnf } from '../formats/cnf.js';
import { InputError } from '../formats/input-error.js';
import { type Literal, positive, variableOf } from '../sat/literal.js';
import { Solver } from '../sat/solver.js';
import { load } from './load.js';
import { type Analysis, type BreakOptions, breakSymmetries } from './symmetry/break.js';
import { leastInvertedFirst, SymmetryPropagator } from './symmetry/propagation.js';

export interface SolveOptions extends BreakOptions {
  /** The formula's symmetries, and how to use them. */
  readonly symmetry?: { readonly mode: 'static' | 'propagate'; readonly analysis: Analysis };
}

/** By variable, from 1: 1 for true and 0 for false. */
export type Model = Uint8Array;

/** Few enough that even a huge formula answers Ctrl-C promptly. */
const STEPS_PER_YIELD = 100;
/** The activity with which the order of the breaking clauses starts. One conflict outweighs it. */
const STATIC_HEAD_START = 1e-3;
/** Symmetries stay active longest under decisions in order, so this outweighs the first few thousand conflicts. */
const PROPAGATION_HEAD_START = 1e60;

/** Decides one formula. */
export class FormulaSolver {
  private solver: Solver | undefined;

  constructor(
    private readonly cnf: Cnf,
    private readonly options: SolveOptions = {},
  ) {}

  /** A model of the formula, checked against it, or undefined if there is none. */
  *solve(): Task<Model | undefined> {
    const solver = yield* this.prepare();
    this.solver = solver;
    let outcome = solver.search(STEPS_PER_YIELD);
    for (; outcome === 'paused'; outcome = solver.search(STEPS_PER_YIELD)) yield;
    if (outcome === 'refuted') return undefined;
    const model = new Uint8Array(this.cnf.variables + 1).map((_, variable) =>
      Number(solver.isTrue(positive(variable))),
    );
    checkModel(this.cnf, model);
    return model;
  }

  /** The counters so far. */
  counters(): Record<string, number> {
    return this.solver?.counters() ?? {};
  }

  private *prepare(): Task<Solver> {
    const { symmetry, proof } = this.options;
    if (symmetry?.mode === 'propagate' && proof !== undefined)
      throw new InputError('symmetry propagation gives no proof');
    const cnf = symmetry?.mode === 'static' ? yield* breakSymmetries(symmetry.analysis, this.options) : this.cnf;
    const solver = new Solver(cnf.variables, { proof });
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

/** Until conflicts teach it better, the solver decides these variables, in this order. */
function decideFirst(solver: Solver, literals: readonly Literal[], headStart: number): void {
  literals.forEach((literal, i) => {
    solver.activity.bump(variableOf(literal), headStart * (1 - i / literals.length));
  });
}

/** Throws unless every clause has a true literal. */
export function checkModel({ literals }: Cnf, model: Model): void {
  let satisfied = false;
  for (let i = 0, clause = 1; i < literals.length; i++) {
    const literal = literals[i];
    if (literal !== 0) {
      satisfied ||= model[Math.abs(literal)] === (literal > 0 ? 1 : 0);
    } else if (satisfied) {
      satisfied = false;
      clause++;
    } else {
      throw new Error(`internal error: the model found does not satisfy clause ${clause}; please report this`);
    }
  }
}

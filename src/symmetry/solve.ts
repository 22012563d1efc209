import type { Cnf } from '../formats/cnf.js';
import { IntVector } from '../sat/int-vector.js';
import { fromDimacs, positive } from '../sat/literal.js';
import type { ProofSink } from '../sat/proof.js';
import { Solver } from '../sat/solver.js';
import type { Task } from './task.js';

export interface SolveOptions {
  readonly proof?: ProofSink;
}

/** By variable, from 1: 1 for true and 0 for false. */
export type Model = Uint8Array;

/** Few enough that even a huge formula answers Ctrl-C promptly. */
const STEPS_PER_YIELD = 100;
const LITERALS_PER_YIELD = 1 << 16;

/** Decides one formula. */
export class FormulaSolver {
  private solver: Solver | undefined;

  constructor(
    private readonly cnf: Cnf,
    private readonly options: SolveOptions = {},
  ) {}

  /** A model of the formula, checked against it, or undefined if there is none. */
  *solve(): Task<Model | undefined> {
    const solver = new Solver(this.cnf.variables, { proof: this.options.proof });
    this.solver = solver;
    yield* load(solver, this.cnf);
    let outcome = solver.search(STEPS_PER_YIELD);
    for (; outcome === 'paused'; outcome = solver.search(STEPS_PER_YIELD)) yield;
    if (outcome === 'refuted') return undefined;
    const model = new Uint8Array(solver.variables + 1).map((_, variable) => Number(solver.isTrue(positive(variable))));
    checkModel(this.cnf, model);
    return model;
  }

  /** The counters so far. */
  counters(): Record<string, number> {
    return this.solver?.counters() ?? {};
  }
}

function* load(solver: Solver, { literals }: Cnf): Task<void> {
  const clause = new IntVector();
  for (let i = 0; i < literals.length; i++) {
    if (literals[i] !== 0) {
      clause.push(fromDimacs(literals[i]));
    } else {
      solver.addClause(clause.view());
      clause.clear();
    }
    if (i % LITERALS_PER_YIELD === 0) yield;
  }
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

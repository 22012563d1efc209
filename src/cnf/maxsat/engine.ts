import type { Task } from '../../basics/task.js';
import type { CounterSink, Sum } from '../../encode/totalizer.js';
import { IntVector } from '../../sat/int-vector.js';
import { type Literal, NO_LITERAL, negate, positive, variableOf } from '../../sat/literal.js';
import { Probe } from '../../sat/probe.js';
import { Solver } from '../../sat/solver.js';
import type { Tuning } from '../../sat/tuning.js';
import { load } from '../load.js';
import { modelOf } from '../model.js';
import type { Bounds } from './bounds.js';
import type { SearchLog } from './proof/search-log.js';

/** One way to close the gap between the bounds. */
export interface Search {
  /** It ends only once it has shown that there is no better model. Its caller stops it when the bounds meet. */
  run(): Task<void>;
  /** In propagated literals, or what takes about as long. */
  readonly work: number;
}

/** Few enough that even a huge formula answers Ctrl-C promptly. */
export const STEPS_PER_YIELD = 100;
/** How long the search for a first model tries to pay nothing. Then any model will do. */
const THRIFTY_CONFLICTS = 1000;
/** So many take about as long as the propagation of one literal. */
const SCANS_PER_WORK = 4;

/** A solver on the relaxation, with the counters that one search adds to it, and that search's part of the proof. */
export class Engine implements CounterSink {
  readonly solver: Solver;
  readonly probe: Probe;
  readonly log: SearchLog | undefined;
  counterClauses = 0;
  /** Steps of plain loops, such as over the cost literals. */
  scans = 0;
  private readonly clause = new IntVector();

  constructor(
    readonly bounds: Bounds,
    tuning?: Partial<Tuning>,
  ) {
    this.log = bounds.proof?.newLog();
    this.solver = new Solver(bounds.relaxation.cnf.variables, { proof: this.log, tuning });
    this.probe = new Probe(this.solver);
  }

  get work(): number {
    return (
      this.solver.statistics.propagations +
      this.probe.work +
      this.counterClauses +
      Math.floor(this.scans / SCANS_PER_WORK)
    );
  }

  *load(): Task<void> {
    this.avoidCosts();
    yield* load(this.solver, this.bounds.relaxation.cnf);
  }

  /** Sees to it that a run which is cut short has a model to show. Returns false if the solver finds that there is none. */
  *findFirstModel(): Task<boolean> {
    const { solver, bounds } = this;
    let isThrifty = true;
    for (; bounds.upper === undefined; yield) {
      const outcome = solver.search(STEPS_PER_YIELD);
      if (outcome === 'refuted') return false;
      if (outcome === 'model') this.offerModel();
      else if (isThrifty && solver.statistics.conflicts > THRIFTY_CONFLICTS) {
        isThrifty = false;
        this.acceptCosts();
      }
    }
    if (!isThrifty) this.avoidCosts();
    return true;
  }

  /** For the model on the trail. Returns whether it is the best so far. */
  offerModel(): boolean {
    return this.bounds.offer(modelOf(this.solver, this.bounds.relaxation.formula.variables));
  }

  /** Adds a clause that follows by unit propagation. Returns its number in the proof, or 0. */
  learn(literals: readonly Literal[]): number {
    this.solver.addClause(literals);
    return this.log?.clause(literals) ?? 0;
  }

  define(sum: Sum, bound: bigint): Literal {
    const output = positive(this.solver.addVariable());
    this.log?.counters.define(output, sum, bound);
    return output;
  }

  addStep(output: Literal, left: Sum, leftOutput: Literal, right: Sum, rightOutput: Literal): void {
    const { clause } = this;
    clause.clear();
    clause.push(output);
    if (leftOutput !== NO_LITERAL) clause.push(negate(leftOutput));
    if (rightOutput !== NO_LITERAL) clause.push(negate(rightOutput));
    this.solver.addClause(clause.view());
    this.counterClauses++;
    this.log?.counters.step(output, left, leftOutput, right, rightOutput);
  }

  private avoidCosts(): void {
    const { solver } = this;
    solver.backtrack(0);
    for (const { literal } of this.bounds.relaxation.terms) solver.phases[variableOf(literal)] = negate(literal) & 1;
  }

  /** From now on the solver first makes soft units false, and leaves the variables of other soft clauses to propagation. */
  private acceptCosts(): void {
    const { solver } = this;
    const { formula, terms } = this.bounds.relaxation;
    solver.backtrack(0);
    for (let variable = 1; variable <= formula.variables; variable++) solver.activity.bump(variable, THRIFTY_CONFLICTS);
    for (const { literal } of terms) {
      if (variableOf(literal) > formula.variables) continue;
      solver.phases[variableOf(literal)] = literal & 1;
      solver.activity.bump(variableOf(literal), THRIFTY_CONFLICTS);
    }
  }
}

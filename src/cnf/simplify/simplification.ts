import type { Task } from '../../basics/task.js';
import type { Cnf } from '../../formats/cnf.js';
import { IntVector } from '../../sat/int-vector.js';
import { type Literal, negative, positive } from '../../sat/literal.js';
import type { ProofSink } from '../../sat/proof.js';
import { load } from '../load.js';
import { Elimination } from './elimination.js';
import { Formula } from './formula.js';
import { Subsumption } from './subsumption.js';

/** It may look at each literal of the formula this often, and at a few million besides. */
const LOOKS_PER_LITERAL = 50;
const LEAST_LOOKS = 10_000_000;
const LOOKS_PER_YIELD = 1 << 16;

/** Subsumption and the elimination of variables, in turn. What is left has a model if and only if the formula has. */
export class Simplification {
  private readonly formula: Formula;
  private readonly subsumption: Subsumption;
  private readonly elimination: Elimination;
  private budgetAtYield = 0;

  constructor(
    private readonly cnf: Cnf,
    proof: ProofSink | undefined,
  ) {
    this.formula = new Formula(cnf.variables, proof);
    this.subsumption = new Subsumption(this.formula);
    this.elimination = new Elimination(this.formula);
  }

  get eliminated(): number {
    return this.elimination.eliminated;
  }

  /** The proof must have each of the `units` by unit propagation. Returns what is left. */
  *run(units: Iterable<Literal>): Task<Cnf> {
    const { formula, cnf } = this;
    const unit = new IntVector();
    for (const literal of units) {
      unit.clear();
      unit.push(literal);
      formula.derive(unit);
    }
    yield* load(formula, cnf);
    formula.budget = LEAST_LOOKS + LOOKS_PER_LITERAL * cnf.literals.length;
    this.budgetAtYield = formula.budget;
    while (this.goesOn() && formula.touched.includes(1, 1)) yield* this.round();
    return formula.toCnf();
  }

  /** Turns a model of what is left into one of the formula. */
  extend(model: Uint8Array): void {
    this.elimination.extend(model);
  }

  private *round(): Task<void> {
    const { formula, subsumption } = this;
    const candidates = this.takeCandidates();
    for (let next = 0; next < candidates.length && this.goesOn(); ) {
      if (!subsumption.step()) this.elimination.tryOn(candidates[next++]);
      formula.budget--;
      if (this.budgetAtYield - formula.budget < LOOKS_PER_YIELD) continue;
      this.budgetAtYield = formula.budget;
      yield;
    }
  }

  /** The variables that have lost a clause, those with the fewest pairs of clauses first. */
  private takeCandidates(): number[] {
    const { counts, touched, variables } = this.formula;
    const candidates: number[] = [];
    for (let variable = 1; variable <= variables; variable++) if (touched[variable] === 1) candidates.push(variable);
    touched.fill(0);
    this.formula.budget -= variables;
    const pairs = (variable: number): number => counts[positive(variable)] * counts[negative(variable)];
    return candidates.sort((first, second) => pairs(first) - pairs(second));
  }

  private goesOn(): boolean {
    return this.formula.budget > 0 && !this.formula.refuted;
  }
}

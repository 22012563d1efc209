// The rules on solutions and the objective.
import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import { type Integer, least, plus } from '../constraints/integer.js';
import type { Objective } from '../constraints/objective.js';
import { LITERALS, type Ref, SIZE, type Store } from '../database/store.js';
import type { Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { readSubproof, requireGoals } from './subproof.js';

/** What the proof has logged. Without an objective, each solution has the value 0. */
export class Solutions {
  /** Solutions of this value or more may have been excluded. */
  best: Integer | undefined;
  /** The formula itself has a solution of at most this value. */
  bestOfFormula: Integer | undefined;

  constructor(private readonly context: Context) {}

  /** Returns the number of the constraint that it adds, or 0. */
  read(rule: 'sol' | 'soli' | 'solx'): number {
    const { context } = this;
    const { input, objective } = context;
    const solution = this.completed(input.literals());
    const value = objective ? objectiveValue(objective, solution) : 0;
    if (rule !== 'solx' && input.skip(':') && context.requireObjective() && input.integer() !== value) {
      reject(`the solution's value is ${value}`);
    }
    if (context.areDeletionsChecked) this.bestOfFormula = least(this.bestOfFormula ?? value, value);
    if (rule === 'soli') return this.demandBetterThan(value);
    this.best = least(this.best ?? value, value);
    if (rule === 'sol') return 0;
    const another = context.constraint.reset(1);
    for (const literal of solution) another.append(literal ^ 1, 1);
    return context.derive(another, true);
  }

  demandBetterThan(value: Integer): number {
    this.best = least(this.best ?? value, value);
    return this.context.derive(this.context.requireObjective().below(value), true);
  }

  /** The literals, and those that they force. */
  private completed(literals: readonly number[]): Set<number> {
    const { database } = this.context;
    const { propagation, store } = database;
    const isConsistent = database.settle();
    const { size } = propagation.assignment;
    if (!isConsistent || !propagation.assume(literals, literals.length, 0))
      reject('the solution propagates to a conflict');
    const solution = new Set(propagation.assignment.trail.subarray(0, propagation.assignment.size));
    propagation.backtrack(size);
    const open = database.search((ref) => !satisfies(solution, store, ref));
    return open ? reject(`the solution does not satisfy constraint ${store.idOf(open)}`) : solution;
  }
}

export function satisfies(solution: ReadonlySet<number>, store: Store, ref: Ref): boolean {
  const { data } = store.words;
  let sum: Integer = 0;
  for (let i = 0; i < data[ref + SIZE]; i++) {
    if (solution.has(data[ref + LITERALS + i])) sum = plus(sum, store.coefficientOf(ref, i));
  }
  return sum >= store.degreeOf(ref);
}

export function objectiveValue(objective: Objective, solution: ReadonlySet<number>): Integer {
  return objective.valueAt(solution) ?? reject('the solution leaves a variable of the objective open');
}

/** `obju`, up to its semicolon: the new objective equals the old one on each solution of the core. */
export function* readObjectiveUpdate(context: Context): Reading {
  const { input, database } = context;
  const objective = context.requireObjective();
  const isDifference = input.skipWord('diff');
  if (!isDifference) input.requireWord('new');
  const terms = input.objective(new Inequality());
  input.vocabulary.refuseAuxiliary(terms, 'an objective');
  const difference = isDifference ? terms : objective.differenceTo(terms);
  const duties = { goals: [{ claim: difference }, { claim: new Inequality().copy(difference).reverse() }] };
  database.usesCoreOnly = true;
  database.open();
  if (input.skipSubproofStart()) yield* readSubproof(context, duties, 'obju');
  else requireGoals(context, duties, 'obju');
  database.close();
  database.usesCoreOnly = false;
  objective.add(difference);
}

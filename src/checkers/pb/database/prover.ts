import type { IntList } from '../../../verify/drat/int-list.js';
import { Inequality, ONE, ZERO } from '../constraints/inequality.js';
import { Substitution } from '../constraints/substitution.js';
import { Assignment } from './assignment.js';
import type { Database } from './database.js';
import { NO_REF, type Ref } from './store.js';

/** Tests of whether the usable constraints imply another. Each may fail though they do. */
export class Prover {
  private readonly hinted: Assignment;
  private readonly scratch = new Inequality();
  private readonly forced = new Substitution();

  constructor(private readonly database: Database) {
    this.hinted = new Assignment(database.store);
  }

  /** Reverse unit propagation: the goal's negation propagates to a conflict. */
  byPropagation(goal: Inequality): boolean {
    const { database } = this;
    if (goal.isTrivial() || !database.settle()) return true;
    if (goal.isDisjunction()) {
      const { propagation } = database;
      const { size } = propagation.assignment;
      const isConsistent = propagation.assume(goal.literals, goal.size, 1);
      propagation.backtrack(size);
      return !isConsistent;
    }
    return this.refutes([this.scratch.copy(goal).negate()]);
  }

  /** With these premises, propagation reaches a conflict. */
  refutes(premises: readonly Inequality[]): boolean {
    const { database } = this;
    database.open();
    for (const premise of premises) database.suppose(premise);
    const isConsistent = database.settle();
    database.close();
    return !isConsistent;
  }

  /** Reverse unit propagation on the constraints with these numbers alone. They are taken in turn, until none forces more. */
  byHints(goal: Inequality, hints: IntList): boolean {
    const { database, hinted } = this;
    hinted.reserve(database.variables.count);
    database.open();
    const negation = database.suppose(this.scratch.copy(goal).negate());
    let isConsistent = true;
    for (let before = -1; isConsistent && hinted.size > before; ) {
      before = hinted.size;
      isConsistent = hinted.enforce(negation);
      for (let i = 0; isConsistent && i < hints.size; i++) {
        isConsistent = hinted.enforce(hints.data[i] === 0 ? negation : database.premise(hints.data[i]));
      }
    }
    hinted.shrink(0);
    database.close();
    return !isConsistent;
  }

  implies(ref: Ref, goal: Inequality): boolean {
    return this.database.store.load(ref, this.scratch).implies(goal);
  }

  isContradiction(ref: Ref): boolean {
    return this.database.store.load(ref, this.scratch).isContradiction();
  }

  hasContradiction(): boolean {
    const { database } = this;
    const latest = database.nextId > 1 ? database.find(database.nextId - 1) : NO_REF;
    if (latest !== NO_REF && database.isUsable(latest) && this.isContradiction(latest)) return true;
    return database.search((ref) => this.isContradiction(ref)) !== NO_REF;
  }

  /** For a goal that the proof leaves to the checker. The two usable constraints, or `NO_REF`, are the likeliest to imply it. */
  byAnyMeans(goal: Inequality, premise: Ref, source: Ref): boolean {
    return (
      goal.isTrivial() ||
      this.database.equalTo(goal) !== NO_REF ||
      (premise !== NO_REF && this.implies(premise, goal)) ||
      (source !== NO_REF && this.implies(source, goal)) ||
      this.byPropagation(goal) ||
      this.byOneConstraint(goal)
    );
  }

  /** After `settle`: some constraint implies the goal, once the forced values are put into both. */
  private byOneConstraint(goal: Inequality): boolean {
    const { database, scratch } = this;
    const { trail, size } = database.propagation.assignment;
    const forced = this.forced.clear();
    for (const literal of trail.subarray(0, size)) forced.set(literal >> 1, literal & 1 ? ZERO : ONE);
    const rest = forced.apply(goal, new Inequality());
    return database.search((ref) => database.store.loadImage(ref, forced, scratch).implies(rest)) !== NO_REF;
  }
}

// The goals of a step, which its subproof may prove one by one. The checker tries the rest by itself.
import { reject } from '../../../verify/rejection.js';
import type { Inequality } from '../constraints/inequality.js';
import type { Substitution } from '../constraints/substitution.js';
import { NO_REF, type Ref } from '../database/store.js';
import type { Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { readContradictionHint, readImplications } from './implication.js';
import { assumeSpecification, type Scope } from './order.js';

/** A constraint to derive, or premises to refute. */
export type Goal = ({ readonly claim: Inequality } | { readonly premises: readonly Inequality[] }) & {
  /** The only scope that it may stand in. It may also stand in none. */
  readonly scope?: Scope;
  /** It holds by reflexivity. */
  readonly isOptional?: boolean;
};

export interface Duties {
  /** `#1`, `#2` and so on. */
  readonly goals: readonly Goal[];
  /** The images of the core are goals too, and those of derived constraints unless `isCoreEnough`. */
  readonly witness?: Substitution;
  readonly isCoreEnough?: boolean;
  /** The negation of what the step adds or deletes. */
  readonly premise?: Ref;
}

/** Goal `#n` is −n here, and the image of a constraint has the constraint's number. */
type Proved = ReadonlySet<number>;
const NONE_PROVED: Proved = new Set();

/** Inside an open subproof, which has the premises. Reads up to the semicolon after `qed`, and rejects if a goal is left. */
export function* readSubproof(context: Context, duties: Duties, name: string): Reading {
  const { input } = context;
  const proved = new Set<number>();
  for (let word = yield* readImplications(context); word !== 'qed'; word = yield* readImplications(context)) {
    if (word === 'proofgoal') proved.add(yield* readGoal(context, duties, proved));
    else if (word === 'scope') yield* readScope(context, duties, proved);
    else input.refuseRule();
  }
  input.skipWord(name);
  if (!readContradictionHint(context)) requireGoals(context, duties, name, proved);
}

export function requireGoals(context: Context, duties: Duties, name: string, proved = NONE_PROVED): void {
  const goal = firstOpenGoal(context, duties, proved);
  if (goal !== undefined) reject(`${name}: goal ${nameOf(goal)} is not proved`);
}

export function firstOpenGoal(context: Context, duties: Duties, proved = NONE_PROVED): number | undefined {
  const { database, prover, image } = context;
  const { goals, witness, isCoreEnough = false, premise = NO_REF } = duties;
  for (let place = 0; place < goals.length; place++) {
    if (!proved.has(-1 - place) && !holds(context, goals[place], premise)) return -1 - place;
  }
  if (witness === undefined) return undefined;
  const { data: touched, size } = database.touchedBy(witness, isCoreEnough);
  for (let i = 0; i < size; i++) {
    const ref = touched[i];
    if (database.hasImage(ref, witness) || proved.has(database.store.idOf(ref))) continue;
    if (!prover.byAnyMeans(database.store.loadImage(ref, witness, image), premise, ref))
      return database.store.idOf(ref);
  }
  return undefined;
}

function holds({ prover }: Context, goal: Goal, premise: Ref): boolean {
  if (goal.isOptional) return true;
  return 'claim' in goal ? prover.byAnyMeans(goal.claim, premise, NO_REF) : prover.refutes(goal.premises);
}

function* readScope(context: Context, duties: Duties, proved: Set<number>): Reading {
  const { input, database, order } = context;
  const scope = input.skipWord('leq') ? 'leq' : input.skipWord('geq') ? 'geq' : input.expected('"leq" or "geq"');
  database.open();
  if (order && duties.witness) assumeSpecification(order.order, order.rolesIn(scope, duties.witness), database);
  for (let word = yield* readImplications(context); word !== 'end'; word = yield* readImplications(context)) {
    if (word !== 'proofgoal') input.refuseRule();
    proved.add(yield* readGoal(context, duties, proved, scope));
  }
  input.skipWord('scope');
  input.require(';');
  database.close();
}

/** Returns which goal it has proved. */
function* readGoal(context: Context, duties: Duties, proved: Proved, scope?: Scope): Reading<number> {
  const { input, database } = context;
  const idsBefore = database.nextId;
  const name = readGoalName(context, idsBefore);
  const goal = name < 0 ? duties.goals[-1 - name] : imageGoal(context, duties, name);
  if (goal === undefined) reject(`there is no goal ${nameOf(name)}`);
  if (name < 0 && proved.has(name)) reject(`goal ${nameOf(name)} is proved twice`);
  if (scope && goal.scope && goal.scope !== scope) reject(`goal ${nameOf(name)} cannot stand in the scope ${scope}`);

  database.open();
  if ('claim' in goal) database.add(context.constraint.copy(goal.claim).negate());
  else for (const premise of goal.premises) database.add(premise);
  if ((yield* readImplications(context)) !== 'qed') input.refuseRule();
  if ((input.is('#') || input.hasId()) && readGoalName(context, idsBefore) !== name)
    reject(`"qed" names another goal than ${nameOf(name)}`);
  if (!readContradictionHint(context) && !context.prover.hasContradiction()) {
    reject(`the proof of goal ${nameOf(name)} reaches no contradiction`);
  }
  input.require(';');
  database.close();
  return name;
}

function readGoalName({ input }: Context, nextId: number): number {
  if (!input.skip('#')) return input.id(nextId);
  return input.is('number') && input.value > 0 ? -Number(input.integer()) : input.expected("a goal's number");
}

function imageGoal({ database, image }: Context, { witness }: Duties, id: number): Goal | undefined {
  return witness && { claim: database.store.loadImage(database.at(id), witness, image), scope: 'leq' };
}

function nameOf(goal: number): string {
  return goal < 0 ? `#${-goal}` : `${goal}`;
}

// The rules that may stand anywhere. What they add follows from the constraints so far.
import { PastLimit } from '../../../verify/proof-syntax.js';
import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import { NO_REF, type Ref } from '../database/store.js';
import type { Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { readPol } from './pol.js';

const MOST_DEPTH = 500;

/** Checks such statements until another comes. Returns its first word, which it has passed. */
export function* readImplications(context: Context): Reading<string> {
  const { input } = context;
  for (;;) {
    while (input.needsPiece()) yield;
    const rule = input.beginStatement();
    const label = input.ruleLabel;
    const id = rule === 'pbc' ? yield* readContradiction(context) : readSimpleRule(context, rule);
    if (id === undefined) return rule;
    input.bind(label, id);
    input.require(';');
  }
}

/** Returns the number that a label would name, or 0. Undefined for any other rule. */
function readSimpleRule(context: Context, rule: string): number | undefined {
  const { input, database } = context;
  switch (rule) {
    case 'pol':
      return context.derive(readPol(context));
    case 'rup':
      return context.derive(readRup(context));
    case 'e':
      return database.store.idOf(readEqual(context));
    case 'i':
      return database.store.idOf(readImplying(context));
    case 'ia':
      readImplying(context);
      return context.derive(context.constraint);
    case 'a':
      return reject('"a" is an unchecked assumption');
    case 'fail':
      return reject('the proof says "fail"');
    case 'f':
      return input.integer() === database.living ? 0 : reject(`"f" is wrong: there are ${database.living} constraints`);
    case 'is_deleted':
      return database.copiesOf(input.constraint(context.constraint)).length === 0 ? 0 : reject('it is not deleted');
    case 'eobj':
      return readSameObjective(context);
    case 'start_time':
    case 'end_time':
      return input.skip('word') || input.skip('letter') ? 0 : input.expected('a name');
    default:
      return undefined;
  }
}

function readRup(context: Context): Inequality {
  const { input, prover, hints } = context;
  const goal = input.constraint(context.constraint);
  hints.size = 0;
  if (input.skip(':')) while (!input.is(';')) hints.push(input.skip('~') ? 0 : context.id());
  const holds = hints.size === 0 ? prover.byPropagation(goal) : prover.byHints(goal, hints);
  return holds ? goal : reject(`rup: propagation${hints.size === 0 ? '' : ' on the hints'} finds no conflict`);
}

function readEqual(context: Context): Ref {
  const { input, database } = context;
  const stated = input.constraint(context.constraint);
  if (!input.skip(':')) return database.equalTo(stated) || reject('e: no constraint equals this one');
  const ref = context.premise();
  return database.store.equals(ref, stated) ? ref : reject(`e: constraint ${database.store.idOf(ref)} is another`);
}

function readImplying(context: Context): Ref {
  const { input, database, prover } = context;
  const goal = input.constraint(context.constraint);
  if (!input.skip(':')) {
    return (
      database.equalTo(goal) ||
      database.search((ref) => prover.implies(ref, goal)) ||
      reject('no constraint implies this one')
    );
  }
  const ref = context.premise();
  return prover.implies(ref, goal) ? ref : reject(`constraint ${database.store.idOf(ref)} does not imply this one`);
}

function readSameObjective(context: Context): 0 {
  const { size, degree } = context.requireObjective().differenceTo(context.input.objective(context.constraint));
  return size === 0 && degree === 0 ? 0 : reject('the objective is another');
}

function* readContradiction(context: Context): Reading<number> {
  const { input, database, prover } = context;
  const goal = input.constraint(new Inequality());
  if (!input.skipSubproofStart()) {
    const holds = database.equalTo(goal) !== NO_REF || prover.byPropagation(goal);
    return holds ? context.derive(goal) : reject('pbc: propagation finds no conflict');
  }
  if (database.depth >= MOST_DEPTH) throw new PastLimit(`subproofs are nested over ${MOST_DEPTH} deep, the limit`);
  database.open();
  database.add(context.constraint.copy(goal).negate());
  if ((yield* readImplications(context)) !== 'qed') input.refuseRule();
  input.skipWord('pbc');
  if (!readContradictionHint(context) && database.settle()) reject('pbc: the subproof reaches no contradiction');
  database.close();
  return context.derive(goal);
}

/** Reads `: ID`, if it is there. That constraint must be a contradiction. */
export function readContradictionHint(context: Context): boolean {
  if (!context.input.skip(':')) return false;
  const ref = context.premise();
  return (
    context.prover.isContradiction(ref) || reject(`constraint ${context.database.store.idOf(ref)} is no contradiction`)
  );
}

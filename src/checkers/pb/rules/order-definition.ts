// `def_order`: a relation may serve as an order once it is shown to be reflexive and transitive.
import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import { Substitution } from '../constraints/substitution.js';
import { Database } from '../database/database.js';
import { FIRST_REF, type Store } from '../database/store.js';
import type { ProofReader, Reading } from '../syntax/proof-reader.js';
import { Context } from './context.js';
import { readImplications } from './implication.js';
import { assumeSpecification, definitionOn, type Order } from './order.js';
import { readStrengthening } from './strengthening.js';
import { type Duties, readSubproof, requireGoals } from './subproof.js';

/** From after the order's name, up to the last semicolon. */
export function* readOrder(input: ProofReader): Reading<Order> {
  const declared = new Set<number>();
  input.requireWord('vars');
  const left = yield* readVariables(input, 'left', declared);
  const right = yield* readVariables(input, 'right', declared, left.length);
  const auxiliary = input.word() === 'aux' ? yield* readVariables(input, 'aux', declared) : [];
  yield* input.end('vars');
  const specification = yield* readSpecification(input, declared);
  const definition: Inequality[] = [];
  for (input.requireWord('def'); input.word() !== 'end'; yield* input.endStatement()) {
    definition.push(requireDeclared(input, input.constraint(new Inequality()), declared));
  }
  yield* input.end('def');

  const order = { left, right, auxiliary, specification, definition };
  const context = new Context(input, new Database(input.vocabulary), 'order');
  yield* readTransitivity(context, order, declared);
  yield* readReflexivity(context, order);
  input.requireWord('end');
  input.skipWord('def_order');
  return order;
}

function* readVariables(input: ProofReader, list: string, declared: Set<number>, length?: number): Reading<number[]> {
  const { vocabulary } = input;
  input.requireWord(list);
  const variables = input.variables();
  const areAuxiliary = list.includes('aux');
  for (const variable of variables) {
    if (declared.has(variable)) reject(`the order declares ${vocabulary.nameOf(variable)} twice`);
    if (vocabulary.isAuxiliary(variable) !== areAuxiliary) {
      reject(`${vocabulary.nameOf(variable)} cannot be in "${list}": just the auxiliary variables start with $`);
    }
    declared.add(variable);
  }
  if (length !== undefined && variables.length !== length) reject(`"${list}" must have ${length} variables`);
  yield* input.endStatement();
  return variables;
}

function requireDeclared(input: ProofReader, constraint: Inequality, declared: ReadonlySet<number>): Inequality {
  for (let i = 0; i < constraint.size; i++) {
    const variable = constraint.literals[i] >> 1;
    if (!declared.has(variable)) reject(`the order does not declare ${input.vocabulary.nameOf(variable)}`);
  }
  return constraint;
}

/** It is derived from nothing, by witnesses on the auxiliary variables. So any u and v can meet it. */
function* readSpecification(input: ProofReader, declared: ReadonlySet<number>): Reading<Store> {
  const context = new Context(input, new Database(input.vocabulary), 'specification');
  const { store } = context.database;
  if (!input.skipWord('spec')) return store;
  for (let word = yield* readImplications(context); word !== 'end'; word = yield* readImplications(context)) {
    if (word !== 'red') input.refuseRule();
    input.bind(input.ruleLabel, yield* readStrengthening(context, 'red'));
    input.require(';');
  }
  for (let ref = FIRST_REF; ref < store.end; ref = store.after(ref))
    requireDeclared(input, store.load(ref, context.constraint), declared);
  input.skipWord('spec');
  yield* input.endStatement();
  return store;
}

/** From u ≤ v and v ≤ w follows u ≤ w. Each comparison has auxiliary variables of its own. */
function* readTransitivity(context: Context, order: Order, declared: Set<number>): Reading {
  const { input, database } = context;
  const { left, right, auxiliary } = order;
  input.requireWord('transitivity');
  input.requireWord('vars');
  const third = yield* readVariables(input, 'fresh_right', declared, left.length);
  const hasAuxiliary = auxiliary.length > 0 || input.word() === 'fresh_aux_1';
  const upper = hasAuxiliary ? yield* readVariables(input, 'fresh_aux_1', declared, auxiliary.length) : [];
  const outer = hasAuxiliary ? yield* readVariables(input, 'fresh_aux_2', declared, auxiliary.length) : [];
  yield* input.end('vars');

  const [uv, vw, uw] = [
    rolesOf(order, left, right, auxiliary),
    rolesOf(order, right, third, upper),
    rolesOf(order, left, third, outer),
  ];
  database.open();
  for (const roles of [uv, vw, uw]) assumeSpecification(order, roles, database);
  for (const premise of [...definitionOn(order, uv), ...definitionOn(order, vw)]) database.add(premise);
  yield* readProof(context, dutiesOf(order, uw), 'transitivity');
}

function* readReflexivity(context: Context, order: Order): Reading {
  const uu = rolesOf(order, order.left, order.left, order.auxiliary);
  context.database.open();
  if (!context.input.skipWord('reflexivity')) return requireGoals(context, dutiesOf(order, uu), 'reflexivity');
  assumeSpecification(order, uu, context.database);
  yield* readProof(context, dutiesOf(order, uu), 'reflexivity');
}

function* readProof(context: Context, duties: Duties, property: string): Reading {
  const { input } = context;
  input.requireWord('proof');
  yield* readSubproof(context, duties, 'proof');
  context.database.close();
  yield* input.endStatement();
  yield* input.end(property);
}

function dutiesOf(order: Order, roles: Substitution): Duties {
  return { goals: definitionOn(order, roles).map((claim) => ({ claim })) };
}

/** The lists take the places of `left`, `right` and `auxiliary`. */
function rolesOf({ left, right, auxiliary }: Order, ...lists: readonly (readonly number[])[]): Substitution {
  const roles = new Substitution();
  [left, right, auxiliary].forEach((variables, list) => {
    for (let i = 0; i < variables.length; i++) roles.set(variables[i], 2 * lists[list][i]);
  });
  return roles;
}

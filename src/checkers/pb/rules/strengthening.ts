// The rules that add a constraint which need not follow: a witness mends each solution that violates it.
import { reject } from '../../../verify/rejection.js';
import { Inequality } from '../constraints/inequality.js';
import type { Substitution } from '../constraints/substitution.js';
import type { Ref } from '../database/store.js';
import type { Reading } from '../syntax/proof-reader.js';
import type { Context } from './context.js';
import { definitionOn } from './order.js';
import { type Goal, readSubproof, requireGoals } from './subproof.js';

/** `red` or `dom`, up to its semicolon. Returns the number of the new constraint. */
export function* readStrengthening(context: Context, rule: 'red' | 'dom'): Reading<number> {
  const { input, database, strengthensToCore } = context;
  const constraint = input.constraint(new Inequality());
  const witness = input.skip(':') ? readWitness(context) : context.witness.clear();
  const hasSubproof = input.skipSubproofStart();
  const goals = rule === 'red' ? redundanceGoals(context, constraint, hasSubproof) : dominanceGoals(context);
  const premise = supposeFalse(context, constraint, hasSubproof);
  const duties = { goals, witness, premise, isCoreEnough: rule === 'dom' || strengthensToCore };
  if (hasSubproof) yield* readSubproof(context, duties, rule);
  else requireGoals(context, duties, rule);
  database.close();
  return context.derive(constraint, strengthensToCore);
}

/** A specification may change only its auxiliary variables, and nothing else may mention them. */
export function readWitness({ input, witness, kind }: Context): Substitution {
  const { vocabulary } = input;
  for (const variable of input.witness(witness).variables) {
    const image = witness.imageOf(2 * variable) >> 1;
    if (kind === 'specification') {
      if (!vocabulary.isAuxiliary(variable))
        reject(`a specification's witness may not map ${vocabulary.nameOf(variable)}`);
    } else if (vocabulary.isAuxiliary(variable) || vocabulary.isAuxiliary(image)) {
      reject('a witness may not hold an auxiliary variable');
    }
  }
  return witness;
}

/** Opens the step's subproof with the constraint's negation. That has a number only where the subproof is written out. */
export function supposeFalse({ database, image }: Context, constraint: Inequality, hasSubproof: boolean): Ref {
  const negation = image.copy(constraint).negate();
  database.open();
  return hasSubproof ? database.at(database.add(negation)) : database.suppose(negation);
}

/** The image satisfies the constraint, and is no worse in the order and in the objective. */
export function redundanceGoals(context: Context, constraint: Inequality, hasSubproof: boolean): Goal[] {
  const { witness, order, objective } = context;
  const goals: Goal[] = [{ claim: witness.apply(constraint, new Inequality()), scope: 'leq' }];
  if (order !== undefined) {
    const isOptional = !order.isMovedBy(witness);
    // Nothing reads an optional goal without a subproof, so defining a new variable need not walk the order.
    const claims =
      isOptional && !hasSubproof ? order.order.definition : definitionOn(order.order, order.rolesIn('leq', witness));
    for (const claim of claims) goals.push({ claim, scope: 'leq', isOptional });
  }
  if (objective) goals.push({ claim: objective.loweredBy(witness, 0), scope: 'leq' });
  return goals;
}

/** The image is lower in the order and no worse in the objective. Without an order, it is better in the objective. */
function dominanceGoals({ witness, order, objective, areDeletionsChecked }: Context): Goal[] {
  if (order === undefined) {
    if (objective === undefined) reject('dom needs a loaded order or an objective');
    // The derived constraints may then exclude the best solutions of the core.
    if (!areDeletionsChecked) reject('after an unchecked deletion, dom needs a loaded order');
    return [{ claim: objective.loweredBy(witness, 1) }];
  }
  const isOptional = !order.isMovedBy(witness);
  const noGreater = definitionOn(order.order, order.rolesIn('leq', witness));
  return [
    ...noGreater.map((claim): Goal => ({ claim, scope: 'leq', isOptional })),
    { premises: definitionOn(order.order, order.rolesIn('geq', witness)), scope: 'geq' },
    ...(objective ? [{ claim: objective.loweredBy(witness, 0), scope: 'leq' } as const] : []),
  ];
}

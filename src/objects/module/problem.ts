import { type CustomFamily, createCustomProblem } from '../custom/problem.js';
import { loadFamily } from '../families.js';
import type { Case, Problem, Spec } from '../problem.js';
import { blameModule, UNCHANGED } from './blame.js';
import { type Blueprint, DESCRIPTION_VERSION, type Description, type ModuleSpec } from './description.js';
import { formulaOf } from './formula.js';
import { reloadModule } from './load.js';
import { CheckedPropagator } from './propagator.js';

/** A problem that a script built without propagators needs no file: it travels whole. */
interface BlueprintSpec extends Spec {
  readonly kind: 'module';
  readonly blueprint: Blueprint;
}

const ASSUMED_OF_CLAUSES = 'the result is right only if the constraints are symmetric, which could not be decided';
const ASSUMED_OF_PROPAGATORS = 'the result is right only if each propagator treats all relabellings of an object alike';
const UNCERTIFIABLE =
  "a problem with a propagator has no certificate: the verifier cannot check a propagator's clauses";

export async function createProblem(spec: Spec): Promise<Problem> {
  if (spec.blueprint === undefined) {
    return assemble(await reloadModule(spec as ModuleSpec), (spec as ModuleSpec).provedSymmetric);
  }
  return assemble(
    { version: DESCRIPTION_VERSION, blueprint: (spec as BlueprintSpec).blueprint, propagators: [] },
    false,
  );
}

/** What other threads rebuild the problem from. There is nothing where it holds closures that no module can supply. */
export function specOf({ module, blueprint, propagators }: Description): Spec | undefined {
  return module ?? (propagators.length === 0 ? { kind: 'module', blueprint } : undefined);
}

export async function assemble(description: Description, provedSymmetric: boolean): Promise<Problem> {
  const { blueprint, propagators, views, module } = description;
  const { family, objectVariables, constraints } = blueprint;
  const blame = module === undefined ? UNCHANGED : blameModule(module.path);
  const formula = module?.formula ?? formulaOf(constraints);
  const extended = formula.literals.length > 0 || propagators.length > 0;
  const base =
    family.kind === 'custom'
      ? createCustomProblem(family as CustomFamily, objectVariables, formula, views, blame)
      : (await loadFamily(family, 'problem')).createProblem(
          extended ? { ...family, formula, provedSymmetric } : family,
        );
  const warnings = provedSymmetric ? [] : [ASSUMED_OF_CLAUSES];
  if (propagators.length === 0) return { ...base, warnings };

  const numbering = { objectVariables, variables: constraints.variables, shift: base.variables - formula.variables };
  const cases = base.cases.map(
    (each): Case => ({
      ...each,
      install(solver) {
        each.install(solver);
        for (const create of propagators) solver.connect(new CheckedPropagator(solver, numbering, create, blame));
      },
    }),
  );
  return { ...base, cases, warnings: [...warnings, ASSUMED_OF_PROPAGATORS], uncertifiable: UNCERTIFIABLE };
}

import { variableOf } from '../../sat/literal.js';
import type { Solver } from '../../sat/solver.js';
import { type CustomFamily, createCustomProblem } from '../custom/problem.js';
import { loadFamily } from '../families.js';
import type { BoundedStage } from '../objective.js';
import type { Case, Problem, Spec } from '../problem.js';
import { shifted, type UserFormula } from '../user-formula.js';
import { blameModule, UNCHANGED } from './blame.js';
import {
  type Blueprint,
  DESCRIPTION_VERSION,
  type Description,
  type ModuleSpec,
  type SymmetryFinding,
} from './description.js';
import { formulaOf } from './formula.js';
import { settingOf } from './invariance.js';
import { reloadModule } from './load.js';
import { numbered } from './numbering.js';
import { CheckedPropagator, type Sampler } from './propagator.js';
import { PropagatorTest } from './propagator-test.js';

/** A problem that a script built without propagators needs no file: it travels whole. */
interface BlueprintSpec extends Spec {
  readonly kind: 'module';
  readonly blueprint: Blueprint;
}

const ASSUMED_OF_CLAUSES = 'the result is right only if the constraints are symmetric, which is assumed';
const OF_PROPAGATORS = 'the result is right only if each propagator treats all relabellings of an object alike';
const UNCERTIFIABLE =
  "a problem with a propagator has no certificate: the verifier cannot check a propagator's clauses";

export async function createProblem(spec: Spec): Promise<Problem> {
  if (spec.blueprint === undefined) {
    return assemble(await reloadModule(spec as ModuleSpec), spec as ModuleSpec);
  }
  return assemble(
    { version: DESCRIPTION_VERSION, blueprint: (spec as BlueprintSpec).blueprint, propagators: [] },
    { provedSymmetric: false },
  );
}

/** What other threads rebuild the problem from. There is nothing where it holds closures that no module can supply. */
export function specOf({ module, blueprint, propagators }: Description): Spec | undefined {
  return module ?? (propagators.length === 0 ? { kind: 'module', blueprint } : undefined);
}

/** The family's spec, with all that the user has added but the propagators. */
export function familySpecOf(
  { blueprint, propagators, module }: Description,
  { provedSymmetric, symmetricAsWritten }: SymmetryFinding,
): Spec & { readonly formula?: UserFormula } {
  const { constraints } = numbered(blueprint);
  const { order: literals, indexed = [] } = constraints;
  const formula = module?.formula ?? formulaOf(constraints, symmetricAsWritten);
  const isPlain = formula.literals.length === 0 && propagators.length === 0 && !literals && !formula.objective;
  if (isPlain && blueprint.family.kind !== 'custom') return blueprint.family;
  return { ...blueprint.family, formula, provedSymmetric, order: literals && { literals, indexed } };
}

export async function assemble(description: Description, finding: SymmetryFinding): Promise<Problem> {
  const { blueprint, propagators, views, module } = description;
  const blame = module === undefined ? UNCHANGED : blameModule(module.path);
  const spec = familySpecOf(description, finding);
  const formula = spec.formula as UserFormula;
  const built =
    spec.kind === 'custom'
      ? createCustomProblem(spec as Spec as CustomFamily, blueprint.objectVariables, formula, views, blame)
      : (await loadFamily(spec, 'problem')).createProblem(spec);
  const { determined = true } = blueprint.constraints.objective ?? {};
  const warnings = finding.provedSymmetric ? [] : [ASSUMED_OF_CLAUSES];
  const base = {
    ...built,
    warnings,
    range: module?.range,
    objective: built.objective && { ...built.objective, determined },
  };
  if (propagators.length === 0) return base;

  const { shared, literalOf } = numbered(blueprint);
  /** The solver has `shift` variables of the family's own before the user's. */
  function connect(solver: Solver, shift: number, sampler?: Sampler): void {
    const numbering = Int32Array.from({ length: blueprint.constraints.variables + 1 }, (_, own) =>
      variableOf(shifted(literalOf(own), shared, shift)),
    );
    for (const create of propagators) solver.connect(new CheckedPropagator(solver, numbering, create, blame, sampler));
  }
  const setting = finding.assumeSymmetric ? undefined : await settingOf(description, formula);
  const test = setting?.generators.length
    ? new PropagatorTest(setting, formula, blueprint.objectVariables, literalOf, connect)
    : undefined;

  function withPropagators(problem: Problem): Problem {
    const cases = problem.cases.map(
      (each): Case => ({
        ...each,
        install(solver) {
          each.install(solver);
          connect(solver, problem.variables - formula.variables, test);
        },
      }),
    );
    const narrowed = problem.objective?.narrowed;
    const objective = problem.objective && {
      ...problem.objective,
      narrowed: narrowed && ((stage: BoundedStage) => withPropagators(narrowed(stage))),
    };
    const assumed = [
      ...warnings,
      `${OF_PROPAGATORS}, which is ${finding.assumeSymmetric ? 'assumed' : 'tested on samples'}`,
    ];
    return { ...problem, cases, objective, warnings: assumed, uncertifiable: UNCERTIFIABLE };
  }
  return withPropagators(base);
}

import { InputError } from '../../formats/input-error.js';
import type { CustomFamily } from '../custom/problem.js';
import { loadFamily } from '../families.js';
import { checkSymmetry } from '../invariance/check.js';
import type { Symmetry } from '../problem.js';
import type { Constraints, Description, SymmetryFinding } from './description.js';
import { formulaOf } from './formula.js';
import { numbered } from './numbering.js';
import { isPermutedBy } from './permuted.js';

const AS_WRITTEN: SymmetryFinding = { provedSymmetric: true, symmetricAsWritten: true };

/** Throws, with a witness, where the user's constraints are shown not to be symmetric. */
export async function testSymmetry(description: Description): Promise<SymmetryFinding> {
  const { family } = description.blueprint;
  const { constraints, shared } = numbered(description.blueprint);
  if (constraints.clauses.length + constraints.cardinalities.length === 0 && !constraints.objective) return AS_WRITTEN;
  const builtIn = family.kind === 'custom' ? undefined : await loadFamily(family, 'invariance');
  const symmetries: readonly Symmetry[] =
    builtIn?.generatorsOf(family, shared) ??
    (family as CustomFamily).generators.map((variables) => ({ points: [], variables }));
  if (isPermutedBy(symmetries, constraints)) return AS_WRITTEN;
  if (constraints.objective) requireSymmetricObjective(symmetries, constraints, shared);
  // Only the family's own objects count, so its constraints take part in the test.
  const provedSymmetric =
    builtIn?.provesInvariant({ ...family, formula: formulaOf(constraints) }) ?? provesCustom(description);
  if (!constraints.order?.some((literal) => Math.abs(literal) > shared)) return { provedSymmetric };
  throw new InputError(
    'the order has a variable of your own, so each relabelling must take each constraint and each definition ' +
      'to one that you have written, and that is not so',
  );
}

/** For constraints that are not permuted as they are written. They may still be symmetric, if it does not rest on them. */
function requireSymmetricObjective(symmetries: readonly Symmetry[], constraints: Constraints, shared: number): void {
  if (!isPermutedBy(symmetries, { ...constraints, clauses: [], cardinalities: [] })) {
    throw new InputError(
      'the objective is not symmetric: each relabelling must take each of its literals to one of the same weight. ' +
        'The search keeps one labelling of each object, so it could miss the best',
    );
  }
  const plain = new Set<number>();
  const isPlain = (literal: number): boolean => Math.abs(literal) <= shared || plain.has(Math.abs(literal));
  for (const { output, inputs } of constraints.gates) if (inputs.every(isPlain)) plain.add(output);
  if (constraints.objective?.literals.every(isPlain)) return;
  throw new InputError(
    'the objective has a variable of your own, so each relabelling must take each constraint to one that you have ' +
      'written, and that is not so. Make such variables with and, or, setVariables or tupleVariables',
  );
}

function provesCustom({ blueprint, views }: Description): boolean {
  const { family, objectVariables, constraints } = blueprint;
  const [formula, { generators }] = [formulaOf(constraints), family as CustomFamily];
  const answer = checkSymmetry({ formula, objectVariables, generators });
  if (answer.verdict !== 'asymmetric') return answer.verdict === 'symmetric';
  const [model, relabelled] = [answer.model, answer.relabelled].map((values) =>
    JSON.stringify(views?.labels.filter((_, place) => values[place] === 1)),
  );
  throw new InputError(
    `the constraints are not symmetric: symmetries[${answer.generator}] takes ${relabelled}, which fails them, ` +
      `to ${model}, which meets them. The search keeps one labelling of each object, so it could miss some`,
  );
}

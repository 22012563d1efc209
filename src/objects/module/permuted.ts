import { fromDimacs } from '../../sat/literal.js';
import { ABSENT, ConstraintSet } from '../../verify/invariance/constraint-set.js';
import { byVariables } from '../objective.js';
import type { Symmetry } from '../problem.js';
import type { Constraints } from './user-problem.js';

/**
 * Whether each symmetry maps the constraints, as the user wrote them, onto each other, and the objective onto
 * itself. Gates follow their inputs.
 */
export function isPermutedBy(symmetries: readonly Symmetry[], constraints: Constraints): boolean {
  if (symmetries.length === 0) return true;
  const { clauses, cardinalities, gates, indexed = [], objective } = constraints;
  /** The image of a variable that has none. No constraint holds it. */
  const missing = constraints.variables + 1;
  const spelled = (literals: Iterable<number>): string => Int32Array.from(literals).sort().join();
  const counts = cardinalities.map(({ least, most, literals }) => ({ kind: `${least}..${most}`, literals }));
  const [written] = ConstraintSet.ofFormula(clauses, counts, missing);
  const image = new Int32Array(written.slots.length);
  const { weights } = byVariables(
    objective?.literals.map((literal, i) => [fromDimacs(literal), objective.weights[i]]) ?? [],
  );
  const outputs = new Map(gates.map(({ output, inputs }) => [spelled(inputs), output]));
  const byPoints = indexed.map(
    ({ variables, points }) => new Map(points.map((each, i) => [each.join(), variables[i]])),
  );
  return symmetries.every((symmetry) => {
    const images = Int32Array.from({ length: constraints.variables + 1 }, (_, variable) => variable);
    const imageOf = (literal: number): number => Math.sign(literal) * images[Math.abs(literal)];
    images.set(symmetry.variables, 1);
    indexed.forEach(({ tuples, variables, points }, index) => {
      variables.forEach((variable, i) => {
        const moved = points[i].map((point) => symmetry.points[point]);
        images[variable] = byPoints[index].get(tuples ? moved.join() : spelled(moved)) ?? missing;
      });
    });
    for (const { output, inputs } of gates) images[output] = outputs.get(spelled(inputs.map(imageOf))) ?? missing;
    for (const [variable, weight] of weights) if (weight !== (weights.get(images[variable]) ?? 0)) return false;
    const { slots, starts, kinds } = written;
    for (let index = 0; index < written.size; index++) {
      const size = starts[index + 1] - starts[index];
      for (let i = 0, at = starts[index]; i < size; i++, at++) image[i] = 2 * images[slots[at] >> 1] + (slots[at] & 1);
      if (written.find(image, size, kinds[index]) === ABSENT) return false;
    }
    return true;
  });
}

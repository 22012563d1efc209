import { fromDimacs } from '../../sat/literal.js';
import { byVariables } from '../objective.js';
import type { Symmetry } from '../problem.js';
import { clausesIn } from '../user-formula.js';
import type { Constraints } from './description.js';

/** The image of a variable that has none. No constraint holds it. */
const MISSING = 0x7fffffff;

/**
 * Whether each symmetry maps the constraints, as the user wrote them, onto each other, and the objective onto
 * itself. Gates follow their inputs.
 */
export function isPermutedBy(symmetries: readonly Symmetry[], constraints: Constraints): boolean {
  const { clauses, cardinalities, gates, indexed = [], objective } = constraints;
  const spelled = (literals: Iterable<number>): string => Int32Array.from(literals).sort().join();
  const written = [
    ...Array.from(clausesIn(clauses), (clause) => ({ bounds: '', literals: [...new Set(clause)] })),
    ...cardinalities.map(({ least, most, literals }) => ({ bounds: `${least}..${most}:`, literals })),
  ];
  const present = new Set(written.map(({ bounds, literals }) => bounds + spelled(literals)));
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
        images[variable] = byPoints[index].get(tuples ? moved.join() : spelled(moved)) ?? MISSING;
      });
    });
    for (const { output, inputs } of gates) images[output] = outputs.get(spelled(inputs.map(imageOf))) ?? MISSING;
    for (const [variable, weight] of weights) if (weight !== (weights.get(images[variable]) ?? 0)) return false;
    return written.every(({ bounds, literals }) => present.has(bounds + spelled(literals.map(imageOf))));
  });
}

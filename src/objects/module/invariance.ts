import { InputError } from '../../formats/input-error.js';
import type { CustomFamily } from '../custom/problem.js';
import { loadFamily } from '../families.js';
import { checkSymmetry } from '../invariance/check.js';
import { clausesIn } from '../user-formula.js';
import type { Constraints, Description } from './description.js';
import { formulaOf } from './formula.js';

type Generators = readonly (readonly number[])[];

/** Whether the user's constraints are shown to be symmetric. Throws, with a witness, where they are shown not to be. */
export async function testSymmetry({ blueprint, views }: Description): Promise<boolean> {
  const { family, objectVariables, constraints } = blueprint;
  if (constraints.clauses.length + constraints.cardinalities.length === 0) return true;
  const builtIn = family.kind === 'custom' ? undefined : await loadFamily(family, 'invariance');
  const generators = builtIn?.generatorsOf(family) ?? (family as CustomFamily).generators;
  if (permutesConstraints(generators, constraints)) return true;
  const formula = formulaOf(constraints);
  // Only the family's own objects count, so its constraints take part in the test.
  if (builtIn !== undefined) return builtIn.provesInvariant({ ...family, formula });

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

/** Whether each generator maps the constraints, as the user wrote them, onto each other. Gates follow their inputs. */
function permutesConstraints(generators: Generators, { clauses, cardinalities, gates }: Constraints): boolean {
  const spelled = (literals: Iterable<number>): string => Int32Array.from(literals).sort().join();
  const written = [
    ...Array.from(clausesIn(clauses), (clause) => ({ bounds: '', literals: [...new Set(clause)] })),
    ...cardinalities.map(({ least, most, literals }) => ({ bounds: `${least}..${most}:`, literals })),
  ];
  const present = new Set(written.map(({ bounds, literals }) => bounds + spelled(literals)));
  const outputs = new Map(gates.map(({ output, inputs }) => [spelled(inputs), output]));
  return generators.every((generator) => {
    const images = [0, ...generator];
    const imageOf = (literal: number): number => Math.sign(literal) * (images[Math.abs(literal)] ?? Math.abs(literal));
    for (const { output, inputs } of gates) {
      const image = outputs.get(spelled(inputs.map(imageOf)));
      if (image === undefined) return false;
      images[output] = image;
    }
    return written.every(({ bounds, literals }) => present.has(bounds + spelled(literals.map(imageOf))));
  });
}

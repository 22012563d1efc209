import type { Constraints, Description } from './description.js';
import { clausesIn } from './formula.js';
import { generatorsOf } from './generators.js';

type Generators = readonly (readonly number[])[];

/** Whether the user's constraints are shown to be symmetric. Throws, with a witness, where they are shown not to be. */
export async function testSymmetry({ blueprint }: Description): Promise<boolean> {
  const { family, constraints } = blueprint;
  if (constraints.clauses.length + constraints.cardinalities.length === 0) return true;
  return permutesConstraints(generatorsOf(family), constraints);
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

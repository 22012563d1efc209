import { scatter } from '../../basics/random.js';
import { Orbits } from '../../groups/orbits.js';
import { clausesIn } from '../user-formula.js';

export type Clause = readonly number[];

/** Each round lets an auxiliary variable see one clause further. Too few only leave more to the solver. */
const REFINEMENT_ROUNDS = 8;

/** A formula as parts that share no auxiliary variable, and their images under a permutation of the object variables. */
export class FormulaParts {
  /** The clauses without auxiliary variables are the first part. */
  readonly parts: Clause[][] = [[]];
  private readonly known = new Set<string>();
  private readonly ownSignatures: string[];

  constructor(
    private readonly variables: number,
    literals: readonly number[],
    private readonly objectVariables: number,
  ) {
    const clauses = Array.from(clausesIn(literals), (clause) => [...new Set(clause)]);
    const linked = new Orbits(variables + 1);
    const auxiliaries = clauses.map((clause) => clause.map(Math.abs).filter((variable) => variable > objectVariables));
    for (const list of auxiliaries) for (const variable of list) linked.join(list[0], variable);
    const byLeader = new Map([[0, this.parts[0]]]);
    clauses.forEach((clause, index) => {
      const leader = linked.representative(auxiliaries[index][0] ?? 0);
      if (!byLeader.has(leader)) byLeader.set(leader, []);
      byLeader.get(leader)?.push(clause);
      this.known.add(keyOf(clause));
    });
    this.parts = [...byLeader.values()];
    this.ownSignatures = this.signatures(this.parts);
  }

  /**
   * The images of the parts, except those that are in the formula already once their auxiliary variables are renamed.
   * The renaming is a guess, from colour refinement; the clauses are then compared exactly.
   */
  newImages(generator: ArrayLike<number>): Clause[][] {
    const moved = (variable: number): number => (variable > this.objectVariables ? variable : generator[variable - 1]);
    const images = this.parts.map((part) => part.map((clause) => renamed(clause, moved)));
    const bySignature = new Map(this.ownSignatures.map((signature, variable) => [signature, variable]));
    const signatures = this.signatures(images);
    const match = (variable: number): number =>
      variable > this.objectVariables ? (bySignature.get(signatures[variable]) ?? variable) : variable;
    const isKnown = (clause: Clause): boolean => this.known.has(keyOf(renamed(clause, match)));
    images[0] = images[0].filter((clause) => !isKnown(clause));
    return images.filter((part) => !part.every(isKnown));
  }

  /** By variable: a hash of how it is tied to the object variables, and its rank among those with the same hash. */
  private signatures(parts: readonly Clause[][]): string[] {
    const isObject = (variable: number): boolean => variable <= this.objectVariables;
    let colours = Int32Array.from({ length: this.variables + 1 }, (_, v) => (isObject(v) ? scatter(v) : 0));
    const clauses = parts.slice(1).flat();
    for (let round = 0; round < REFINEMENT_ROUNDS; round++) {
      const next = colours.slice();
      for (const clause of clauses) {
        let hash = 0;
        for (const literal of clause) hash = (hash + scatter(colours[Math.abs(literal)] + Math.sign(literal))) | 0;
        for (const literal of clause) {
          if (!isObject(Math.abs(literal))) next[Math.abs(literal)] += scatter(hash + Math.sign(literal));
        }
      }
      colours = next;
    }
    const seen = new Map<number, number>();
    return Array.from(colours, (colour) => {
      seen.set(colour, (seen.get(colour) ?? 0) + 1);
      return `${colour} ${seen.get(colour)}`;
    });
  }
}

export function renamed(clause: Clause, rename: (variable: number) => number): number[] {
  return clause.map((literal) => (literal < 0 ? -rename(-literal) : rename(literal)));
}

function keyOf(clause: Clause): string {
  return Int32Array.from(clause).sort().join(' ');
}

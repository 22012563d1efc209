import { mix } from '../../../verify/invariance/constraints.js';
import { keyOf } from '../../../verify/symmetry/formula.js';
import { type Clause, mapLiteral } from '../constraints.js';
import { sum } from '../subsets.js';

/** Literals visited for one renaming. It bounds how long a refusal takes. */
const MOST_WORK = 200_000_000;

/** A hash for each variable, in the order of `variables`. */
type Colours = Int32Array;

/**
 * Given a permutation of the family's variables, looks for one of the auxiliary variables with which it maps the clauses
 * onto themselves. Colour refinement guesses it, and never goes back on a choice. The guess is then tested exactly.
 */
export class RenamingSearch {
  /** The auxiliary ones come first. Below, a variable is its place here, from 1. */
  private readonly variables: readonly number[];
  private readonly places: ReadonlyMap<number, number>;
  private readonly clauses: readonly Clause[];
  private readonly present: ReadonlySet<string>;
  private readonly mostRounds: number;

  constructor(
    clauses: readonly Clause[],
    private readonly auxiliary: readonly number[],
  ) {
    this.variables = [...new Set([0, ...auxiliary, ...clauses.flat().map(Math.abs)])];
    this.places = new Map(this.variables.map((variable, place) => [variable, place]));
    const placeOf = (variable: number): number => this.places.get(variable) as number;
    this.clauses = clauses.map((clause) => clause.map((literal) => mapLiteral(literal, placeOf)));
    this.present = new Set(this.clauses.map(keyOf));
    this.mostRounds = MOST_WORK / (1 + sum(clauses.map((clause) => clause.length)));
  }

  renamingFor(imageOf: (variable: number) => number): Map<number, number> | undefined {
    const isAuxiliary = (place: number): boolean => place <= this.auxiliary.length;
    // A variable on the left is to go to one of its colour on the right.
    let left: Colours = Int32Array.from(this.variables, (v, place) => (isAuxiliary(place) ? 0 : mix(imageOf(v))));
    let right: Colours = Int32Array.from(this.variables, (v, place) => (isAuxiliary(place) ? 0 : mix(v)));
    for (let round = 0, classes = 0; round < this.mostRounds; round++) {
      [left, right] = [this.refined(left), this.refined(right)];
      const images = matched(left, right);
      if (images === undefined) return undefined;
      const before = classes;
      classes = new Set(left).size;
      if (classes > before) continue;

      for (let place = this.auxiliary.length + 1; place < images.length; place++) {
        images[place] = this.places.get(imageOf(this.variables[place])) ?? 0;
      }
      const lost = this.clauses.find(
        (clause) => !this.present.has(keyOf(clause.map((literal) => mapLiteral(literal, (place) => images[place])))),
      );
      if (lost === undefined) return new Map(this.auxiliary.map((v, i) => [v, this.variables[images[i + 1]]]));
      const tied = lost.map(Math.abs).find((place) => left.indexOf(left[place]) !== left.lastIndexOf(left[place]));
      if (tied === undefined) return undefined;
      left[tied] = right[images[tied]] = mix(left[tied] + 1);
    }
    return undefined;
  }

  /** Each variable takes in the colours of the clauses that hold it. */
  private refined(colours: Colours): Colours {
    const next = colours.map(mix);
    for (const clause of this.clauses) {
      let hash = 0;
      for (const literal of clause) hash = (hash + mix(colours[Math.abs(literal)] + Math.sign(literal))) | 0;
      for (const literal of clause) next[Math.abs(literal)] += mix(hash + Math.sign(literal));
    }
    return next;
  }
}

/** Pairs the variables of each colour in their order. Undefined if the two sides differ in their colours. */
function matched(left: Colours, right: Colours): Int32Array | undefined {
  const [from, to] = [left, right].map((colours) => [...colours.keys()].sort((a, b) => colours[a] - colours[b]));
  const images = new Int32Array(left.length);
  for (const [i, place] of from.entries()) images[place] = to[i];
  return images.every((image, place) => right[image] === left[place]) ? images : undefined;
}

import type { GraphVariables } from '../../../verify/families/graphs/variables.js';
import type { Block } from '../constraints.js';
import type { AuxiliaryVariables } from '../encoding.js';
import { range, without } from '../subsets.js';

/** Any two vertices are within distance 2. There is a variable for each pair and each third vertex. */
export class DiameterTwo implements AuxiliaryVariables {
  readonly block: Block;
  readonly lastVariable: number;
  private readonly paths: readonly (readonly [from: number, middle: number, to: number])[];

  /** Its variables follow `before`. */
  constructor(
    private readonly variables: GraphVariables,
    private readonly before: number,
  ) {
    const { pairs, ofPair } = variables;
    const middlesOf = (pair: readonly number[]): number[] => without(range(0, ofPair.length), pair);
    this.paths = pairs.flatMap(([a, b]) => middlesOf([a, b]).map((c) => [a, c, b] as const));
    this.lastVariable = before + this.paths.length;
    const clauses = [
      ...this.paths.flatMap(([a, c, b]) => [a, b].map((end) => [-this.variableOf(a, c, b), ofPair[end][c]])),
      ...pairs.map(([a, b]) => [ofPair[a][b], ...middlesOf([a, b]).map((c) => this.variableOf(a, c, b))]),
    ];
    this.block = {
      field: 'maximalTriangleFree',
      says: 'Any further edge would make a triangle: a path has its edges, and each pair has an edge or a path',
      size: clauses.length,
      width: 3,
      constraints: () => clauses,
    };
  }

  meanings(): [variable: number, meaning: string][] {
    return this.paths.map((path) => [this.variableOf(...path), `${path.join(', ')} is a path`]);
  }

  imagesUnder(witness: readonly number[]): [variable: number, image: number][] {
    return this.paths.map(([a, c, b]) => [
      this.variableOf(a, c, b),
      this.variableOf(witness[a], witness[c], witness[b]),
    ]);
  }

  private variableOf(from: number, middle: number, to: number): number {
    const { ofPair } = this.variables;
    const place = middle - Number(from < middle) - Number(to < middle);
    return this.before + (ofPair[from][to] - 1) * (ofPair.length - 2) + place + 1;
  }
}

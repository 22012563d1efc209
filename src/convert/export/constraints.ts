import type { Threshold } from '../../verify/symmetry/formula.js';

export type Clause = readonly number[];

/** The weights of the true literals add up to at least the degree. */
export interface Inequality {
  readonly terms: readonly (readonly [weight: number, literal: number])[];
  readonly degree: number;
}

/** Constraints that say one thing. Each symmetry of the claim maps them onto themselves. */
export interface Block {
  /** The claim's field that asks for them. */
  readonly field: string;
  readonly says: string;
  /** Their number, known without making them. */
  readonly size: number;
  /** On average none has more terms. */
  readonly width: number;
  constraints(): Iterable<Clause | Inequality>;
}

/** The numbers that a proof has for the formula's constraints. */
export interface FormulaIds {
  readonly size: number;
  /** By `keyOf`. */
  readonly clauses: Map<string, number>;
  readonly firstOf: ReadonlyMap<Block, number>;
}

export function atLeast(least: number, literals: readonly number[]): Inequality {
  return { terms: literals.map((literal) => [1, literal]), degree: least };
}

export function atMost(most: number, literals: readonly number[]): Inequality {
  return { terms: literals.map((literal) => [-1, literal]), degree: -most };
}

/** That the variable implies its meaning, and that it follows from it. */
export function definitionOf(variable: number, { least, inputs }: Threshold): [Inequality, Inequality] {
  const enoughFalse = inputs.length - least + 1;
  return [
    { terms: [[least, -variable], ...atLeast(least, inputs).terms], degree: least },
    { terms: [[enoughFalse, variable], ...inputs.map((input) => [1, -input] as const)], degree: enoughFalse },
  ];
}

/** A claim that no object can meet, whatever else it says. */
export function contradiction(field: string, says: string): Block {
  return { field, says, size: 1, width: 0, constraints: () => [[]] };
}

export function mapLiteral(literal: number, map: (variable: number) => number): number {
  return literal < 0 ? -map(-literal) : map(literal);
}

/** OPB has no empty sum. */
export function spelled(constraint: Clause | Inequality): string {
  const { terms, degree } = 'terms' in constraint ? constraint : atLeast(1, constraint);
  const sum = terms.map(([weight, literal]) => `${weight} ${literal < 0 ? '~' : ''}x${Math.abs(literal)}`);
  return `${sum.join(' ') || '0 x1'} >= ${degree}`;
}

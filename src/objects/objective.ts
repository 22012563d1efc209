// Every objective is maximised here. Its *score* is its value, negated if the user asks for the least.

import { choice, type Option } from '../basics/options.js';
import { InputError } from '../formats/input-error.js';
import { isNegative, type Literal, negative, positive, variableOf } from '../sat/literal.js';
import type { Objective, Problem, Stage, Terms } from './problem.js';
import type { UserFormula } from './user-formula.js';

export type OptimisedProblem = Problem & { readonly objective: Objective };

/** What a spec or a claim says of its objective. */
interface Goal {
  readonly maximize?: string;
  readonly minimize?: string;
  readonly formula?: UserFormula;
}

/** The rows of a family's table that ask for the most or the fewest true object variables. */
export function objectiveOptions<const Unit extends string>(
  unit: Unit,
): { maximize: Option<Unit>; minimize: Option<Unit> } {
  return {
    maximize: choice('WHAT', `only those with the most ${unit}; the number goes to stderr`, [unit]),
    minimize: choice('WHAT', `only those with the fewest ${unit}`, [unit]),
  };
}

export function requireOneObjective({ maximize, minimize, formula }: Goal): void {
  if (maximize && minimize) throw new InputError('--maximize contradicts --minimize');
  if ((maximize || minimize) && formula?.objective) throw new InputError('a problem has one objective at most');
}

/** What a claim asks for, if anything. `literalOf` gives the solver's literal for one of the user's formula. */
export function objectiveOf(
  { maximize, minimize, formula }: Goal,
  objectVariables: number,
  literalOf: (signed: number) => Literal,
): Objective | undefined {
  const [unit, own] = [maximize ?? minimize, formula?.objective];
  if (unit === undefined && own === undefined) return undefined;
  const sign = minimize || own?.sense === 'minimize' ? -1 : 1;
  const terms = termsOf(
    own?.literals.map((signed, place) => [literalOf(signed), sign * own.weights[place]]) ??
      Array.from({ length: objectVariables }, (_, place) => [positive(place + 1), sign]),
  );
  return {
    sign,
    unit: unit ?? 'value',
    terms,
    determined: own === undefined,
    smaller: [],
    leastScore: terms.constant,
    ceiling: () => highestOf(terms),
  };
}

export function highestOf({ weights, constant }: Terms): number {
  return weights.reduce((sum, weight) => sum + weight, constant);
}

/** The user's value for a score, and the other way. It is never −0. */
export function signed({ sign }: Pick<Objective, 'sign'>, score: number): number {
  return sign * score + 0;
}

export function isOptimised(problem: Problem): problem is OptimisedProblem {
  return problem.objective !== undefined && problem.objective.stage === undefined;
}

export function atStage(problem: OptimisedProblem, stage: Stage): Problem {
  const { objective } = problem;
  const { least, most, smaller, provesSmaller } = stage;
  const { maximize, minimize, ...wholeClass } = problem.claim;
  const narrowed = (least !== undefined && objective.narrowed?.({ ...stage, least })) || problem;
  const smallerOptima = smaller?.map((score) => signed(objective, score));
  const isProof = most === undefined && (smaller === undefined || provesSmaller);
  return {
    ...narrowed,
    range: problem.range,
    claim: least === undefined ? wholeClass : { ...problem.claim, optimum: signed(objective, least), smallerOptima },
    objective: { ...objective, stage },
    uncertifiable: problem.uncertifiable ?? (isProof ? undefined : 'this stage alone does not prove an optimum'),
  };
}

/** The same sum as a weight on each variable, and a constant. */
export function byVariables(terms: Iterable<readonly [Literal, number]>): {
  weights: Map<number, number>;
  constant: number;
} {
  const weights = new Map<number, number>();
  let constant = 0;
  for (const [literal, weight] of terms) {
    const variable = variableOf(literal);
    if (isNegative(literal)) constant += weight;
    weights.set(variable, (weights.get(variable) ?? 0) + (isNegative(literal) ? -weight : weight));
  }
  return { weights, constant };
}

function termsOf(given: readonly (readonly [Literal, number])[]): Terms {
  const { weights, constant } = byVariables(given);
  const joined = [...weights].filter(([, weight]) => weight !== 0).sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  return {
    literals: Int32Array.from(joined, ([variable, weight]) => (weight > 0 ? positive(variable) : negative(variable))),
    weights: Float64Array.from(joined, ([, weight]) => Math.abs(weight)),
    constant: joined.reduce((sum, [, weight]) => sum + Math.min(weight, 0), constant),
  };
}

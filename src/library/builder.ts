import { listOf, requireLiteral, shown } from '../basics/checks.js';
import { InputError } from '../formats/input-error.js';
import { MOST_TOTAL_WEIGHT } from '../formats/manifest.js';
import type { Views } from '../objects/custom/problem.js';
import type { Literal, Propagator, SolverView } from '../objects/module/types.js';
import {
  type Cardinality,
  type Constraints,
  type Formulation,
  hasObjective,
  SNAPSHOT,
  SNAPSHOT_VERSION,
  type Snapshot,
} from '../objects/module/user-problem.js';
import type { Gate, UserObjective } from '../objects/user-formula.js';
import type { ProblemBuilder, WeightedLiteral } from './types.js';

/** Checks and collects a user's constraints. They are encoded only when a search starts. */
export class Builder<T> implements ProblemBuilder<T> {
  #variables: number;
  readonly #clauses: number[] = [];
  readonly #cardinalities: Cardinality[] = [];
  /** By their sorted inputs, so that each is made once. */
  readonly #gates = new Map<string, Gate>();
  /** The auxiliary variables whose values follow from the object alone. */
  protected readonly determined = new Set<number>();
  readonly #propagators: ((solver: SolverView) => Propagator)[] = [];
  #objective: Constraints['objective'];
  readonly #family: Formulation['family'];
  readonly #views: Views | undefined;

  constructor(
    family: Formulation['family'],
    readonly objectVariables: number,
    views?: Views,
  ) {
    this.#variables = objectVariables;
    this.#family = family;
    this.#views = views;
  }

  newVariable(): Literal {
    return ++this.#variables;
  }

  addClause(literals: Iterable<Literal>): void {
    for (const literal of this.checked(literals)) this.#clauses.push(literal);
    this.#clauses.push(0);
  }

  atMost(bound: number, literals: Iterable<Literal>): void {
    this.#between(0, bound, literals);
  }

  atLeast(bound: number, literals: Iterable<Literal>): void {
    this.#between(bound, Number.MAX_SAFE_INTEGER, literals);
  }

  exactly(bound: number, literals: Iterable<Literal>): void {
    this.#between(bound, bound, literals);
  }

  and(literals: Iterable<Literal>): Literal {
    const inputs = [...new Set(this.checked(literals))].sort((a, b) => a - b);
    if (inputs.length === 1) return inputs[0];
    const key = inputs.join();
    const gate = this.#gates.get(key) ?? { output: this.newVariable(), inputs };
    this.#gates.set(key, gate);
    if (inputs.every((input) => this.isDetermined(input))) this.determined.add(gate.output);
    return gate.output;
  }

  or(literals: Iterable<Literal>): Literal {
    return -this.and(this.checked(literals).map((literal) => -literal));
  }

  maximize(terms: Iterable<Literal | WeightedLiteral>): void {
    this.#optimize('maximize', terms);
  }

  minimize(terms: Iterable<Literal | WeightedLiteral>): void {
    this.#optimize('minimize', terms);
  }

  addPropagator(create: (solver: SolverView) => Propagator): void {
    if (typeof create !== 'function') {
      throw new InputError(`addPropagator takes a function that returns a propagator, not ${shown(create)}`);
    }
    this.#propagators.push(create);
  }

  [SNAPSHOT](): Snapshot {
    const constraints = {
      variables: this.#variables,
      clauses: this.#clauses.slice(),
      cardinalities: this.#cardinalities.slice(),
      gates: [...this.#gates.values()],
      ...this.furtherConstraints(),
      ...(this.#objective && { objective: this.#objective }),
    };
    const formulation = { family: this.#family, objectVariables: this.objectVariables, constraints };
    return { version: SNAPSHOT_VERSION, formulation, propagators: this.#propagators.slice(), views: this.#views };
  }

  protected isDetermined(literal: Literal): boolean {
    return Math.abs(literal) <= this.objectVariables || this.determined.has(Math.abs(literal));
  }

  protected isConstant(literal: Literal): boolean {
    return Math.abs(literal) === this.#gates.get('')?.output;
  }

  /** Only the fields that are used, since stored runs hold a digest of them all. */
  protected furtherConstraints(): Partial<Constraints> {
    return {};
  }

  #optimize(sense: UserObjective['sense'], terms: Iterable<Literal | WeightedLiteral>): void {
    if (this.#objective || hasObjective(this.#family)) {
      throw new InputError('a problem has one objective at most');
    }
    const list = listOf(terms, 'the terms').map((term) =>
      typeof term === 'number' ? { literal: term, weight: 1 } : term,
    );
    const faulty = list.findIndex((term) => !Number.isInteger(term?.weight));
    if (faulty >= 0) {
      throw new InputError(
        `a term is a literal, or { literal, weight } with a whole weight, not ${shown(list[faulty])}`,
      );
    }
    const [literals, weights] = [this.checked(list.map(({ literal }) => literal)), list.map(({ weight }) => weight)];
    if (weights.reduce((sum, weight) => sum + Math.abs(weight), 0) > MOST_TOTAL_WEIGHT) {
      throw new InputError('the weights, without their signs, add up to more than 2^51');
    }
    this.#objective = { sense, literals, weights, determined: literals.every((literal) => this.isDetermined(literal)) };
  }

  #between(least: number, most: number, literals: Iterable<Literal>): void {
    for (const bound of [least, most]) {
      if (!Number.isInteger(bound)) throw new InputError(`a bound must be a whole number, not ${shown(bound)}`);
    }
    const list = this.checked(literals);
    this.#cardinalities.push({ least: Math.max(least, 0), most: Math.min(most, list.length), literals: list });
  }

  protected checked(literals: Iterable<Literal>): Literal[] {
    const list = listOf(literals, 'the literals');
    for (const literal of list) requireLiteral(literal, this.#variables);
    return list;
  }
}

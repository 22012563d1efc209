import { Inequality } from '../constraints/inequality.js';
import { Substitution } from '../constraints/substitution.js';
import type { Database } from '../database/database.js';
import { FIRST_REF, type Store } from '../database/store.js';

/** u is no greater than v if some values of the auxiliary variables meet the specification and the definition. */
export interface Order {
  readonly left: readonly number[];
  readonly right: readonly number[];
  readonly auxiliary: readonly number[];
  /** It can be met for any u and v. */
  readonly specification: Store;
  readonly definition: readonly Inequality[];
}

/** `leq` compares the image under the witness with the assignment, and `geq` the assignment with its image. */
export type Scope = 'leq' | 'geq';

/** Adds the specification, on other variables, to the open subproof. */
export function assumeSpecification({ specification }: Order, roles: Substitution, database: Database): void {
  const image = new Inequality();
  for (let ref = FIRST_REF; ref < specification.end; ref = specification.after(ref)) {
    database.add(specification.loadImage(ref, roles, image));
  }
}

export function definitionOn({ definition }: Order, roles: Substitution): Inequality[] {
  return definition.map((constraint) => roles.apply(constraint, new Inequality()));
}

/** An order on the values of some literals. */
export class LoadedOrder {
  private readonly variables: ReadonlySet<number>;
  private readonly roles = new Substitution();

  constructor(
    readonly order: Order,
    private readonly literals: readonly number[],
  ) {
    this.variables = new Set(literals.map((literal) => literal >> 1));
  }

  isMovedBy(witness: Substitution): boolean {
    return witness.variables.some((variable) => this.variables.has(variable));
  }

  /** What the order's variables stand for. The result is reused. */
  rolesIn(scope: Scope, witness: Substitution): Substitution {
    const { left, right } = this.order;
    const [moved, kept] = scope === 'leq' ? [left, right] : [right, left];
    for (let i = 0; i < this.literals.length; i++) {
      this.roles.set(moved[i], witness.imageOf(this.literals[i]));
      this.roles.set(kept[i], this.literals[i]);
    }
    return this.roles;
  }
}

/** A clause, or a condition that does not depend on the order of its literals. They are signed, as in DIMACS. */
export interface Constraint {
  /** Constraints of one kind say the same of their literals. */
  readonly kind: string;
  readonly literals: readonly number[];
  /** The part of the user's formula that it comes from. */
  readonly origin: number;
}

export const CLAUSE = '';

export type Clause = readonly number[];

/** It holds if the number of true literals is a place at which `allowed` has a 1. */
export function countKind(allowed: readonly boolean[]): string {
  return allowed.map(Number).join('');
}

/** By variable: its image, or 0 for a *free* one, which any value may be found for. */
export type Relabelling = Int32Array;

/** Entry v − 1 of `images` is for variable v. Those after them are free. */
export function relabellingOf(images: ArrayLike<number>, variables: number): Relabelling {
  const relabelling = new Int32Array(Math.max(variables, images.length) + 1);
  relabelling.set(images, 1);
  return relabelling;
}

/** Where a literal stands in a table. That of its negation differs in the last bit. */
export function slotOf(literal: number): number {
  return literal < 0 ? 1 - 2 * literal : 2 * literal;
}

export function literalAt(slot: number): number {
  return slot & 1 ? -(slot >> 1) : slot >> 1;
}

/** Sums of these hash multisets. Hashes only guide the search: each finding is compared exactly. */
export function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 15) ^ 0x2545f491, 0x2c1b3c6d);
  const second = Math.imul(first ^ (first >>> 12), 0x297a2d39);
  return second ^ (second >>> 15);
}

/** Limits work, and not time, so that an answer does not depend on the machine. */
export class Budget {
  constructor(private left: number) {}

  /** Returns whether it could be afforded. */
  spend(steps: number): boolean {
    this.left -= steps;
    return this.left >= 0;
  }
}

/** Union-find, in which a parent is never greater than its child. */
export class Links {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parents[item] = item;
  }

  root(item: number): number {
    const { parents } = this;
    let root = item;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }

  join(first: number, second: number): void {
    const one = this.root(first);
    const other = this.root(second);
    this.parents[Math.max(one, other)] = Math.min(one, other);
  }

  /** By item: the least of its set. The array is not copied. */
  roots(): Int32Array {
    const { parents } = this;
    for (let item = 0; item < parents.length; item++) parents[item] = parents[parents[item]];
    return parents;
  }
}

/** The constraints that free variables link, each group in its order. Those without one are each alone. */
export function linkedParts(constraints: readonly Constraint[], known: Relabelling): Constraint[][] {
  const links = new Links(known.length);
  const firstFree = constraints.map(({ literals }) => {
    let first = 0;
    for (const literal of literals) {
      if (known[Math.abs(literal)] !== 0) continue;
      first ||= Math.abs(literal);
      links.join(first, Math.abs(literal));
    }
    return first;
  });
  const parts = new Map<number, Constraint[]>();
  constraints.forEach((constraint, index) => {
    listAt(parts, firstFree[index] === 0 ? ~index : links.root(firstFree[index])).push(constraint);
  });
  return [...parts.values()];
}

/** By literal: the constraints that hold it. */
export function occurrencesIn(constraints: readonly Constraint[]): Map<number, Constraint[]> {
  const occurrences = new Map<number, Constraint[]>();
  for (const constraint of constraints) {
    for (const literal of constraint.literals) listAt(occurrences, literal).push(constraint);
  }
  return occurrences;
}

export function listAt<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  let list = lists.get(key);
  if (list === undefined) {
    list = [];
    lists.set(key, list);
  }
  return list;
}

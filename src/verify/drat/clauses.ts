import { IntList } from './int-list.js';

// A clause is a position in the arena. These are offsets from it.
export const SIZE = 0;
/** The list that watches the clause (see propagation.ts), or `ABSENT`. */
export const TIER = 1;
/** Where the last search for a literal to watch ended. */
export const CURSOR = 2;
export const LITERALS = 3;

export const NO_CLAUSE = 0;
export const NO_LITERAL = 0;
/** The tier of a clause that is not yet added, or deleted. */
export const ABSENT = -1;

/**
 * All clauses of a formula and its proof. Variables are renumbered from 1 as they appear, so that memory follows the
 * variables in use. The literals of variable v are 2v and 2v + 1, and `literal ^ 1` negates.
 */
export class Clauses {
  readonly arena: IntList;
  /** The input's number for each variable. */
  private readonly names = new IntList();
  private readonly numbers = new IntList();
  /** The clause last given to `stage`. Its literals are those whose stamp is current. */
  readonly staged = new IntList();
  private readonly stamps = new IntList();
  private stamp = 0;

  constructor(capacity: number) {
    this.arena = new IntList(capacity);
    this.arena.push(NO_CLAUSE);
    this.newVariable(0);
  }

  get variables(): number {
    return this.names.size - 1;
  }

  /** Our literal for a signed one of the input. */
  literal(signed: number): number {
    const name = Math.abs(signed);
    if (name >= this.numbers.size) this.numbers.extend(name + 1 - this.numbers.size);
    this.numbers.data[name] ||= this.newVariable(name);
    return 2 * this.numbers.data[name] + (signed < 0 ? 1 : 0);
  }

  signed(literal: number): number {
    return this.names.data[literal >> 1] * (literal & 1 ? -1 : 1);
  }

  /** Readies signed literals for `add` and `isStaged`, without repeats. Returns false for a tautology. */
  stage(source: ArrayLike<number>, start: number, end: number): boolean {
    const stamp = ++this.stamp;
    this.staged.size = 0;
    for (let i = start; i < end; i++) {
      const literal = this.literal(source[i]);
      const stamps = this.stamps.data;
      if (stamps[literal ^ 1] === stamp) return false;
      if (stamps[literal] !== stamp) this.staged.push(literal);
      stamps[literal] = stamp;
    }
    return true;
  }

  /** Stores the staged clause, with its literals in their order. */
  add(): number {
    const { data: literals, size } = this.staged;
    const clause = this.arena.extend(LITERALS + size);
    const arena = this.arena.data;
    arena[clause + SIZE] = size;
    arena[clause + TIER] = ABSENT;
    arena[clause + CURSOR] = 2;
    for (let i = 0; i < size; i++) arena[clause + LITERALS + i] = literals[i];
    return clause;
  }

  /** Stores each clause of a flat list in which 0 ends a clause, other than the tautologies. */
  addAll(literals: ArrayLike<number>, added: (clause: number) => void): void {
    for (let start = 0, end = 0; end < literals.length; end++) {
      if (literals[end] !== 0) continue;
      if (this.stage(literals, start, end)) added(this.add());
      start = end + 1;
    }
  }

  /** A hash of the staged clause that does not depend on the order of its literals. */
  stagedHash(): number {
    let hash = 0;
    for (let i = 0; i < this.staged.size; i++) {
      const spread = Math.imul(this.staged.data[i], 0x9e3779b1);
      hash = (hash + Math.imul(spread ^ (spread >>> 15), 0x85ebca6b)) | 0;
    }
    return hash ^ (hash >>> 16);
  }

  isStaged(clause: number): boolean {
    const arena = this.arena.data;
    const size = arena[clause + SIZE];
    if (size !== this.staged.size) return false;
    for (let i = 0; i < size; i++) if (this.stamps.data[arena[clause + LITERALS + i]] !== this.stamp) return false;
    return true;
  }

  literalsOf(clause: number): Int32Array {
    const start = clause + LITERALS;
    return this.arena.data.subarray(start, start + this.arena.data[clause + SIZE]);
  }

  private newVariable(name: number): number {
    this.names.push(name);
    this.stamps.extend(2);
    return this.variables;
  }
}

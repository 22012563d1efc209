// Part of the public API: what a user's code and the search say to each other.

/** As in DIMACS: a variable counts from 1, and its negative says that it is false. */
export type Literal = number;

/** A constraint that is code. It needs `propagate` or `checkModel`. No hook may be async. */
export interface Propagator {
  /** This literal has become true. */
  assigned?(literal: Literal): void;
  /** This literal is true no longer. Literals are undone in the reverse order of `assigned`. */
  unassigned?(literal: Literal): void;
  /** Called when the clauses imply nothing more, and again after it has implied a literal or added a new clause. */
  propagate?(): void;
  /** The reason for `imply(literal)`: a clause of the literal, and of others that were false at that call. */
  explain?(literal: Literal): Iterable<Literal>;
  /** Called when every variable has a value. To reject them, add a clause that is false. */
  checkModel?(): void;
}

/** What a propagator sees of the search. Each clause and reason must hold for every object that it accepts. */
export interface SolverView {
  /** Undefined while the literal has no value. */
  value(literal: Literal): boolean | undefined;
  /** Makes a literal true, from within `propagate`. Returns false on a conflict, and `propagate` should then return. */
  imply(literal: Literal): boolean;
  /** From within `propagate` or `checkModel`. The solver may drop a forgettable clause, so be ready to add it again. */
  addClause(literals: Iterable<Literal>, options?: { readonly forgettable?: boolean }): void;
}

/** A module's parameters. The type of each default says which values are taken. */
export type ModuleParameters = Readonly<Record<string, number | string | boolean>>;

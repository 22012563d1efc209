// The types of the public API. This file imports nothing, so that nothing internal reaches users' declarations.

/** As in DIMACS: a variable counts from 1, and its negative says that it is false. */
export type Literal = number;

declare const objectType: unique symbol;

/** The objects of type T that meet some constraints, one from each isomorphism class. */
export interface Problem<T> {
  /** The variables from 1 to this one describe an object. Any others are auxiliary, and never cause duplicates. */
  readonly objectVariables: number;
  /** For the compiler alone. */
  readonly [objectType]?: T;
}

/** A problem that takes further constraints. Together they must hold for all relabellings of an object, or for none. */
export interface ProblemBuilder<T> extends Problem<T> {
  /** An auxiliary variable. An object counts if some values of these meet the constraints. */
  newVariable(): Literal;
  /** At least one of the literals is true. */
  addClause(literals: Iterable<Literal>): void;
  atMost(bound: number, literals: Iterable<Literal>): void;
  atLeast(bound: number, literals: Iterable<Literal>): void;
  exactly(bound: number, literals: Iterable<Literal>): void;
  /** A literal that is true just when all of these are. */
  and(literals: Iterable<Literal>): Literal;
  /** A literal that is true just when one of these is. */
  or(literals: Iterable<Literal>): Literal;
  /** `create` is called once for each solver, so keep the propagator's state inside it. */
  addPropagator(create: (solver: SolverView) => Propagator): void;
}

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

export interface Verified {
  /** The claim that was checked, in words, with any assumption. */
  readonly statement: string;
  readonly count: number;
}

export interface Progress {
  /** Objects found so far, including those that are still on their way. */
  readonly found: number;
  /** The search is cut into cubes as it goes, so their total grows. */
  readonly cubesDone: number;
  readonly cubesLeft: number;
}

export interface SearchOptions {
  /** Threads. By default, all cores. */
  readonly jobs?: number;
  /** Stop after this many objects. */
  readonly limit?: number;
  /** On abort, the search throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called a few times a second, and once at the end. */
  readonly onProgress?: (progress: Progress) => void;
  /** Told what the result rests on, such as a symmetry that could be neither proved nor refuted. */
  readonly onWarning?: (message: string) => void;
  /** A new directory, which holds a certificate once the search has run to its end. */
  readonly certificate?: string;
}

/** A matroid on the elements 0 to `elements` − 1. */
export interface Matroid {
  readonly elements: number;
  readonly rank: number;
  /** One character for each set of `rank` elements, in colexicographic order: `*` for a basis, `0` otherwise. */
  readonly revlex: string;
  /** In colexicographic order, each in increasing order. */
  readonly bases: readonly (readonly number[])[];
}

export interface MatroidOptions {
  readonly elements: number;
  readonly rank: number;
  readonly loopless?: boolean;
  readonly simple?: boolean;
  readonly cosimple?: boolean;
  readonly paving?: boolean;
  readonly sparsePaving?: boolean;
  readonly connected?: boolean;
  readonly binary?: boolean;
  /** No circuit has fewer elements than this. */
  readonly girth?: number;
}

export interface MatroidProblem extends ProblemBuilder<Matroid> {
  /** The variable which says that these `rank` elements, in any order, are a basis. */
  basis(elements: Iterable<number>): Literal;
}

/** A graph on the vertices 0 to `vertices` − 1, without loops. */
export interface Graph {
  readonly vertices: number;
  readonly directed: boolean;
  /** In lexicographic order. An undirected edge has its lesser end first; an arc has its tail. */
  readonly edges: readonly (readonly [number, number])[];
  /** As nauty writes it: graph6, or digraph6 if directed. */
  readonly graph6: string;
}

/** The flags of `isofree graphs`, which docs/graphs.md defines. */
export interface GraphOptions {
  readonly vertices: number;
  readonly directed?: boolean;
  /** The sizes of classes of consecutive vertices. An isomorphism must map each class to itself. */
  readonly partition?: readonly number[];
  /** Which adjacency string stands for a class. On a hard search, one can be much the quicker. */
  readonly labelling?: 'greatest' | 'least';
  readonly minEdges?: number;
  readonly maxEdges?: number;
  readonly minDegree?: number;
  readonly maxDegree?: number;
  /** Every vertex has this degree. */
  readonly regular?: number;
  /** If directed: weakly connected. */
  readonly connected?: boolean;
  /** There are more vertices than this, and deleting fewer leaves the graph connected. */
  readonly connectivity?: number;
  readonly triangleFree?: boolean;
  readonly maximalTriangleFree?: boolean;
  /** No cycle, induced or not, has this length, or one of these. */
  readonly cycleFree?: number | readonly number[];
  /** No cycle is shorter than this. */
  readonly girth?: number;
  readonly bipartite?: boolean;
  readonly planar?: boolean;
  readonly maxClique?: number;
  readonly maxIndependent?: number;
  /** No clique of the first size, and no independent set of the second. */
  readonly ramsey?: readonly [number, number];
  readonly minChromatic?: number;
  readonly maxChromatic?: number;
  readonly diameter2Critical?: boolean;
  readonly non010Colorable?: boolean;
  /** Graphs that are not subgraphs, in graph6 or, if directed, in digraph6. */
  readonly forbid?: readonly string[];
  /** Graphs that are not induced subgraphs. */
  readonly forbidInduced?: readonly string[];
}

export interface GraphProblem extends ProblemBuilder<Graph> {
  /** The variable for this edge or, if the graph is directed, this arc. */
  edge(from: number, to: number): Literal;
}

/** A new kind of object: a set of labels, up to a group of permutations of the labels. */
export interface ObjectDefinition<Label, T> {
  /** One label for each object variable, in order. Labels are told apart by their JSON. */
  readonly variables: Iterable<Label>;
  /** Generators of the group. Each takes a label to its image. */
  readonly symmetries: Iterable<(label: Label) => Label>;
  /** Makes an object of the labels that are true, in order. By default the object is that list. */
  readonly decode?: (labels: Label[]) => T;
  /** For `isofree run --format NAME`. Each gives an object's text without the last line break. The first is the default. */
  readonly formats?: Readonly<Record<string, (object: T) => string>>;
}

export interface ObjectProblem<Label, T> extends ProblemBuilder<T> {
  variable(label: Label): Literal;
}

/** A module's parameters. The type of each default says which values are taken. */
export type ModuleParameters = Readonly<Record<string, number | string | boolean>>;

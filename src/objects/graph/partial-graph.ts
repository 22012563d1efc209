import { isNegative, type Literal, variableOf } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import { WitnessClause } from './constraints/witness-clause.js';
import type { EdgeVariables } from './edge-variables.js';
import { firstVertices, MOST_VERTICES, type VertexSet } from './vertex-set.js';

/** A set of pairs, as a `VertexSet` for each vertex. If undirected, `into` is the same array as `from`. */
export class Pairs {
  readonly from = new Int32Array(MOST_VERTICES);
  readonly into: Int32Array;
  size = 0;

  constructor(directed: boolean) {
    this.into = directed ? new Int32Array(MOST_VERTICES) : this.from;
  }

  toggle(tail: number, head: number, change: number): void {
    this.from[tail] ^= 1 << head;
    this.into[head] ^= 1 << tail;
    this.size += change;
  }
}

/** The edge variables of a solver's trail, as bit matrices. Connect it first: it is then current for all others. */
export class PartialGraph implements Propagator {
  readonly vertices: number;
  readonly all: VertexSet;
  readonly edges: Pairs;
  readonly nonEdges: Pairs;
  /** Serves all checks in turn: each adds its clause before it returns. */
  readonly witness = new WitnessClause(this);
  /** Changes whenever a pair gets a value. */
  version = 0;
  /** By variable, where it has a value: its place on the trail. */
  private readonly places: Int32Array;
  /** The matrices hold the trail up to here. */
  private copied = 0;
  private readonly greatest = new Int32Array(MOST_VERTICES);

  constructor(
    readonly solver: Solver,
    readonly variables: EdgeVariables,
  ) {
    this.vertices = variables.vertices;
    this.all = firstVertices(variables.vertices);
    this.edges = new Pairs(variables.directed);
    this.nonEdges = new Pairs(variables.directed);
    this.places = new Int32Array(variables.count + 1);
  }

  get complete(): boolean {
    return this.edges.size + this.nonEdges.size === this.variables.count;
  }

  /** The neighbours that a vertex has or may yet get. */
  possible(vertex: number): VertexSet {
    return this.all & ~this.nonEdges.from[vertex] & ~(1 << vertex);
  }

  /** The vertices whose pair with this one has no value. */
  open(vertex: number): VertexSet {
    return this.possible(vertex) & ~this.edges.from[vertex];
  }

  /** When a pair that has a value got it. A clause on early pairs lets the solver jump back far. */
  placeOf(from: number, to: number): number {
    return this.places[this.variables.variableOf(from, to)];
  }

  /** The greatest graph that is still possible. The array is reused. */
  possibleRows(): Int32Array {
    const rows = this.greatest;
    for (let vertex = 0; vertex < this.vertices; vertex++) rows[vertex] = this.possible(vertex);
    return rows;
  }

  propagate(): void {
    const { literals, size } = this.solver.trail;
    const before = this.edges.size + this.nonEdges.size;
    for (let place = this.copied; place < size; place++) this.toggle(literals[place], place, 1);
    this.copied = size;
    if (this.edges.size + this.nonEdges.size > before) this.version++;
  }

  backtrack(trailSize: number): void {
    const literals = this.solver.trail.literals;
    for (let place = trailSize; place < this.copied; place++) this.toggle(literals[place], place, -1);
    if (this.copied > trailSize) this.copied = trailSize;
  }

  private toggle(literal: Literal, place: number, change: number): void {
    const variable = variableOf(literal);
    const { count, tails, heads } = this.variables;
    if (variable > count) return;
    this.places[variable] = place;
    (isNegative(literal) ? this.nonEdges : this.edges).toggle(tails[variable], heads[variable], change);
  }
}

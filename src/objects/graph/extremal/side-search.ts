import { Enumerator } from '../../../sat/enumerator.js';
import type { IntVector } from '../../../sat/int-vector.js';
import type { Literal } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import { Solver } from '../../../sat/solver.js';
import type { GraphClaim } from '../claim.js';
import type { PartialGraph } from '../partial-graph.js';
import { SmallerBounds } from './smaller-bounds.js';
import { type Listing, SmallerClasses } from './smaller-classes.js';

/** The bound on edges is taken to be tight after this many conflicts without a graph. */
const PATIENCE = 1000;
/** The two searches then take turns of this many conflicts. */
const TURN = 100;

/**
 * Bounds the scores of the smaller classes, one size after the other. For each it lowers the bound until a graph
 * reaches it, so the bounds hold whenever it is stopped.
 */
export class SideSearch {
  /** Grows with each better bound. */
  version = 0;
  /** By size. The last is being tried. */
  readonly most: number[];
  private attempt: { readonly solver: Solver; readonly enumerator: Enumerator } | undefined;
  private reached = false;
  private finished = false;

  private constructor(
    private readonly classes: SmallerClasses,
    private readonly vertices: number,
    private readonly least: number,
  ) {
    this.most = [0, 1, 2].map((size) => classes.fullScore(size));
  }

  /** Undefined where there is nothing to gain. Of two bounds on edges, it serves the lower. */
  static of(claim: GraphClaim, listing: Listing): SideSearch | undefined {
    const { vertices, minEdges, maxEdges, ...others } = claim;
    const least = minEdges || (maxEdges && -maxEdges);
    const classes = new SmallerClasses({ vertices, ...others }, Boolean(minEdges), listing);
    return least && classes.claims.length > 3 ? new SideSearch(classes, vertices, least) : undefined;
  }

  /** For a solver that writes no proof. */
  connect(graph: PartialGraph): void {
    graph.solver.connect(new SideBounds(graph, this.classes.wantsEdges, this));
  }

  /** See `SmallerBounds`. Undefined if no graph can reach the score. */
  needs(): Int32Array | undefined {
    const { classes, vertices, least, most } = this;
    if (least > classes.averaged(vertices, most)) return undefined;
    const bounds = Array.from({ length: vertices }, (_, size) => most[size] ?? classes.averaged(size, most));
    return classes.needs(vertices, least, bounds);
  }

  /** Setting up a solver counts as a turn. */
  takeTurn(): void {
    if (this.finished) return;
    if (this.attempt === undefined) {
      this.attempt = this.begin();
      return;
    }
    const { solver, enumerator } = this.attempt;
    const turnEnd = solver.statistics.conflicts + TURN;
    let open = true;
    while (open && !this.reached && solver.statistics.conflicts < turnEnd) open = enumerator.advance();
    if (this.reached || !open) this.conclude();
  }

  private begin(): { solver: Solver; enumerator: Enumerator } {
    const { classes, most } = this;
    const size = most.length - 1;
    const { variables, objectVariables, cases } = classes.atLeast(
      classes.claims[size],
      most[size],
      most.slice(0, size),
    );
    const [{ order, patience, tuning, install }] = cases;
    const solver = new Solver(variables, { tuning });
    install(solver);
    const model = (): string => {
      this.reached = true;
      return '';
    };
    const enumerator = new Enumerator(
      solver,
      { objectVariables, branching: order, patience },
      { model, handOn: () => '' },
    );
    enumerator.start(new Int32Array(0));
    return { solver, enumerator };
  }

  private conclude(): void {
    const { classes, vertices, most } = this;
    const size = most.length - 1;
    const wanted = most[size] + classes.offset(size);
    if (this.reached) {
      // Once a smaller graph has all the pairs that are needed, larger ones tell nothing.
      this.finished = size === vertices - 1 || wanted >= this.least + classes.offset(vertices);
      if (!this.finished) most.push(classes.averaged(size + 1, most));
    } else {
      most[size]--;
      this.version++;
      this.finished = wanted === 0;
    }
    this.attempt = undefined;
    this.reached = false;
  }
}

/** Gives the side search its turns, and prunes by what it has found. */
class SideBounds implements Propagator {
  private readonly needs: Int32Array;
  private readonly bounds: SmallerBounds;
  private version = 0;
  private nextTurn = PATIENCE;

  constructor(
    private readonly graph: PartialGraph,
    wantsEdges: boolean,
    private readonly side: SideSearch,
  ) {
    this.needs = new Int32Array(graph.vertices + 1);
    this.bounds = new SmallerBounds(graph, wantsEdges, this.needs);
  }

  propagate(): void {
    const { side } = this;
    const { solver } = this.graph;
    if (solver.statistics.conflicts >= this.nextTurn) {
      this.nextTurn = solver.statistics.conflicts + TURN;
      side.takeTurn();
    }
    if (this.version < side.version) {
      this.version = side.version;
      const needs = side.needs();
      if (needs === undefined) solver.addClause([]);
      else this.needs.set(needs);
    }
    if (this.version > 0) this.bounds.propagate();
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    return this.bounds.explain(literal, hint, clause);
  }

  checkModel(): void {
    this.nextTurn = this.graph.solver.statistics.conflicts + PATIENCE;
  }
}

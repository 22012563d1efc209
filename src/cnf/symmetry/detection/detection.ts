import type { Task } from '../../../basics/task.js';
import type { Symmetry } from '../symmetry.js';
import { AutomorphismSearch } from './automorphisms.js';
import type { Clauses, ClauseTable } from './clause-table.js';
import { type Colouring, colourLiterals } from './colouring.js';
import { clauseGraph } from './formula-graph.js';
import type { Judge } from './matching.js';
import { type Occurrences, occurrencesIn } from './occurrences.js';
import { pairGraph } from './pair-graph.js';
import { findParityConstraints } from './parity/constraints.js';
import { findNegations, type Negations, NO_NEGATIONS } from './parity/cycles.js';
import { Lifter } from './parity/lifting.js';
import { ParityGraph } from './parity/parity-graph.js';
import { inForestOrder, unsignedClauses, unsignedColours } from './parity/quotient.js';
import { SymmetryCheck } from './symmetry-check.js';

/** The search of the graph of pairs gives up after so many edges for each literal of the formula. It mostly needs a few. */
const PAIR_EFFORT = 100;

/** Finds a formula's symmetry group. What it holds is valid wherever it is stopped. */
export class Detection {
  negations: Negations = NO_NEGATIONS;
  /** Its generators and the negations together generate the group, and their orders multiply. */
  search: AutomorphismSearch | undefined;

  constructor(private readonly table: ClauseTable) {}

  *run(): Task<void> {
    const { table } = this;
    const colouring = yield* colourLiterals(table);
    if (colouring.movable.length === 0) return;
    const parity = yield* this.findCycles(colouring);
    if (parity === undefined) {
      const occurrences = occurrencesIn(table, colouring.movable);
      const judge = judgeBy(() => new SymmetryCheck(table, occurrences));
      return yield* this.searchGraphs(table, colouring, occurrences, judge);
    }
    const unsigned = unsignedClauses(parity);
    const rest = yield* colourLiterals(unsigned, unsignedColours(parity, colouring.colours));
    if (rest.movable.length === 0) return;
    const judge = judgeBy(() => new SymmetryCheck(table), new Lifter(parity));
    const movable = inForestOrder(parity, rest.movable);
    yield* this.searchGraphs(unsigned, { ...rest, movable }, occurrencesIn(unsigned, rest.movable), judge);
  }

  /** Returns the graph of the parity constraints, if it has a cycle. */
  private *findCycles(colouring: Colouring): Task<ParityGraph | undefined> {
    const constraints = findParityConstraints(this.table, colouring);
    if (constraints === undefined) return undefined;
    yield;
    const graph = new ParityGraph(this.table, constraints, colouring.colours);
    const negations = yield* findNegations(graph);
    if (negations.generators.length === 0) return undefined;
    this.negations = negations;
    return graph;
  }

  private *searchGraphs(clauses: Clauses, colouring: Colouring, occurrences: Occurrences, judge: Judge): Task<void> {
    const pairs = yield* pairGraph(clauses, colouring, occurrences);
    if (pairs !== undefined) {
      this.search = new AutomorphismSearch(pairs, judge);
      if (yield* this.search.attempt(PAIR_EFFORT * clauses.literals.length)) return;
    }
    const graph = clauseGraph(clauses, colouring, occurrences);
    yield;
    this.search = new AutomorphismSearch(graph, judge);
    yield* this.search.run();
  }
}

/** The check is made at its first use, which a formula without symmetry never comes to. */
function judgeBy(makeCheck: () => SymmetryCheck, lifter?: Lifter): Judge {
  let check: SymmetryCheck | undefined;
  return {
    cost: () => check?.work ?? 0,
    checked(candidate: Symmetry): Symmetry | undefined {
      check ??= makeCheck();
      const symmetry = lifter?.lifted(candidate) ?? candidate;
      return check.counterexample(symmetry) === undefined ? symmetry : undefined;
    },
  };
}

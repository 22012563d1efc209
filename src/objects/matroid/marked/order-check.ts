import { LexLeaderClause } from '../../../groups/lex-leader.js';
import { BasisTable } from '../../../matroid/basis-table.js';
import { Minor } from '../../../matroid/minor.js';
import type { SetVariables } from '../../../matroid/subsets.js';
import { findTwins } from '../../../matroid/twins.js';
import { FALSE, type Literal, negate, positive, TRUE } from '../../../sat/literal.js';
import { Pacer } from '../../../sat/pacer.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import { CellSearch, type GreaterListener } from './cell-search.js';
import type { Comparison } from './comparison.js';

/** What a check of a partial assignment may spend. More finds more clauses, at a higher price for each. */
const PARTIAL_STEPS = 20_000;
const MOST_CLAUSES = 8;
const LONGEST_GAP = 4;

/** Rejects every matroid that has a greater labelling along any order, under the permutations that keep the classes. */
export class OrderCheck implements Propagator, GreaterListener {
  readonly statistics = { checks: 0, checksCutOff: 0, symmetryClauses: 0 };
  private readonly search: CellSearch;
  private readonly clause: LexLeaderClause;
  private readonly witness: Uint8Array;
  /** The literals that the clauses of this check imply. */
  private readonly implied = new Int32Array(MOST_CLAUSES);
  private added = 0;
  private readonly pacer = new Pacer(LONGEST_GAP);
  private readonly table: BasisTable;

  constructor(
    private readonly solver: Solver,
    sets: SetVariables,
    private readonly comparison: Comparison,
  ) {
    this.table = new BasisTable(sets.elements, sets.rank);
    this.search = new CellSearch(comparison, solver.trail.values, this);
    this.clause = new LexLeaderClause(solver);
    this.witness = new Uint8Array(comparison.elements);
  }

  propagate(): void {
    const { trail, variables } = this.solver;
    if (!this.pacer.isDue() || trail.size === variables) return;
    this.search.twins.fill(0);
    this.check(PARTIAL_STEPS);
    this.pacer.note(this.added > 0);
  }

  checkModel(): void {
    const { table, solver } = this;
    for (let place = 0; place < table.sets.length; place++) table.set(place, solver.isTrue(positive(place + 1)));
    findTwins(Minor.whole(table), this.search.twins);
    this.check(Number.POSITIVE_INFINITY);
  }

  greaterAt(last: number, splits: number): boolean {
    const { clause, comparison, search, witness, implied } = this;
    const values = this.solver.trail.values;
    const original: Literal = comparison.order[last];
    const image = search.images[last];
    const literal = values[original] === FALSE ? negate(image) : original;
    for (let i = 0; i < this.added; i++) if (implied[i] === literal) return true;
    implied[this.added++] = literal;
    this.statistics.symmetryClauses++;
    comparison.fillWitness(witness, search.sources, splits);
    clause.begin();
    for (let position = 0; position < last; position++) clause.tie(comparison.order[position], search.images[position]);
    clause.add(original, image, witness, witness.length);
    // After a false clause the solver leaves this assignment.
    return values[negate(literal)] !== TRUE && this.added < MOST_CLAUSES;
  }

  private check(steps: number): void {
    this.added = 0;
    this.search.run(steps);
    this.statistics.checks++;
    if (this.search.steps <= 0) this.statistics.checksCutOff++;
  }
}

import { IntVector } from '../../sat/int-vector.js';
import { FALSE, negate, TRUE, variableOf } from '../../sat/literal.js';
import type { Labelling } from './labelling.js';
import type { GraphCheck } from './paced-check.js';
import type { PartialGraph } from './partial-graph.js';
import { RelabellingSearch } from './relabelling-search.js';

/** How many tying rows the check of a partial graph may try. More prune earlier, and cost more where they fail. */
const PARTIAL_BUDGET = 200;
const UNBOUNDED = -1;

/** Rejects every graph that has a greater labelling, by a lex-leader clause. */
export class Canonicity implements GraphCheck {
  readonly statistics = { checks: 0, checksCutOff: 0, symmetryClauses: 0 };
  private readonly search: RelabellingSearch;
  private readonly clause = new IntVector();
  /** By variable: 1 where the ties so far fix its value. */
  private readonly settled: Uint8Array;

  constructor(
    private readonly graph: PartialGraph,
    private readonly labelling: Labelling,
  ) {
    const [high, low] = [labelling.highPairs(graph), labelling.lowPairs(graph)];
    this.search = new RelabellingSearch(graph.vertices, labelling.classes, high, low);
    this.settled = new Uint8Array(graph.variables.count + 1);
  }

  prunes(): boolean {
    this.statistics.checks++;
    const greater = this.search.findsGreater(this.graph.complete ? UNBOUNDED : PARTIAL_BUDGET);
    if (greater) this.addClause(this.search.witness);
    else if (this.search.cutOff) this.statistics.checksCutOff++;
    return greater;
  }

  /** In a greatest labelling, an image that keeps up can only be equal. So a tie settles both its variables. */
  private addClause(witness: Uint8Array): void {
    const { clause, labelling, settled } = this;
    const { solver, variables, vertices } = this.graph;
    const values = solver.trail.values;
    this.statistics.symmetryClauses++;
    clause.clear();
    settled.fill(0);
    for (const original of labelling.order) {
      const variable = variableOf(original);
      const image = labelling.high(witness[variables.tails[variable]], witness[variables.heads[variable]]);
      if (image === original) continue;
      const imageHigh = values[image] === TRUE;
      const greater = imageHigh && values[original] !== TRUE;
      if (!imageHigh && values[original] !== FALSE) break;
      if (imageHigh && settled[variableOf(image)] === 0) clause.push(negate(image));
      if ((greater || !imageHigh) && settled[variable] === 0) clause.push(original);
      if (greater) {
        solver.addForgettable(clause, solver.certifying ? `lex ${witness.subarray(0, vertices).join(' ')}` : 'lex');
        return;
      }
      settled[variable] = 1;
      settled[variableOf(image)] = 1;
    }
    throw new Error('the witness gives no greater labelling');
  }
}

import type { ClauseSink } from '../../../encode/clause-sink.js';
import { FormulaBuilder } from '../../../encode/formula-builder.js';
import { fromDimacs } from '../../../sat/literal.js';

/**
 * Bounds the number of edges by a sequential counter, whose variables let the solver learn what the later rows can
 * still hold. It counts the non-edges if that takes fewer. The layout is part of the certificate format.
 */
export class EdgeCounter {
  readonly variables: number;
  private readonly sign: number;
  private readonly least: number;
  private readonly most: number;

  /** The bounds must allow some number from 0 to `pairs`. The counter's variables come after `before` others. */
  constructor(
    private readonly pairs: number,
    minEdges: number,
    maxEdges: number,
    private readonly before: number,
  ) {
    const [least, most] = [minEdges, Math.min(maxEdges, pairs)];
    this.sign = this.heightFor(pairs - most, pairs - least) < this.heightFor(least, most) ? -1 : 1;
    [this.least, this.most] = this.sign > 0 ? [least, most] : [pairs - most, pairs - least];
    const height = this.heightFor(this.least, this.most);
    this.variables = height * pairs - (height * (height - 1)) / 2;
  }

  addClauses(sink: ClauseSink): void {
    const { pairs, least, most } = this;
    const builder = new FormulaBuilder(this.before, (clause) => sink.addClause(clause.map(fromDimacs), 'counter'));
    const counted = Array.from({ length: pairs }, (_, place) => this.sign * (place + 1));
    const reached = builder.count(counted, this.heightFor(least, most));
    if (least > 0) builder.addClause([reached[least - 1]]);
    if (most < pairs) builder.addClause([-reached[most]]);
  }

  private heightFor(least: number, most: number): number {
    return most < this.pairs ? most + 1 : least;
  }
}

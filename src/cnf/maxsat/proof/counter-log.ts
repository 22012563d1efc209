import type { Sum, Term } from '../../../encode/totalizer.js';
import type { PbProofWriter } from '../../../formats/pb-proof-writer.js';
import { isNegative, type Literal, NO_LITERAL, negate, positive, variableOf } from '../../../sat/literal.js';

/** Justifies totalizers, after Vandesande, De Wulf and Bogaerts: each clause is a sum of definitions. */
export class CounterLog {
  /** By variable: the constraint that the output implies its bound. The converse has the next number. */
  private readonly definitions: number[] = [];

  /** Outputs are numbered after `variables`. */
  constructor(
    private readonly log: { writeLiteral(literal: Literal): void; writeTerms(terms: readonly Term[]): void },
    private readonly writer: PbProofWriter,
    private readonly variables: number,
  ) {}

  define(output: Literal, sum: Sum, bound: bigint): void {
    const terms = sum.terms();
    const total = terms.reduce((before, { weight }) => before + weight, 0n);
    const negated = terms.map(({ literal, weight }) => ({ literal: negate(literal), weight }));
    this.definitions[this.indexOf(output)] = this.unless(negate(output), terms, bound);
    this.unless(output, negated, total - bound + 1n);
  }

  step(output: Literal, left: Sum, leftOutput: Literal, right: Sum, rightOutput: Literal): void {
    this.writer.write('pol {0}', this.definitionOf(output) + 1);
    this.cancel(left, leftOutput);
    this.cancel(right, rightOutput);
    this.writer.derive(' s;\n');
  }

  /**
   * Constraint `id` says that a count is at least `count` − 1, less 1 for each false output so far. Returns the same
   * for `count`, with this output among them.
   */
  extend(id: number, output: Literal, count: number): number {
    return this.writer.derive('pol {0} {1} * {2} + {3} d;\n', id, count - 1, this.definitionOf(output), count);
  }

  definitionOf(output: Literal): number {
    return this.definitions[this.indexOf(output)];
  }

  private indexOf(output: Literal): number {
    return variableOf(output) - this.variables - 1;
  }

  /** The sum reaches the bound unless this literal of a fresh variable is true. */
  private unless(literal: Literal, terms: readonly Term[], bound: bigint): number {
    const { log, writer } = this;
    writer.write(`red ${bound}`);
    log.writeLiteral(literal);
    log.writeTerms(terms);
    writer.write(` >= ${bound} :`);
    log.writeLiteral(positive(variableOf(literal)));
    return writer.derive(isNegative(literal) ? ' -> 0;\n' : ' -> 1;\n');
  }

  /** Adds what takes one side's terms out of a step. */
  private cancel(side: Sum, output: Literal): void {
    const { log, writer } = this;
    if (output === NO_LITERAL) {
      for (const { literal, weight } of side.terms()) {
        log.writeLiteral(literal);
        writer.write(weight === 1n ? ' +' : ` ${weight} * +`);
      }
    } else if (!side.isLeaf) {
      writer.write(' {0} +', this.definitionOf(output));
    }
  }
}

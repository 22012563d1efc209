import { type Literal, NO_LITERAL } from '../sat/literal.js';

export interface Term {
  readonly literal: Literal;
  readonly weight: bigint;
}

/** A weighted sum of literals of different variables. */
export interface Sum {
  terms(): readonly Term[];
  /** It is one literal, which serves as its own output. */
  readonly isLeaf: boolean;
}

/** Takes the outputs and clauses of counters, with what a proof needs to know of them. */
export interface CounterSink {
  /** A fresh literal, which stands for: the sum is at least `bound`. */
  define(sum: Sum, bound: bigint): Literal;
  /** Outputs of two sums imply one of their total. NO_LITERAL stands for: at least 0. */
  addStep(output: Literal, left: Sum, leftOutput: Literal, right: Sum, rightOutput: Literal): void;
}

/**
 * Counts literals in unary along a balanced tree (Bailleux and Boufkhad). An output and the clauses that force it to be
 * true are made when it is first asked for. Nothing forces it to be false.
 */
export class Totalizer implements Sum {
  readonly isLeaf: boolean;
  private readonly outputs: Literal[] = [NO_LITERAL];
  private halves: readonly [Totalizer, Totalizer] | undefined;

  /** In its sum, each literal has the weight `unit`. */
  constructor(
    private readonly sink: CounterSink,
    readonly literals: readonly Literal[],
    readonly unit = 1n,
  ) {
    this.isLeaf = literals.length === 1;
    if (this.isLeaf) this.outputs.push(literals[0]);
  }

  terms(): Term[] {
    return this.literals.map((literal) => ({ literal, weight: this.unit }));
  }

  /** For a count up to the number of literals. NO_LITERAL for 0. */
  atLeast(count: number): Literal {
    this.outputs[count] ??= this.encode(count);
    return this.outputs[count];
  }

  private encode(count: number): Literal {
    const { sink, literals, unit } = this;
    const middle = literals.length >> 1;
    this.halves ??= [
      new Totalizer(sink, literals.slice(0, middle), unit),
      new Totalizer(sink, literals.slice(middle), unit),
    ];
    const [left, right] = this.halves;
    const output = sink.define(this, BigInt(count) * unit);
    for (let onLeft = Math.max(0, count - right.literals.length); onLeft <= Math.min(count, middle); onLeft++) {
      sink.addStep(output, left, left.atLeast(onLeft), right, right.atLeast(count - onLeft));
    }
    return output;
  }
}

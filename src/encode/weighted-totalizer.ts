import { type Literal, NO_LITERAL } from '../sat/literal.js';
import { type CounterSink, type Sum, type Term, Totalizer } from './totalizer.js';

/**
 * Compares a weighted sum with bounds. A totalizer counts the highest binary digit of the weights, and one of these
 * the digits below. All that a bound asks of those is equal modulo the highest digit, so its clauses grow with the
 * square of the number of terms and the logarithm of the weights. Equal weights give a plain totalizer.
 */
export class WeightedTotalizer {
  readonly total: bigint;
  private readonly highest: Totalizer;
  private readonly lower: WeightedTotalizer | undefined;
  /** What the outputs speak of. */
  private readonly sum: Sum;
  private readonly outputs = new Map<bigint, Literal>();

  /** There must be a term, and the weights must be positive multiples of `divisor`. */
  constructor(
    private readonly sink: CounterSink,
    terms: readonly Term[],
    private readonly divisor = terms.reduce((common, { weight }) => gcd(common, weight), 0n),
  ) {
    let unit = divisor;
    for (const { weight } of terms) while (2n * unit <= weight) unit *= 2n;
    const literals = terms.filter(({ weight }) => weight >= unit).map(({ literal }) => literal);
    const rest = terms
      .map(({ literal, weight }) => ({ literal, weight: weight % unit }))
      .filter(({ weight }) => weight);
    this.highest = new Totalizer(sink, literals, unit);
    this.lower = rest.length === 0 ? undefined : new WeightedTotalizer(sink, rest, divisor);
    this.total = BigInt(literals.length) * unit + (this.lower?.total ?? 0n);
    this.sum = this.lower === undefined ? this.highest : { terms: () => terms, isLeaf: false };
  }

  /** A literal that is forced once the sum reaches the bound, which is from 1 to `total`. */
  atLeast(bound: bigint): Literal {
    if (this.lower === undefined) return this.highest.atLeast(this.countFor(bound));
    const rounded = ((bound + this.divisor - 1n) / this.divisor) * this.divisor;
    const output = this.outputs.get(rounded) ?? this.encode(rounded, this.lower);
    this.outputs.set(rounded, output);
    return output;
  }

  /** About how many clauses a bound takes: those that all bounds share, and its own. `asked` outputs are needed here. */
  clausesFor(bound: bigint, asked = 1): { shared: number; own: number } {
    const { highest, lower } = this;
    const counts = Math.min(highest.literals.length, this.countFor(bound)) + 1;
    const shared = highest.literals.length * counts;
    if (lower === undefined) return { shared, own: counts };
    const askedBelow = Math.min(this.countFor(bound), this.countFor(lower.total));
    const below = lower.clausesFor(bound, askedBelow);
    return { shared: shared + below.shared, own: asked * Math.min(counts, askedBelow + 1) + below.own };
  }

  private encode(bound: bigint, lower: WeightedTotalizer): Literal {
    const { sink, highest } = this;
    const output = sink.define(this.sum, bound);
    const most = Math.min(highest.literals.length, this.countFor(bound));
    for (let count = bound > lower.total ? this.countFor(bound - lower.total) : 0; count <= most; count++) {
      const rest = bound - BigInt(count) * highest.unit;
      sink.addStep(output, highest, highest.atLeast(count), lower.sum, rest > 0n ? lower.atLeast(rest) : NO_LITERAL);
    }
    return output;
  }

  /** How many of the highest digit reach the bound. */
  private countFor(bound: bigint): number {
    return Number((bound + this.highest.unit - 1n) / this.highest.unit);
  }
}

function gcd(first: bigint, second: bigint): bigint {
  return second === 0n ? first : gcd(second, first % second);
}

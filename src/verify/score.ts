/** The sum of the weights of the true literals. To minimise, the weights are negated. All sums are safe integers. */
export class Score {
  /** With positive weights, and each variable once. */
  readonly terms = new Map<number, number>();
  private readonly constant: number = 0;

  constructor(literals: readonly number[], weights: readonly number[]) {
    const byVariable = new Map<number, number>();
    for (const [place, literal] of literals.entries()) {
      if (literal < 0) this.constant += weights[place];
      byVariable.set(Math.abs(literal), (byVariable.get(Math.abs(literal)) ?? 0) + Math.sign(literal) * weights[place]);
    }
    for (const [variable, weight] of byVariable) {
      if (weight < 0) this.constant += weight;
      if (weight !== 0) this.terms.set(Math.sign(weight) * variable, Math.abs(weight));
    }
  }

  /** No assignment in which these literals are false scores more. */
  highest(isFalse: (literal: number) => boolean): number {
    let sum = this.constant;
    for (const [literal, weight] of this.terms) if (!isFalse(literal)) sum += weight;
    return sum;
  }
}

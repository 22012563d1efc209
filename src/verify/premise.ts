/** One clause of a part's formula, as a set of signed literals. One instance serves all clauses in turn. */
export class Premise {
  /** In the file's order, each once. None is past the family's variables. */
  readonly literals: number[] = [];
  /** A literal is in the clause if `stamps[variables + literal]` is the current stamp, which may pass 2 ** 31. */
  private readonly stamps: Float64Array;
  private stamp = 0;

  constructor(private readonly variables: number) {
    this.stamps = new Float64Array(2 * variables + 1);
  }

  load(source: ArrayLike<number>, start = 0, end = source.length): this {
    const { literals, stamps, variables } = this;
    const stamp = ++this.stamp;
    let size = 0;
    for (let i = start; i < end; i++) {
      if (stamps[variables + source[i]] === stamp) continue;
      stamps[variables + source[i]] = stamp;
      literals[size++] = source[i];
    }
    if (literals.length !== size) literals.length = size;
    return this;
  }

  add(literal: number): void {
    if (!this.has(literal)) this.literals.push(literal);
    this.stamps[this.variables + literal] = this.stamp;
  }

  has(literal: number): boolean {
    return this.stamps[this.variables + literal] === this.stamp;
  }

  /** Whether the clause has all these literals. If they make a true clause, so does this one. */
  includes(required: readonly number[]): boolean {
    for (const literal of required) if (!this.has(literal)) return false;
    return true;
  }

  /** Whether the clause has just these literals, which must be different from each other. */
  is(expected: readonly number[]): boolean {
    return expected.length === this.literals.length && this.includes(expected);
  }
}

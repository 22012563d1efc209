/** The greatest code that a depth-first search has met, and how many of the choices on the way to it were as good. */
export class BestCode {
  /** By depth: the choice of the branch at hand. */
  readonly path: Int32Array;
  /** Whether the branch at hand has beaten the code. */
  improved = false;
  private readonly code: Int32Array;
  /** The entries from here on belong to a branch that has been beaten. */
  private settled = 0;
  private hasLeaf = false;
  private readonly bestPath: Int32Array;
  private readonly ties: Int32Array;

  constructor(length: number, depth: number) {
    this.code = new Int32Array(length);
    this.path = new Int32Array(depth);
    this.bestPath = new Int32Array(depth);
    this.ties = new Int32Array(depth);
  }

  /** Starts from the first `length` entries, which `preset` has written. */
  begin(length: number): void {
    this.settled = length;
    this.improved = false;
    this.hasLeaf = false;
  }

  preset(at: number, value: number): void {
    this.code[at] = value;
  }

  /** Compares the next entry of the branch with the code, which it replaces if it is greater. */
  keepsUp(at: number, value: number): boolean {
    if (at < this.settled && value <= this.code[at]) return value === this.code[at];
    this.code[at] = value;
    this.settled = at + 1;
    this.improved = true;
    return true;
  }

  /** Whether a leaf that has kept up ties with an earlier one. */
  get isTie(): boolean {
    return this.hasLeaf && !this.improved;
  }

  /** Returns the depth at which the two part. From there, this branch mirrors the earlier one. */
  noteTie(): number {
    let parting = 0;
    while (this.path[parting] === this.bestPath[parting]) parting++;
    this.ties[parting]++;
    return parting;
  }

  noteBest(): void {
    this.bestPath.set(this.path);
    this.ties.fill(1);
    this.hasLeaf = true;
    this.improved = false;
  }

  /** How many leaves have the code. */
  leafCount(): bigint {
    return this.ties.reduce((count, ties) => (ties > 1 ? count * BigInt(ties) : count), 1n);
  }
}

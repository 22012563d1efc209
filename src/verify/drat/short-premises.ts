import { InputError } from '../../formats/input-error.js';
import { LITERALS, NO_LITERAL, SIZE } from './clauses.js';

const WIDTH = 4;
/** An entry is the clause's other literals, padded with `NO_LITERAL`, and then the clause. */
export const ENTRY_CLAUSE = WIDTH - 1;
export const ENTRY_SIZE = WIDTH;
/** Positions among the entries are stored as 32-bit integers. */
const MOST_LITERALS = 500_000_000;

/**
 * Premises of two to four literals, each spelled out under every one of its literals. Axioms are mostly such clauses,
 * and come in millions: reading straight through these lists beats watches, which jump about in memory.
 */
export class ShortPremises {
  readonly entries: Int32Array;
  /** The entries of literal l start at `bounds[2l]`. Those in the core come first, and end at `bounds[2l + 1]`. */
  readonly bounds: Int32Array;
  private readonly last: number;

  /** `premises` are the first clauses of the arena, in order. */
  constructor(
    private readonly arena: Int32Array,
    premises: Int32Array,
    literals: number,
  ) {
    this.last = premises.at(-1) ?? 0;
    const short = premises.filter((clause) => this.has(clause));
    // Each literal's counter runs down from the end of its entries to their start.
    const bounds = new Int32Array(2 * literals + 2);
    for (const clause of short) {
      for (let i = 0; i < arena[clause + SIZE]; i++) bounds[2 * arena[clause + LITERALS + i]] += ENTRY_SIZE;
    }
    let total = 0;
    for (let literal = 0; literal <= literals; literal++) {
      bounds[2 * literal + 1] = total;
      total += bounds[2 * literal];
      bounds[2 * literal] = total;
    }
    if (total > ENTRY_SIZE * MOST_LITERALS) {
      throw new InputError(`the formula is too large: its short clauses have more than ${MOST_LITERALS} literals`);
    }
    const entries = new Int32Array(total).fill(NO_LITERAL);
    for (const clause of short) {
      const size = arena[clause + SIZE];
      for (let i = 0; i < size; i++) {
        const bound = 2 * arena[clause + LITERALS + i];
        bounds[bound] -= ENTRY_SIZE;
        for (let j = 1; j < size; j++) entries[bounds[bound] + j - 1] = arena[clause + LITERALS + ((i + j) % size)];
        entries[bounds[bound] + ENTRY_CLAUSE] = clause;
      }
    }
    this.bounds = bounds;
    this.entries = entries;
  }

  has(clause: number): boolean {
    return clause <= this.last && this.arena[clause + SIZE] >= 2 && this.arena[clause + SIZE] <= WIDTH;
  }

  /** How many entries a literal has in the core (tier 0), or outside it (tier 1). */
  count(tier: number, literal: number): number {
    return (this.bounds[2 * literal + tier + 1] - this.bounds[2 * literal + tier]) / ENTRY_SIZE;
  }

  /** Moves a clause that is not yet in the core to the core's end of each of its lists. */
  promote(clause: number): void {
    const { arena, bounds, entries } = this;
    for (let i = 0; i < arena[clause + SIZE]; i++) {
      const bound = 2 * arena[clause + LITERALS + i] + 1;
      const to = bounds[bound];
      let from = to;
      while (from < bounds[bound + 1] - ENTRY_SIZE && entries[from + ENTRY_CLAUSE] !== clause) from += ENTRY_SIZE;
      for (let j = 0; j < ENTRY_SIZE; j++) {
        const displaced = entries[to + j];
        entries[to + j] = entries[from + j];
        entries[from + j] = displaced;
      }
      bounds[bound] += ENTRY_SIZE;
    }
  }
}

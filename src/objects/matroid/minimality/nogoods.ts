import { IntVector } from '../../../sat/int-vector.js';
import { isNegative, type Literal, NO_LITERAL, variableOf } from '../../../sat/literal.js';
import { append, type Prefix } from './prefix.js';

export const NO_NOGOOD = -1;

/** A shorter clause is left to the solver. It reads little of the prefix, so it serves many others too. */
const LEAST_LENGTH = 40;
/** With their literals they take at most about 4 MB. */
const MOST_ENTRIES = 1 << 20;

// A nogood is these fields, then two entries for each word of the block: the bits that it reads, and their values.
const NEXT = 0;
const LITERAL = 1;
const FROM = 2;
const TO = 3;
const CONDITIONS = 4;

/**
 * Symmetry clauses for the extensions of one prefix by the last element. Most of their literals lie in the prefix and
 * stay false, so they would be slow to watch. Here a clause is a test of the last block, made when the turn comes to
 * its last variable.
 */
export class Nogoods {
  private readonly nogoods = new IntVector();
  private readonly literals = new IntVector();
  /** By place in the block: the latest nogood whose last variable is there. */
  private readonly latest: Int32Array;
  private readonly block: Int32Array;

  /** The last block starts at the variable `start`. */
  constructor(
    private readonly prefix: Prefix,
    private readonly start: number,
  ) {
    const { elements, below } = prefix.ridges;
    this.block = prefix.blocks[elements - 1];
    this.latest = new Int32Array(below[elements - 1]).fill(NO_NOGOOD);
  }

  /** For when the prefix changes. */
  clear(): void {
    if (this.nogoods.size === 0) return;
    this.nogoods.clear();
    this.literals.clear();
    this.latest.fill(NO_NOGOOD);
  }

  /** Takes a false clause without repeats, unless it is short, lies within the prefix, or there is no room. */
  add(clause: IntVector): number {
    const { nogoods, literals, start } = this;
    const { words, bits } = this.prefix.ridges;
    if (clause.size < LEAST_LENGTH || nogoods.size + literals.size > MOST_ENTRIES) return NO_NOGOOD;
    let last = NO_LITERAL;
    for (let i = 0; i < clause.size; i++) last = Math.max(last, clause.data[i]);
    if (variableOf(last) < start) return NO_NOGOOD;
    const nogood = nogoods.size;
    nogoods.push(this.latest[variableOf(last) - start]);
    nogoods.push(last);
    nogoods.push(literals.size);
    nogoods.push(literals.size + clause.size - 1);
    for (let word = 0; word < 2 * this.block.length; word++) nogoods.push(0);
    literals.reserve(clause.size);
    let end = literals.size;
    for (let i = 0; i < clause.size; i++) {
      const literal = clause.data[i];
      if (literal === last) continue;
      literals.data[end++] = literal;
      const place = variableOf(literal) - start;
      if (place < 0) continue;
      const at = nogood + CONDITIONS + 2 * words[place];
      nogoods.data[at] |= bits[place];
      if (!isNegative(literal)) nogoods.data[at + 1] |= bits[place];
    }
    literals.size = end;
    this.latest[variableOf(last) - start] = nogood;
    return nogood;
  }

  /** A nogood that gives this variable a value. The prefix must hold the values of all variables before it. */
  forcing(variable: number): number {
    if (variable < this.start) return NO_NOGOOD;
    const block = this.block;
    const data = this.nogoods.data;
    for (let nogood = this.latest[variable - this.start]; nogood !== NO_NOGOOD; nogood = data[nogood + NEXT]) {
      let differing = 0;
      for (let word = 0, at = nogood + CONDITIONS; word < block.length; word++, at += 2) {
        differing |= (block[word] & data[at]) ^ data[at + 1];
      }
      if (differing === 0) return nogood;
    }
    return NO_NOGOOD;
  }

  /** That of its last variable. */
  literalOf(nogood: number): Literal {
    return this.nogoods.data[nogood + LITERAL];
  }

  /** Appends its literals, that of its last variable first. */
  explain(nogood: number, clause: IntVector): void {
    const data = this.nogoods.data;
    clause.push(data[nogood + LITERAL]);
    append(clause, this.literals.data, data[nogood + FROM], data[nogood + TO]);
  }
}

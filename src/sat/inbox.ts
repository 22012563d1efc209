import { type Arena, type ClauseRef, LITERALS, SIZE } from './arena.js';
import { IntVector } from './int-vector.js';
import { FALSE, type Literal, negate, variableOf } from './literal.js';
import type { Trail } from './trail.js';

/** Clauses that have been added but are not yet watched. They wait here until the solver can react to them. */
export class Inbox {
  private readonly waiting = new IntVector();
  private taken = 0;
  private readonly distinct = new IntVector();
  private present: Uint8Array;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
  ) {
    this.present = new Uint8Array(trail.values.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.present = new Uint8Array(this.trail.values.length);
  }

  /** Drops repeated literals, and the whole clause if it is a tautology. */
  put(literals: ArrayLike<Literal>, size: number, flags: number, rule: string | undefined): void {
    const { distinct, present } = this;
    let tautology = false;
    distinct.clear();
    for (let i = 0; i < size; i++) {
      const literal = literals[i];
      if (!(literal >= 2 && literal < present.length)) throw new RangeError(`no variable ${variableOf(literal)}`);
      if (present[literal] === 1) continue;
      if (present[negate(literal)] === 1) tautology = true;
      present[literal] = 1;
      distinct.push(literal);
    }
    for (let i = 0; i < distinct.size; i++) present[distinct.data[i]] = 0;
    if (!tautology) this.waiting.push(this.arena.allocate(distinct.data, distinct.size, flags, rule));
  }

  isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** The oldest clause, with the two literals first that stay non-false longest under backtracking. */
  take(): ClauseRef {
    const clause = this.waiting.data[this.taken++];
    if (this.taken === this.waiting.size) {
      this.taken = 0;
      this.waiting.clear();
    }
    const end = clause + LITERALS + this.arena.words.data[clause + SIZE];
    this.moveBestTo(clause + LITERALS, end);
    this.moveBestTo(clause + LITERALS + 1, end);
    return clause;
  }

  private moveBestTo(place: number, end: number): void {
    if (place >= end) return;
    const data = this.arena.words.data;
    const { values, levels } = this.trail;
    let best = place;
    for (let i = place + 1; i < end && values[data[best]] === FALSE; i++) {
      if (values[data[i]] !== FALSE || levels[variableOf(data[i])] > levels[variableOf(data[best])]) best = i;
    }
    const literal = data[best];
    data[best] = data[place];
    data[place] = literal;
  }
}

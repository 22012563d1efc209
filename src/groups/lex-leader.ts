import { IntVector } from '../sat/int-vector.js';
import { FALSE, type Literal, negate, TRUE } from '../sat/literal.js';
import type { Solver } from '../sat/solver.js';

/** How an image that has tied so far compares at the next position. Where it `GAINS`, a clause is false or unit. */
export const LOSES = -1;
export const TIES = 0;
const GAINS = 1;

/** On a partial assignment, an image ties only if it cannot lose. */
export function compareAt(values: Int8Array, original: Literal, image: Literal): number {
  if (image === original) return TIES;
  if (values[original] === FALSE) return values[image] === FALSE ? TIES : GAINS;
  if (values[image] !== TRUE) return LOSES;
  return values[original] === TRUE ? TIES : GAINS;
}

/**
 * Builds the clause which says that an assignment is not below its image under one symmetry, along the order.
 * Give it each position of the order in turn: `tie` while the image keeps up, then `add` where it can be greater.
 */
export class LexLeaderClause {
  readonly literals = new IntVector();

  constructor(private readonly solver: Solver) {}

  begin(): void {
    this.literals.clear();
  }

  /** Notes why the image is at least the original here. Returns false if that is not known. */
  tie(original: Literal, image: Literal): boolean {
    if (original === image) return true;
    const values = this.solver.trail.values;
    if (values[original] === FALSE) this.literals.push(original);
    else if (values[image] === TRUE) this.literals.push(negate(image));
    else return false;
    return true;
  }

  /** Ends the clause: after those ties, `image` implies `original`. */
  end(original: Literal, image: Literal): void {
    this.literals.push(original);
    this.literals.push(negate(image));
  }

  /** Ends the clause and submits it. */
  add(original: Literal, image: Literal, witness: ArrayLike<number>, points: number): void {
    this.end(original, image);
    this.submit(witness, points);
  }

  /** Gives the solver the clause that has been ended. The witness maps each of its first `points`. */
  submit(witness: ArrayLike<number>, points: number): void {
    let rule = 'lex';
    if (this.solver.certifying) for (let point = 0; point < points; point++) rule += ` ${witness[point]}`;
    this.solver.addForgettable(this.literals, rule);
  }
}

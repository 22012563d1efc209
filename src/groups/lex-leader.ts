import { IntVector } from '../sat/int-vector.js';
import { FALSE, type Literal, negate, TRUE } from '../sat/literal.js';
import type { Solver } from '../sat/solver.js';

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

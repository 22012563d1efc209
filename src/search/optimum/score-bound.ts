import { highestOf } from '../../objects/objective.js';
import type { Objective, Terms } from '../../objects/problem.js';
import type { IntVector } from '../../sat/int-vector.js';
import { type Literal, negate, UNASSIGNED } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';

const RULE = 'objective';

/** Keeps the score at or above a stage's bound. That may rise at any time, and all that was learnt stays true. */
export class ScoreBound implements Propagator {
  /** Whether each model must beat the last. */
  readonly rises: boolean;
  private readonly terms: Terms;
  private least: number;
  /** No model has a higher score. */
  private readonly most: number;
  /** By literal: what the score loses when it is true. */
  private readonly losses: Float64Array;
  /** The terms that are false on the trail, in its order. */
  private readonly lost: Int32Array;
  /** By how many of those count: the best score that is left. */
  private readonly possible: Float64Array;
  private lostCount = 0;
  private followed = 0;

  constructor(
    private readonly solver: Solver,
    { terms, stage }: Objective,
  ) {
    this.terms = terms;
    this.rises = stage?.most !== undefined;
    this.least = stage?.least ?? terms.constant;
    this.most = stage?.most ?? this.least;
    this.losses = new Float64Array(solver.trail.values.length);
    for (const [place, literal] of terms.literals.entries()) this.losses[negate(literal)] = terms.weights[place];
    this.lost = new Int32Array(terms.literals.length);
    this.possible = new Float64Array(terms.literals.length + 1);
    this.possible[0] = highestOf(terms);
  }

  /** Takes the model on the trail, and returns its score. */
  accept(): number {
    const score = this.possible[this.lostCount];
    if (score > this.most) throw new Error('an object is better than the bound that was found before');
    if (this.rises) this.demandMoreThan(score);
    return score;
  }

  demandMoreThan(score: number): void {
    this.least = Math.max(this.least, score + 1);
  }

  propagate(): void {
    const { solver, lost, possible, least } = this;
    this.follow();
    if (least > Math.min(this.most, possible[0])) {
      solver.addClause([], RULE);
    } else if (possible[this.lostCount] < least) {
      let first = this.lostCount - 1;
      while (possible[first] < least) first--;
      solver.imply(lost[first], first);
    } else {
      const { literals, weights } = this.terms;
      const slack = possible[this.lostCount] - least;
      for (let i = 0; i < literals.length && weights[i] > slack; i++) {
        if (solver.trail.values[literals[i]] === UNASSIGNED) solver.imply(literals[i], this.lostCount);
      }
    }
  }

  backtrack(trailSize: number): void {
    const literals = this.solver.trail.literals;
    while (this.followed > trailSize) if (this.losses[literals[--this.followed]] > 0) this.lostCount--;
  }

  /** The hint is how many terms were lost before. Late ones that make no difference are left out. */
  explain(literal: Literal, hint: number, clause: IntVector): string {
    const { lost, losses } = this;
    let spare = this.least - 1 - (this.possible[hint] - losses[negate(literal)]);
    clause.push(literal);
    for (let i = hint - 1; i >= 0; i--) {
      if (losses[negate(lost[i])] <= spare) spare -= losses[negate(lost[i])];
      else clause.push(lost[i]);
    }
    return RULE;
  }

  private follow(): void {
    const { losses, lost, possible } = this;
    const { literals, size } = this.solver.trail;
    for (; this.followed < size; this.followed++) {
      const literal = literals[this.followed];
      if (losses[literal] === 0) continue;
      possible[this.lostCount + 1] = possible[this.lostCount] - losses[literal];
      lost[this.lostCount++] = negate(literal);
    }
  }
}

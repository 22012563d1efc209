import type { Activity } from './activity.js';
import type { Arena, ClauseRef } from './arena.js';
import * as clauses from './arena.js';
import { IntVector } from './int-vector.js';
import * as literals from './literal.js';
import * as marking from './marks.js';
import { Minimisation } from './minimisation.js';
import type { ProofLog } from './proof.js';
import type { Reasons } from './reasons.js';
import type { Reduction } from './reduction.js';
import { Shrinking } from './shrinking.js';
import type { Trail } from './trail.js';

const { COVERED, UNSEEN } = marking;
const { LITERALS, SIZE } = clauses;
const { TRUE, negate, positive, variableOf } = literals;

/** First-UIP learning. */
export class Analysis {
  /** The asserting literal first, then a literal of the highest remaining level. */
  readonly learnt = new IntVector();
  private readonly marks: marking.Marks;
  private readonly minimisation: Minimisation;
  private readonly shrinking: Shrinking | undefined;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly reasons: Reasons,
    private readonly reduction: Reduction,
    private readonly proof: ProofLog | undefined,
    shrinks: boolean,
  ) {
    this.marks = new marking.Marks(trail.levels.length);
    this.minimisation = new Minimisation(trail, arena, reasons, this.marks, proof);
    if (shrinks) this.shrinking = new Shrinking(trail, arena, reasons, this.marks, this.minimisation, proof);
  }

  /** Follows the trail's `reserve`. */
  reserve(variables: number): void {
    for (const part of [this.marks, this.minimisation, this.shrinking]) part?.reserve(variables);
  }

  /**
   * Fills `learnt`, and bumps the variables that took part if given their activity. The conflict must have a literal of
   * the current level, and that level a single decision.
   */
  analyse(conflict: ClauseRef, activity: Activity | undefined): void {
    const { marks, learnt } = this;
    this.resolveToFirstUip(conflict);
    if (activity !== undefined) for (let i = 0; i < marks.count; i++) activity.bump(marks.variables[i], 1);
    this.minimisation.minimise(learnt);
    this.shrinking?.shrink(learnt);
    this.minimisation.forget(learnt);
    marks.clear();
    this.moveHighestToSecond();
  }

  private resolveToFirstUip(conflict: ClauseRef): void {
    const { trail, learnt } = this;
    const { states } = this.marks;
    learnt.size = 1;
    learnt.reserve(trail.size);
    let unresolved = 0;
    let place = trail.size;
    for (let clause = conflict; ; clause = this.reasons.of(variableOf(trail.literals[place]))) {
      this.proof?.use(clause);
      this.reduction.noteUse(clause);
      unresolved += this.include(clause);
      do place--;
      while (states[variableOf(trail.literals[place])] === UNSEEN);
      if (--unresolved === 0) break;
    }
    learnt.data[0] = negate(trail.literals[place]);
  }

  /** Marks the clause's new variables. Returns how many are of the current level; the others join `learnt`. */
  private include(clause: ClauseRef): number {
    const { marks, learnt } = this;
    const { states, variables } = marks;
    const { values, levels, level } = this.trail;
    const data = this.arena.words.data;
    const kept = learnt.data;
    const end = clause + LITERALS + data[clause + SIZE];
    const before = marks.count;
    let count = before;
    // Without a branch, since none could be predicted. Each variable here is UNSEEN, 0, or COVERED, 1.
    for (let i = clause + LITERALS; i < end; i++) {
      const variable = variableOf(data[i]);
      variables[count] = variable;
      count = (count + 1 - states[variable]) | 0;
      states[variable] = COVERED;
    }
    let { size } = learnt;
    let current = 0;
    for (let i = before; i < count; i++) {
      const variable = variables[i];
      if (levels[variable] === level) current++;
      else if (levels[variable] > 0) kept[size++] = positive(variable) | Number(values[positive(variable)] === TRUE);
    }
    marks.count = count;
    learnt.size = size;
    return current;
  }

  private moveHighestToSecond(): void {
    const { data, size } = this.learnt;
    const levels = this.trail.levels;
    for (let i = 2; i < size; i++) {
      const literal = data[i];
      if (levels[variableOf(literal)] <= levels[variableOf(data[1])]) continue;
      data[i] = data[1];
      data[1] = literal;
    }
  }
}

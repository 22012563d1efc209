import { type Arena, LITERALS, NO_CLAUSE, SIZE } from './arena.js';
import { IntVector } from './int-vector.js';
import { type Literal, NO_LITERAL, negate, variableOf } from './literal.js';
import { COVERED, type Marks } from './marks.js';
import type { Minimisation } from './minimisation.js';
import type { ProofLog } from './proof.js';
import type { Reasons } from './reasons.js';
import type { Trail } from './trail.js';

/**
 * Replaces all that a learnt clause has of one level by a single literal that implies it, where that brings in nothing
 * from lower levels (Fleury and Biere's all-UIP shrinking).
 */
export class Shrinking {
  /** By variable: 1 if it is in the clause, or the walk through its level has reached it. */
  private reached: Uint8Array;
  private readonly allReached = new IntVector();
  private readonly resolved = new IntVector();
  /** By level: the literal that replaces the clause's, or NO_LITERAL. */
  private replacements: Int32Array;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly reasons: Reasons,
    private readonly marks: Marks,
    private readonly minimisation: Minimisation,
    private readonly proof: ProofLog | undefined,
  ) {
    this.reached = new Uint8Array(trail.levels.length);
    this.replacements = new Int32Array(trail.levelStarts.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.reached = new Uint8Array(this.trail.levels.length);
    this.replacements = new Int32Array(this.trail.levelStarts.length);
  }

  /** For a clause that has just been minimised. */
  shrink(learnt: IntVector): void {
    const { trail, replacements, allReached } = this;
    const { levelSizes } = this.minimisation;
    const { data, size } = learnt;
    for (let i = 1; i < size; i++) this.reach(variableOf(data[i]));
    // Upwards, since each success covers more for the levels above.
    for (let level = 1; level < trail.level; level++) {
      replacements[level] = levelSizes[level] > 1 ? this.dominator(level, levelSizes[level]) : NO_LITERAL;
    }
    let kept = 1;
    for (let i = 1; i < size; i++) {
      const level = trail.levels[variableOf(data[i])];
      if (replacements[level] === NO_LITERAL) data[kept++] = data[i];
      else if (--levelSizes[level] === 0) data[kept++] = replacements[level];
    }
    learnt.size = kept;
    for (let i = 0; i < allReached.size; i++) this.reached[allReached.data[i]] = 0;
    allReached.clear();
  }

  /** Resolves the level's literals, the latest first, until one is left. */
  private dominator(level: number, literalCount: number): Literal {
    const { trail, reached, resolved } = this;
    resolved.clear();
    let open = literalCount;
    let place = trail.levelStarts[level + 1];
    for (;;) {
      do place--;
      while (reached[variableOf(trail.literals[place])] === 0);
      const variable = variableOf(trail.literals[place]);
      if (--open === 0) break;
      const opened = this.resolve(variable, level);
      if (opened < 0) return NO_LITERAL;
      open += opened;
      resolved.push(variable);
    }
    for (let i = 0; i < resolved.size; i++) {
      this.marks.set(resolved.data[i], COVERED);
      this.proof?.use(trail.reasons[resolved.data[i]]);
    }
    this.marks.set(variableOf(trail.literals[place]), COVERED);
    return negate(trail.literals[place]);
  }

  /** Returns how many new variables of the level its reason has, or −1 if it needs a new one from below. */
  private resolve(variable: number, level: number): number {
    const clause = this.reasons.of(variable);
    if (clause === NO_CLAUSE) return -1;
    const levels = this.trail.levels;
    const data = this.arena.words.data;
    const end = clause + LITERALS + data[clause + SIZE];
    let opened = 0;
    for (let i = clause + LITERALS; i < end; i++) {
      const other = variableOf(data[i]);
      if (levels[other] !== level) {
        if (!this.minimisation.covers(other, 1)) return -1;
      } else if (this.reached[other] === 0) {
        this.reach(other);
        opened++;
      }
    }
    return opened;
  }

  private reach(variable: number): void {
    this.reached[variable] = 1;
    this.allReached.push(variable);
  }
}

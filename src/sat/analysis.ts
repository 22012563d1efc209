import type { Activity } from './activity.js';
import { type Arena, type ClauseRef, FLAGS, FORGETTABLE, GLUE_SHIFT, LITERALS, NO_CLAUSE, SIZE } from './arena.js';
import { IntVector } from './int-vector.js';
import { negate, variableOf } from './literal.js';
import type { ProofLog } from './proof.js';
import type { Reasons } from './reasons.js';
import { flagsOnUse } from './reduction.js';
import type { Trail } from './trail.js';

const UNSEEN = 0;
/** In the learnt clause, or implied by it. */
const COVERED = 1;
const NOT_IMPLIED = 2;

/** Bounds the recursion of clause minimisation. */
const MINIMISE_DEPTH = 200;

/** First-UIP learning with recursive minimisation. */
export class Analysis {
  /** The asserting literal first, then a literal of the highest remaining level. */
  readonly learnt = new IntVector();
  private marks: Uint8Array;
  private readonly marked = new IntVector();
  /** By level: equal to `stamp` where the clause last measured has a literal of that level. */
  private levelStamps: Float64Array;
  private stamp = 0;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly reasons: Reasons,
    private readonly activity: Activity,
    private readonly proof: ProofLog | undefined,
  ) {
    this.marks = new Uint8Array(trail.levels.length);
    this.levelStamps = new Float64Array(trail.levelStarts.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.marks = new Uint8Array(this.trail.levels.length);
    this.levelStamps = new Float64Array(this.trail.levelStarts.length);
  }

  /** Fills `learnt`. The conflict must have a literal of the current level, and that level a single decision. */
  analyse(conflict: ClauseRef): void {
    this.resolveToFirstUip(conflict);
    this.minimise();
    this.moveHighestToSecond();
    const { data, size } = this.marked;
    for (let i = 0; i < size; i++) this.marks[data[i]] = UNSEEN;
    this.marked.clear();
  }

  /** The number of levels among these assigned literals. */
  glueOf(literals: Int32Array, start: number, size: number): number {
    const levels = this.trail.levels;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let i = start; i < start + size; i++) {
      const level = levels[variableOf(literals[i])];
      if (this.levelStamps[level] === stamp) continue;
      this.levelStamps[level] = stamp;
      glue++;
    }
    return glue;
  }

  private resolveToFirstUip(conflict: ClauseRef): void {
    const { trail, marks, learnt } = this;
    const levels = trail.levels;
    learnt.size = 1;
    let unresolved = 0;
    let place = trail.size;
    for (let clause = conflict; ; clause = this.reasons.of(variableOf(trail.literals[place]))) {
      this.noteUse(clause);
      const data = this.arena.words.data;
      const end = clause + LITERALS + data[clause + SIZE];
      for (let i = clause + LITERALS; i < end; i++) {
        const variable = variableOf(data[i]);
        if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
        this.mark(variable, COVERED);
        this.activity.bump(variable, 1);
        if (levels[variable] === trail.level) unresolved++;
        else learnt.push(data[i]);
      }
      do place--;
      while (marks[variableOf(trail.literals[place])] === UNSEEN);
      if (--unresolved === 0) break;
    }
    learnt.data[0] = negate(trail.literals[place]);
  }

  private noteUse(clause: ClauseRef): void {
    this.proof?.use(clause);
    const data = this.arena.words.data;
    const flags = data[clause + FLAGS];
    if ((flags & FORGETTABLE) === 0) return;
    const glue = this.glueOf(data, clause + LITERALS, data[clause + SIZE]);
    data[clause + FLAGS] = flagsOnUse(Math.min(glue, flags >> GLUE_SHIFT));
  }

  private minimise(): void {
    const learnt = this.learnt;
    // Stamps the clause's levels: a literal of any other level cannot be implied by it.
    this.glueOf(learnt.data, 1, learnt.size - 1);
    let kept = 1;
    for (let i = 1; i < learnt.size; i++) {
      if (!this.isImplied(variableOf(learnt.data[i]), 0)) learnt.data[kept++] = learnt.data[i];
    }
    learnt.size = kept;
  }

  private isImplied(variable: number, depth: number): boolean {
    const marks = this.marks;
    const levels = this.trail.levels;
    const clause = this.reasons.of(variable);
    if (clause === NO_CLAUSE || depth > MINIMISE_DEPTH) return false;
    // Recursion may replace the arena's array, but the old one still holds this clause.
    const data = this.arena.words.data;
    const end = clause + LITERALS + data[clause + SIZE];
    for (let i = clause + LITERALS; i < end; i++) {
      const other = variableOf(data[i]);
      if (other === variable || marks[other] === COVERED || levels[other] === 0) continue;
      if (marks[other] === NOT_IMPLIED || this.levelStamps[levels[other]] !== this.stamp) return false;
      const implied = this.isImplied(other, depth + 1);
      this.mark(other, implied ? COVERED : NOT_IMPLIED);
      if (!implied) return false;
    }
    this.proof?.use(clause);
    return true;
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

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }
}

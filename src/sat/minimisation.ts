import type { Arena } from './arena.js';
import * as clauses from './arena.js';
import type { IntVector } from './int-vector.js';
import * as literals from './literal.js';
import type { Marks } from './marks.js';
import * as states from './marks.js';
import type { ProofLog } from './proof.js';
import type { Reasons } from './reasons.js';
import type { Trail } from './trail.js';

const { LITERALS, NO_CLAUSE, SIZE } = clauses;
const { variableOf } = literals;
const { COVERED, NOT_IMPLIED } = states;

const DEEPEST_RECURSION = 200;

/** Drops the literals of a learnt clause that its others imply (Sörensson and Biere). */
export class Minimisation {
  /** By level: how many literals the clause has there, the asserting one aside. All 0 between conflicts. */
  levelSizes: Int32Array;

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly reasons: Reasons,
    private readonly marks: Marks,
    private readonly proof: ProofLog | undefined,
  ) {
    this.levelSizes = new Int32Array(trail.levelStarts.length);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.levelSizes = new Int32Array(this.trail.levelStarts.length);
  }

  /** The literals must be COVERED. It fills `levelSizes`. */
  minimise(learnt: IntVector): void {
    const { levelSizes } = this;
    const { data, size } = learnt;
    const levels = this.trail.levels;
    for (let i = 1; i < size; i++) levelSizes[levels[variableOf(data[i])]]++;
    let kept = 1;
    for (let i = 1; i < size; i++) {
      const variable = variableOf(data[i]);
      // A reason nearly always has a literal of its own level.
      if (levelSizes[levels[variable]] > 1 && this.isImplied(variable, 0)) levelSizes[levels[variable]]--;
      else data[kept++] = data[i];
    }
    learnt.size = kept;
  }

  /** For a variable of a lower level than the conflict's. */
  covers(variable: number, depth: number): boolean {
    const { marks } = this;
    const level = this.trail.levels[variable];
    if (marks.states[variable] === COVERED || level === 0) return true;
    if (marks.states[variable] === NOT_IMPLIED || this.levelSizes[level] === 0) return false;
    const implied = this.isImplied(variable, depth);
    marks.set(variable, implied ? COVERED : NOT_IMPLIED);
    return implied;
  }

  forget(learnt: IntVector): void {
    const levels = this.trail.levels;
    for (let i = 1; i < learnt.size; i++) this.levelSizes[levels[variableOf(learnt.data[i])]] = 0;
  }

  private isImplied(variable: number, depth: number): boolean {
    const clause = this.reasons.of(variable);
    if (clause === NO_CLAUSE || depth > DEEPEST_RECURSION) return false;
    const marked = this.marks.states;
    // Recursion may replace the arena's array, but the old one still holds this clause.
    const data = this.arena.words.data;
    const end = clause + LITERALS + data[clause + SIZE];
    for (let i = clause + LITERALS; i < end; i++) {
      const other = variableOf(data[i]);
      if (marked[other] !== COVERED && other !== variable && !this.covers(other, depth + 1)) return false;
    }
    this.proof?.use(clause);
    return true;
  }
}

import {
  type Arena,
  type ClauseRef,
  EXPLANATION,
  FLAGS,
  FORGETTABLE,
  GARBAGE,
  GLUE_SHIFT,
  GRACE_MASK,
  GRACE_SHIFT,
  LITERALS,
  SIZE,
} from './arena.js';
import { Glue } from './glue.js';
import { IntVector } from './int-vector.js';
import { TRUE, variableOf } from './literal.js';
import type { ProofLog } from './proof.js';
import type { Trail } from './trail.js';
import type { Tuning } from './tuning.js';
import type { Watches } from './watches.js';

/** Clauses of at most this glue survive two reductions after a use, and the others one. */
const MIDDLE_TIER_GLUE = 6;
/** The share of the unused clauses that a reduction forgets. */
const FORGOTTEN_SHARE = 0.75;
const GLUE_CLASSES = 256;

export function flagsOnUse(glue: number): number {
  return flagsOnArrival(glue) | ((glue <= MIDDLE_TIER_GLUE ? 2 : 1) << GRACE_SHIFT);
}

function flagsOnArrival(glue: number): number {
  return FORGETTABLE | (glue << GLUE_SHIFT);
}

/** Forgets clauses by tier, and compacts the arena. */
export class Reduction {
  private arrivals = 0;
  private interval: number;
  private readonly candidates = new IntVector();
  private readonly glue: Glue;
  private readonly glueCounts = new Int32Array(GLUE_CLASSES);

  constructor(
    private readonly trail: Trail,
    private readonly arena: Arena,
    private readonly watches: Watches,
    private readonly tuning: Tuning,
    private readonly proof: ProofLog | undefined,
  ) {
    this.interval = tuning.reduceAfter;
    this.glue = new Glue(trail);
  }

  /** Follows the trail's `reserve`. */
  reserve(): void {
    this.glue.reserve();
  }

  /** Gives a new forgettable clause its glue. */
  noteArrival(clause: ClauseRef): void {
    const data = this.arena.words.data;
    const glue = this.glue.of(data, clause + LITERALS, data[clause + SIZE], GLUE_CLASSES - 1);
    data[clause + FLAGS] = flagsOnArrival(glue);
    this.arrivals++;
  }

  /** The clause takes part in a conflict. Its glue is measured again at its first use since the last reduction. */
  noteUse(clause: ClauseRef): void {
    const data = this.arena.words.data;
    const flags = data[clause + FLAGS];
    const glue = flags >> GLUE_SHIFT;
    if ((flags & FORGETTABLE) === 0 || flags === flagsOnUse(glue)) return;
    data[clause + FLAGS] = flagsOnUse(this.glue.of(data, clause + LITERALS, data[clause + SIZE], glue));
  }

  due(): boolean {
    return this.arrivals >= this.interval;
  }

  /** Marks as garbage the unused clauses of highest glue, and among equals the oldest. */
  forgetUnused(): void {
    this.arrivals = 0;
    this.interval += this.tuning.reduceGrowth;
    this.gatherCandidates();
    const { candidates, glueCounts } = this;
    const data = this.arena.words.data;
    let quota = Math.ceil(FORGOTTEN_SHARE * candidates.size);
    let boundary = GLUE_CLASSES - 1;
    while (boundary > 0 && quota > glueCounts[boundary]) quota -= glueCounts[boundary--];
    for (let i = 0; i < candidates.size; i++) {
      const clause = candidates.data[i];
      const glue = data[clause + FLAGS] >> GLUE_SHIFT;
      if (glue < boundary || (glue === boundary && quota-- <= 0)) continue;
      data[clause + FLAGS] |= GARBAGE;
      this.proof?.forget(clause);
    }
  }

  /** Frees the garbage and the spent explanations. `held` lists the clauses that the solver refers to besides reasons. */
  collect(held: IntVector): void {
    const { arena, trail, watches } = this;
    const data = arena.words.data;
    let firstGarbage = arena.end();
    for (let clause = arena.first(); clause < arena.end(); clause = arena.next(clause)) {
      if ((data[clause + FLAGS] & EXPLANATION) !== 0 && this.variableImpliedBy(clause) === 0) {
        data[clause + FLAGS] |= GARBAGE;
      }
      if ((data[clause + FLAGS] & GARBAGE) !== 0 && clause < firstGarbage) firstGarbage = clause;
    }
    watches.detachFrom(firstGarbage);
    arena.compact((from, to) => {
      if (from < firstGarbage) return;
      const size = data[to + SIZE];
      for (let i = 0; i < Math.min(size, 2); i++) {
        const variable = variableOf(data[to + LITERALS + i]);
        if (trail.reasons[variable] === from) trail.reasons[variable] = to;
      }
      if ((data[to + FLAGS] & EXPLANATION) !== 0) return;
      if (size >= 2) watches.attach(to);
      else for (let i = 0; i < held.size; i++) if (held.data[i] === from) held.data[i] = to;
    });
  }

  private gatherCandidates(): void {
    const arena = this.arena;
    const data = arena.words.data;
    this.candidates.clear();
    this.glueCounts.fill(0);
    for (let clause = arena.first(); clause < arena.end(); clause = arena.next(clause)) {
      const flags = data[clause + FLAGS];
      const glue = flags >> GLUE_SHIFT;
      if ((flags & FORGETTABLE) === 0 || glue <= this.tuning.keptGlue || data[clause + SIZE] <= 2) continue;
      if ((flags & GRACE_MASK) !== 0) {
        data[clause + FLAGS] -= 1 << GRACE_SHIFT;
      } else if (this.variableImpliedBy(clause) === 0) {
        this.candidates.push(clause);
        this.glueCounts[glue]++;
      }
    }
  }

  /** The variable that has this clause as its reason, or 0. It is always one of the first two. */
  private variableImpliedBy(clause: ClauseRef): number {
    const data = this.arena.words.data;
    for (let i = 0; i < Math.min(data[clause + SIZE], 2); i++) {
      const literal = data[clause + LITERALS + i];
      if (this.trail.values[literal] === TRUE && this.trail.reasons[variableOf(literal)] === clause) {
        return variableOf(literal);
      }
    }
    return 0;
  }
}

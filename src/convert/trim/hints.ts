import type { CoreObserver } from '../../verify/drat/checker.js';
import { type Clauses, LITERALS, NO_CLAUSE, SIZE } from '../../verify/drat/clauses.js';
import { IntList } from '../../verify/drat/int-list.js';
import { FALSE, type Propagation } from '../../verify/drat/propagation.js';

// Offsets in the record of a lemma.
export const LEMMA = 0;
export const PIVOT = 1;
/** Where its entries start in `hints`, and in `lastUses`. They end where those of the next record start. */
export const FIRST_HINT = 2;
export const FIRST_LAST_USE = 3;
export const RECORD_SIZE = 4;

/** A place for each clause in a table. No two clauses lie closer in the arena than the length of their header. */
export function slotOf(clause: number): number {
  return (clause / LITERALS) | 0;
}

/** Notes, for each lemma that the refutation uses, the clauses that unit propagation takes to prove it. */
export class HintRecorder implements CoreObserver {
  /** From the empty clause back to the first lemma. */
  readonly records = new IntList();
  /** Clauses, in the order in which they become units. A RAT step's candidate is negated, as in LRAT. */
  readonly hints = new IntList();
  /** The hints of a lemma that no later lemma has. */
  readonly lastUses = new IntList();
  private readonly used: Uint8Array;
  private readonly arena: Int32Array;
  /** By variable: it needs no further hint if this is the current stamp. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  /** The places on the trail of the literals that need a hint. */
  private readonly places = new IntList();
  private currentLemma = NO_CLAUSE;
  private currentCandidate = NO_CLAUSE;
  /** The checker's core is a little larger than what the hints use. */
  private isWanted = true;

  constructor(clauses: Clauses) {
    this.arena = clauses.arena.data;
    this.used = new Uint8Array(slotOf(clauses.arena.size) + 1);
    this.stamps = new Int32Array(clauses.variables + 1);
  }

  isUsed(clause: number): boolean {
    return clause === NO_CLAUSE || this.used[slotOf(clause)] === 1;
  }

  lemma(lemma: number, pivot: number): void {
    this.currentLemma = lemma;
    this.currentCandidate = NO_CLAUSE;
    this.isWanted = this.isUsed(lemma);
    if (!this.isWanted) return;
    const record = this.records.extend(RECORD_SIZE);
    this.records.data[record + LEMMA] = lemma;
    this.records.data[record + PIVOT] = pivot;
    this.records.data[record + FIRST_HINT] = this.hints.size;
    this.records.data[record + FIRST_LAST_USE] = this.lastUses.size;
  }

  /** Each clause is deleted after its last use, so one that no later lemma uses is no candidate in the trimmed proof. */
  candidate(clause: number): void {
    this.currentCandidate = clause;
    this.isWanted = this.isUsed(this.currentLemma) && this.isUsed(clause);
    if (this.isWanted) this.hints.push(-clause);
  }

  conflict(clause: number, engine: Propagation): void {
    if (!this.isWanted) return;
    this.beginTrace(engine);
    this.traceClause(clause, engine);
    this.hintAtReasons(engine);
    this.hint(clause);
  }

  /** The literal's own reason is the conflict. */
  contradiction(literal: number, engine: Propagation): void {
    if (!this.isWanted) return;
    this.beginTrace(engine);
    this.trace(literal >> 1, engine);
    this.hintAtReasons(engine);
  }

  private beginTrace(engine: Propagation): void {
    this.stamp++;
    this.places.size = 0;
    this.takeAsGiven(this.currentLemma, engine);
    this.takeAsGiven(this.currentCandidate, engine);
  }

  /** An LRAT checker assumes these literals to be false, even where the clauses alone make them so. */
  private takeAsGiven(clause: number, { values }: Propagation): void {
    if (clause === NO_CLAUSE) return;
    const arena = this.arena;
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
      if (values[arena[at]] === FALSE) this.stamps[arena[at] >> 1] = this.stamp;
    }
  }

  private traceClause(clause: number, engine: Propagation): void {
    const arena = this.arena;
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++)
      this.trace(arena[at] >> 1, engine);
  }

  private trace(variable: number, { reasons, positions }: Propagation): void {
    if (this.stamps[variable] === this.stamp || reasons[variable] === NO_CLAUSE) return;
    this.stamps[variable] = this.stamp;
    this.places.push(positions[variable]);
  }

  private hintAtReasons(engine: Propagation): void {
    const { places } = this;
    const { reasons, trail } = engine;
    for (let i = 0; i < places.size; i++) this.traceClause(reasons[trail[places.data[i]] >> 1], engine);
    places.view().sort();
    for (let i = 0; i < places.size; i++) this.hint(reasons[trail[places.data[i]] >> 1]);
  }

  private hint(clause: number): void {
    this.hints.push(clause);
    if (this.isUsed(clause)) return;
    this.used[slotOf(clause)] = 1;
    this.lastUses.push(clause);
  }
}

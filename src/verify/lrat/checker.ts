import type { Cnf } from '../../formats/cnf.js';
import { Clauses, LITERALS, NO_CLAUSE, NO_LITERAL, SIZE } from '../drat/clauses.js';
import { IntList } from '../drat/int-list.js';
import { reject } from '../rejection.js';
import { ClauseIds } from './clause-ids.js';
import type { LratSink } from './parser.js';

/** Stands for a clause that is always true. No step needs it, and it hinders none. */
const TAUTOLOGY = -1;
const CONFLICT = -1;

/**
 * Checks each step as it comes, and searches for nothing. Invariant: if the formula has a model, so have the clauses
 * that the ids name.
 */
export class LratChecker implements LratSink {
  /** Without the tautologies. */
  readonly premises: number;
  lemmas = 0;
  ratSteps = 0;
  private isRefuted = false;
  private readonly clauses: Clauses;
  private readonly ids = new ClauseIds();
  /** By literal: 1 where the current step has made it false. */
  private isFalse = new Uint8Array(0);
  private readonly falsified = new IntList();
  /** By literal: ids that name, or once named, a clause that holds it. Made for the first RAT step. */
  private occurrences: number[][] | undefined;
  private currentId = 0;

  constructor({ literals, clauseCount }: Cnf) {
    this.clauses = new Clauses(1 + literals.length + LITERALS * clauseCount);
    let premises = 0;
    for (let id = 1, start = 0, end = 0; end < literals.length; end++) {
      if (literals[end] !== 0) continue;
      const clause = this.store(literals, start, end);
      if (clause !== TAUTOLOGY) premises++;
      this.admit(id++, clause);
      start = end + 1;
    }
    this.premises = premises;
  }

  lemma(id: number, literals: IntList, hints: IntList): void {
    if (this.isRefuted) return;
    this.lemmas++;
    this.currentId = id;
    if (this.ids.get(id) !== NO_CLAUSE) this.fail('its number is taken by an earlier clause');
    const lemma = this.store(literals.data, 0, literals.size);
    if (lemma !== TAUTOLOGY) this.checkLemma(lemma, hints);
    this.admit(id, lemma);
  }

  deletion({ data, size }: IntList): void {
    for (let i = 0; i < size; i++) this.ids.delete(data[i]);
  }

  /** Call it after the last step. */
  requireRefutation(): void {
    if (!this.isRefuted) reject('the proof is cut off before the empty clause');
  }

  private store(literals: Int32Array, start: number, end: number): number {
    return this.clauses.stage(literals, start, end) ? this.clauses.add() : TAUTOLOGY;
  }

  private admit(id: number, clause: number): void {
    this.ids.set(id, clause);
    if (clause !== TAUTOLOGY && this.clauses.arena.data[clause + SIZE] === 0) this.isRefuted = true;
    if (this.occurrences !== undefined) this.index(id, this.occurrences);
  }

  private checkLemma(lemma: number, hints: IntList): void {
    const slots = 2 * (this.clauses.variables + 1);
    if (this.isFalse.length < slots) this.isFalse = new Uint8Array(2 * slots);
    this.assumeFalse(lemma, NO_LITERAL);
    const next = this.follow(hints, 0);
    if (next !== CONFLICT) this.checkRat(lemma, hints, next);
    this.backtrack(0);
  }

  /** Propagates the hints from `start` up to a negative one. Returns where it stopped, or `CONFLICT`. */
  private follow({ data: hints, size }: IntList, start: number): number {
    const { isFalse } = this;
    const arena = this.clauses.arena.data;
    let next = start;
    for (; next < size && hints[next] > 0; next++) {
      const clause = this.ids.get(hints[next]);
      if (clause === TAUTOLOGY) continue;
      if (clause === NO_CLAUSE) this.fail(`its hint ${hints[next]} names no clause, or a deleted one`);
      let unit = NO_LITERAL;
      for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
        if (isFalse[arena[at]] === 1) continue;
        if (unit !== NO_LITERAL) this.fail(`its hint ${hints[next]} has two literals that are not false`);
        unit = arena[at];
      }
      if (unit === NO_LITERAL) return CONFLICT;
      this.falsify(unit ^ 1);
    }
    return next;
  }

  /** Where the lemma is false, each clause that holds the negated pivot must be true without it. */
  private checkRat(lemma: number, hints: IntList, firstCandidate: number): void {
    const arena = this.clauses.arena.data;
    if (arena[lemma + SIZE] === 0) this.fail('its hints lead to no conflict');
    this.ratSteps++;
    const negatedPivot = arena[lemma + LITERALS] ^ 1;
    const starts = new Map<number, number>();
    for (let at = firstCandidate; at < hints.size; at++) if (hints.data[at] < 0) starts.set(-hints.data[at], at + 1);
    const assumed = this.falsified.size;
    for (const id of this.holdersOf(negatedPivot)) {
      const start = starts.get(id) ?? hints.size;
      if (!this.assumeFalse(this.ids.get(id), negatedPivot) && this.follow(hints, start) !== CONFLICT) {
        this.fail(`its hints lead to no conflict, and as a RAT step it fails on clause ${id}`);
      }
      this.backtrack(assumed);
    }
  }

  /** Assumes that a clause's literals, but for one, are false. Returns true if one of them is true already. */
  private assumeFalse(clause: number, except: number): boolean {
    const arena = this.clauses.arena.data;
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
      if (arena[at] === except) continue;
      if (this.isFalse[arena[at] ^ 1] === 1) return true;
      this.falsify(arena[at]);
    }
    return false;
  }

  private falsify(literal: number): void {
    if (this.isFalse[literal] === 1) return;
    this.isFalse[literal] = 1;
    this.falsified.push(literal);
  }

  private backtrack(size: number): void {
    const { isFalse, falsified } = this;
    while (falsified.size > size) isFalse[falsified.data[--falsified.size]] = 0;
  }

  /** The ids of all clauses that hold the literal. */
  private holdersOf(literal: number): readonly number[] {
    if (this.occurrences === undefined) {
      this.occurrences = [];
      for (const id of this.ids) this.index(id, this.occurrences);
    }
    // After a deletion, an id may be given to another clause.
    this.occurrences[literal] = (this.occurrences[literal] ?? []).filter((id) => this.literalsOf(id).includes(literal));
    return this.occurrences[literal];
  }

  private index(id: number, occurrences: number[][]): void {
    for (const literal of this.literalsOf(id)) {
      occurrences[literal] ??= [];
      occurrences[literal].push(id);
    }
  }

  private literalsOf(id: number): Int32Array {
    const clause = this.ids.get(id);
    return clause === NO_CLAUSE || clause === TAUTOLOGY ? new Int32Array(0) : this.clauses.literalsOf(clause);
  }

  private fail(problem: string): never {
    return reject(`clause ${this.currentId} of the LRAT proof does not follow: ${problem}`);
  }
}

import { reject } from '../rejection.js';
import { ABSENT, type Clauses, LITERALS, NO_CLAUSE, NO_LITERAL, SIZE, TIER } from './clauses.js';
import { IntList } from './int-list.js';
import { END, PairLists, RECORD, START } from './pair-lists.js';
import { DELETION, type Proof, STEP_CLAUSE, STEP_NUMBER, STEP_PIVOT, STEP_SIZE } from './proof.js';
import { CORE, Propagation, TRUE, UNASSIGNED, UNUSED } from './propagation.js';

const QUOTED_LITERALS = 8;

/** Told why each lemma of the core holds, last first, while the assignment still shows it. */
export interface CoreObserver {
  /** The empty clause, which comes first, is `NO_CLAUSE`. */
  lemma(lemma: number, pivot: number): void;
  /** A RAT step goes on to a clause that holds the negated pivot, and takes its other literals as false too. */
  candidate(clause: number): void;
  /** This clause has become false. */
  conflict(clause: number, engine: Propagation): void;
  /** A literal that was to be taken as false is true. */
  contradiction(literal: number, engine: Propagation): void;
}

/** Rejects unless the proof refutes its formula. */
export function checkRefutation(proof: Proof, observer?: CoreObserver): void {
  new Checker(proof, observer).run();
}

/**
 * Adds the lemmas unchecked until unit propagation finds a conflict, then takes them away again, last first.
 * The core is the clauses that a conflict has used so far. Invariant: those of them still present are unsatisfiable.
 */
class Checker {
  private readonly clauses: Clauses;
  private readonly arena: Int32Array;
  private readonly engine: Propagation;
  /** How much of the trail follows from the clauses alone. The rest follows from assumptions. */
  private fixed = 0;
  /** By variable: the reasons that led to its value are in the core. */
  private readonly traced: Uint8Array;
  private readonly pending = new IntList();
  private readonly core = new IntList();
  /** For each literal, the core clauses that hold it. Made for the first lemma that is no RUP step. */
  private occurrences: PairLists | undefined;
  private indexed = 0;

  constructor(
    private readonly proof: Proof,
    private readonly observer?: CoreObserver,
  ) {
    this.clauses = proof.clauses;
    this.arena = proof.clauses.arena.data;
    this.engine = new Propagation(proof.clauses, proof.premises.view());
    this.traced = new Uint8Array(proof.clauses.variables + 1);
  }

  run(): void {
    this.observer?.lemma(NO_CLAUSE, NO_LITERAL);
    const conflict = this.attachPremises();
    if (conflict === NO_CLAUSE) this.backward(this.forward());
    else this.observer?.conflict(conflict, this.engine);
  }

  /** Returns a clause that has become false, or `NO_CLAUSE`. */
  private attachPremises(): number {
    const { data: premises, size } = this.proof.premises;
    for (let i = 0; i < size; i++) if (!this.engine.attach(premises[i])) return premises[i];
    return this.engine.propagate();
  }

  /** Returns the step that gave a conflict. */
  private forward(): number {
    const { data: steps, size } = this.proof.steps;
    const engine = this.engine;
    for (let step = 0; step < size; step += STEP_SIZE) {
      const clause = steps[step + STEP_CLAUSE];
      if (steps[step + STEP_PIVOT] === DELETION) {
        // A clause that fixed a literal stays, for RAT steps too: keeping the literal without it would be unsound.
        if (engine.impliedBy(clause) === NO_LITERAL) engine.detach(clause);
        continue;
      }
      const conflict = engine.attach(clause) ? engine.propagate() : clause;
      if (conflict === NO_CLAUSE) continue;
      engine.sweep();
      this.fixed = engine.assigned;
      this.useConflict(conflict);
      return step;
    }
    return reject(
      this.proof.hasEmptyClause
        ? `the empty clause, lemma ${this.proof.lemmas} of the proof, does not follow by unit propagation`
        : 'the proof ends without reaching the empty clause; it may be cut off',
    );
  }

  private backward(last: number): void {
    const steps = this.proof.steps.data;
    const { arena, engine } = this;
    for (let step = last; step >= 0; step -= STEP_SIZE) {
      const clause = steps[step + STEP_CLAUSE];
      const pivot = steps[step + STEP_PIVOT];
      if (pivot === DELETION) {
        if (arena[clause + TIER] === ABSENT) engine.attach(clause);
        continue;
      }
      const isNeeded = arena[clause + TIER] !== UNUSED;
      this.withdraw(clause);
      if (isNeeded && !this.isRedundant(clause, pivot)) {
        const lemma = `lemma ${steps[step + STEP_NUMBER]} of the proof (${this.quoted(clause, pivot)})`;
        reject(`${lemma} follows neither by unit propagation nor as a RAT step on its first literal`);
      }
      engine.backtrack(this.fixed);
    }
  }

  /** Takes away the last lemma, and all that it fixed. */
  private withdraw(lemma: number): void {
    const engine = this.engine;
    const implied = engine.impliedBy(lemma);
    if (implied !== NO_LITERAL) {
      this.fixed = engine.positions[implied >> 1];
      for (let i = this.fixed; i < engine.assigned; i++) this.traced[engine.trail[i] >> 1] = 0;
      engine.backtrack(this.fixed);
    }
    engine.detach(lemma);
  }

  private isRedundant(lemma: number, pivot: number): boolean {
    const engine = this.engine;
    this.observer?.lemma(lemma, pivot);
    if (this.assumeFalse(lemma, NO_LITERAL)) return true;
    // The definition of a new variable needs no propagation at all.
    const isBlocked = this.occurrences !== undefined && this.isBlocked(pivot);
    if (!isBlocked && this.propagatesToConflict()) return true;
    const assumed = engine.assigned;
    return this.everyCoreClause(pivot ^ 1, (candidate) => {
      this.observer?.candidate(candidate);
      const follows = this.assumeFalse(candidate, pivot ^ 1) || this.propagatesToConflict();
      engine.backtrack(assumed);
      return follows;
    });
  }

  private isBlocked(pivot: number): boolean {
    return this.everyCoreClause(pivot ^ 1, (candidate) => this.engine.find(candidate, TRUE, pivot ^ 1) !== NO_LITERAL);
  }

  /** Assumes that a clause's literals, but for one, are false. Returns true if that is a conflict at once. */
  private assumeFalse(clause: number, except: number): boolean {
    const { arena, engine } = this;
    const satisfied = engine.find(clause, TRUE, except);
    if (satisfied !== NO_LITERAL) {
      this.observer?.contradiction(satisfied, engine);
      this.trace(satisfied >> 1);
      this.usePending();
      return true;
    }
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) {
      if (arena[at] !== except && engine.values[arena[at]] === UNASSIGNED) engine.assign(arena[at] ^ 1, NO_CLAUSE);
    }
    return false;
  }

  private propagatesToConflict(): boolean {
    const conflict = this.engine.propagate();
    if (conflict !== NO_CLAUSE) this.useConflict(conflict);
    return conflict !== NO_CLAUSE;
  }

  /** Puts a false clause into the core, with all the reasons that made it false. */
  private useConflict(conflict: number): void {
    this.observer?.conflict(conflict, this.engine);
    this.use(conflict);
    this.usePending();
  }

  private use(clause: number): void {
    const arena = this.arena;
    if (arena[clause + TIER] === UNUSED) this.core.push(clause);
    if (arena[clause + TIER] !== CORE) this.engine.moveTo(CORE, clause);
    for (let at = clause + LITERALS, end = at + arena[clause + SIZE]; at < end; at++) this.trace(arena[at] >> 1);
  }

  private trace(variable: number): void {
    if (this.traced[variable] === 1 || this.engine.reasons[variable] === NO_CLAUSE) return;
    this.traced[variable] = 1;
    this.pending.push(variable);
  }

  private usePending(): void {
    const { engine, pending } = this;
    for (let i = 0; i < pending.size; i++) this.use(engine.reasons[pending.data[i]]);
    for (let i = 0; i < pending.size; i++) {
      if (engine.positions[pending.data[i]] >= this.fixed) this.traced[pending.data[i]] = 0;
    }
    pending.size = 0;
  }

  /** Tests the clauses that hold a literal, among those that are present and in the core when this is called. */
  private everyCoreClause(literal: number, test: (clause: number) => boolean): boolean {
    const arena = this.arena;
    const { pool, records } = this.indexCore();
    const record = RECORD * literal;
    for (let at = records[record + END] - 2; at >= records[record + START]; at -= 2) {
      const clause = pool.data[at];
      if (arena[clause + TIER] === ABSENT) {
        records[record + END] -= 2;
        pool.data[at] = pool.data[records[record + END]];
      } else if (!test(clause)) return false;
    }
    return true;
  }

  private indexCore(): PairLists {
    const { arena, core } = this;
    this.occurrences ??= new PairLists(this.engine.values.length);
    for (; this.indexed < core.size; this.indexed++) {
      const clause = core.data[this.indexed];
      if (arena[clause + TIER] === ABSENT) continue;
      for (let i = 0; i < arena[clause + SIZE]; i++) this.occurrences.push(arena[clause + LITERALS + i], clause, 0);
    }
    return this.occurrences;
  }

  private quoted(lemma: number, pivot: number): string {
    const literals = [pivot, ...this.clauses.literalsOf(lemma).filter((literal) => literal !== pivot)];
    const shown = literals.slice(0, QUOTED_LITERALS).map((literal) => this.clauses.signed(literal));
    return `${shown.join(' ')}${literals.length > QUOTED_LITERALS ? ' ...' : ''}`;
  }
}

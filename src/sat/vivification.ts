import {
  type ClauseRef,
  FLAGS,
  FORGETTABLE,
  GLUE_SHIFT,
  GRACE_MASK,
  LITERALS,
  NO_CLAUSE,
  SIZE,
  VIVIFIED,
} from './arena.js';
import { Causes } from './causes.js';
import { IntVector } from './int-vector.js';
import { FALSE, type Literal, NO_LITERAL, negate, TRUE, UNASSIGNED, variableOf } from './literal.js';
import { MIDDLE_TIER_GLUE } from './reduction.js';
import type { Solver } from './solver.js';

/** Its propagations, as a share of the search's. */
const EFFORT = 0.2;

/**
 * Shortens learnt clauses: it makes their literals false one by one, and keeps those that propagation needs to reach a
 * conflict (Luo and others). Propagators, phases and activities see nothing of it.
 */
export class Vivification {
  /** The clauses that the last run has shortened. */
  readonly replaced = new IntVector();
  /** Their replacements, as `Solver.addLemmas` takes them. The proof has them. */
  readonly lemmas = new IntVector();
  /** How many more literals it may propagate. */
  private credit = 0;
  private paidPropagations = 0;
  /** Each candidate, then its literals in the order in which they are tried, then NO_LITERAL. */
  private readonly candidates = new IntVector();
  private readonly causes: Causes;

  constructor(private readonly solver: Solver) {
    this.causes = new Causes(solver);
  }

  /** At a fixpoint of level 0. */
  run(): void {
    const { propagations } = this.solver.statistics;
    this.credit = Math.min(this.credit, 0) + EFFORT * (propagations - this.paidPropagations);
    this.paidPropagations = propagations;
    this.replaced.clear();
    this.lemmas.clear();
    for (const start of this.schedule()) if (this.credit > 0) this.vivify(start);
    this.retract(0);
  }

  /** Returns where the candidates' literals start. Frequent literals come first, so that neighbours share decisions. */
  private schedule(): number[] {
    const counts = new Int32Array(this.solver.trail.values.length);
    const starts = this.gather(counts);
    const literals = this.candidates.data;
    const order = (first: Literal, second: Literal): number => counts[second] - counts[first] || first - second;
    for (const start of starts) literals.subarray(start, literals.indexOf(NO_LITERAL, start)).sort(order);
    return starts.sort((first, second) => {
      let same = 0;
      while (literals[first + same] === literals[second + same] && literals[first + same] !== NO_LITERAL) same++;
      return order(literals[first + same], literals[second + same]);
    });
  }

  /** Takes the clauses of low glue that were used lately, and counts their literals. */
  private gather(counts: Int32Array): number[] {
    const { candidates } = this;
    const { arena } = this.solver;
    const data = arena.words.data;
    const starts: number[] = [];
    candidates.clear();
    for (let clause = arena.first(); clause < arena.end(); clause = arena.next(clause)) {
      const flags = data[clause + FLAGS];
      if ((flags & (FORGETTABLE | VIVIFIED)) !== FORGETTABLE || (flags & GRACE_MASK) === 0) continue;
      if (flags >> GLUE_SHIFT > MIDDLE_TIER_GLUE || data[clause + SIZE] <= 2) continue;
      candidates.push(clause);
      starts.push(candidates.size);
      for (let i = clause + LITERALS; i < arena.next(clause); i++) {
        counts[data[i]]++;
        candidates.push(data[i]);
      }
      candidates.push(NO_LITERAL);
    }
    return starts;
  }

  private vivify(start: number): void {
    const { trail, watches, arena } = this.solver;
    const literals = this.candidates.data;
    const clause = literals[start - 1];
    arena.words.data[clause + FLAGS] |= VIVIFIED;
    let level = 0;
    for (let i = start; literals[i] !== NO_LITERAL; i++) {
      const literal = literals[i];
      const variable = variableOf(literal);
      if (level < trail.level && trail.decisionAt(level + 1) === negate(literal)) level++;
      if (trail.values[literal] === FALSE && trail.levels[variable] <= level) continue;
      this.retract(level);
      if (trail.values[literal] === TRUE) {
        if (trail.levels[variable] > 0) this.conclude(clause, trail.reasons[variable], literal);
        return;
      }
      trail.decide(negate(literal));
      const conflict = watches.propagate();
      this.credit -= trail.size - trail.levelStarts[++level];
      if (conflict !== NO_CLAUSE) {
        this.conclude(clause, conflict, NO_LITERAL);
        this.retract(level - 1);
        return;
      }
    }
  }

  /** `reason` is false, or else it implies a literal of the clause. */
  private conclude(clause: ClauseRef, reason: ClauseRef, implied: Literal): void {
    const { arena, proof } = this.solver;
    const { assumed: shorter, clauses: used } = this.causes;
    const { lemmas } = this;
    const data = arena.words.data;
    this.causes.trace(reason, 1);
    if (implied !== NO_LITERAL) shorter.push(implied);
    if (shorter.size >= data[clause + SIZE]) return;
    for (let i = 0; i < used.size; i++) proof?.use(used.data[i]);
    proof?.sink.lemma(shorter.data, 0, shorter.size);
    lemmas.push(Math.min(data[clause + FLAGS] >> GLUE_SHIFT, shorter.size));
    lemmas.push(shorter.size);
    for (let i = 0; i < shorter.size; i++) lemmas.push(shorter.data[i]);
    this.replaced.push(clause);
  }

  private retract(level: number): void {
    const { trail } = this.solver;
    if (level >= trail.level) return;
    const size = trail.levelStarts[level + 1];
    for (let place = size; place < trail.size; place++) {
      trail.values[trail.literals[place]] = UNASSIGNED;
      trail.values[negate(trail.literals[place])] = UNASSIGNED;
    }
    trail.size = size;
    trail.propagated = size;
    trail.level = level;
  }
}

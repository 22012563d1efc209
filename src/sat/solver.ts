import { Activity } from './activity.js';
import { Analysis } from './analysis.js';
import { Arena, type ClauseRef, FLAGS, FORGETTABLE, GLUE_SHIFT, LITERALS, NO_CLAUSE, SIZE } from './arena.js';
import { Inbox } from './inbox.js';
import { IntVector, widened } from './int-vector.js';
import { FALSE, type Literal, NO_LITERAL, negate, positive, TRUE, UNASSIGNED, variableOf } from './literal.js';
import { ProofLog, type ProofSink } from './proof.js';
import type { Propagator } from './propagator.js';
import { Reasons } from './reasons.js';
import { flagsOnUse, Reduction } from './reduction.js';
import { Restarts } from './restarts.js';
import { Targets } from './targets.js';
import { Trail } from './trail.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { Watches } from './watches.js';

export interface SolverOptions {
  readonly proof?: ProofSink;
  readonly tuning?: Partial<Tuning>;
}

/** `refuted` means that no model extends the levels up to `rootLevel`. */
export type Outcome = 'model' | 'refuted' | 'paused';

/** Takes decisions in the solver's place. While there is one, the solver does not restart. */
export interface Steering {
  /** An unassigned literal, NO_LITERAL to leave this decision to the solver, or PAUSE. */
  nextDecision(): Literal;
}

export const PAUSE: Literal = -1;

/** Activities are kept up for this many conflicts after a decision has followed them. */
const BUMPED_CONFLICTS = 1000;
/** Spent explanations are collected once they take this many words, and a third of the arena. */
const EXPLANATION_WORDS = 1 << 20;

/**
 * CDCL.
 *
 * Backjumps stop at `rootLevel`, so a clause can be asserted above the level at which it became unit. After backtracking
 * such a clause may be unit unnoticed. It is never false unnoticed, and that is all that soundness needs.
 */
export class Solver {
  readonly trail: Trail;
  readonly activity: Activity;
  readonly arena = new Arena();
  readonly watches: Watches;
  readonly reasons: Reasons;
  readonly proof: ProofLog | undefined;
  /** By variable: 0 to try true at the next decision, 1 to try false. Backtracking saves the last value here. */
  phases: Uint8Array;
  readonly statistics = { decisions: 0, conflicts: 0, propagations: 0, restarts: 0, reductions: 0 };
  /** The levels up to this one are undone only by `backtrack`. */
  rootLevel = 0;
  /** The false clause with which `search` last gave `refuted`. It is valid until the next backtrack. */
  finalConflict = NO_CLAUSE;

  private readonly tuning: Tuning;
  private readonly inbox: Inbox;
  private readonly analysis: Analysis;
  private readonly reduction: Reduction;
  private readonly restarts: Restarts;
  private readonly targets: Targets | undefined;
  private readonly propagators: Propagator[] = [];
  private activePropagator = 0;
  /** The false clause that `imply` met. */
  private impliedConflict = NO_CLAUSE;
  /** Unit clauses that arrived above level 0. They are asserted again after each backtrack below `unitsLevel`. */
  private readonly units = new IntVector();
  private unitsLevel = 0;
  /** The proof has been told of the reasons for the trail up to here. */
  private justified = 0;
  private inconsistent = false;
  private bumpsUntil = BUMPED_CONFLICTS;

  constructor(
    public variables: number,
    options: SolverOptions = {},
  ) {
    this.tuning = { ...DEFAULT_TUNING, ...options.tuning };
    this.trail = new Trail(variables);
    this.activity = new Activity(variables);
    this.phases = new Uint8Array(variables + 1).fill(1);
    this.proof = options.proof && new ProofLog(options.proof, this.arena);
    this.watches = new Watches(variables, this.arena, this.trail);
    this.inbox = new Inbox(this.trail, this.arena);
    this.reasons = new Reasons(this.trail, this.arena, this.propagators, this.certifying);
    this.reduction = new Reduction(this.trail, this.arena, this.watches, this.tuning, this.proof);
    this.analysis = new Analysis(this.trail, this.arena, this.reasons, this.reduction, this.proof, this.tuning.shrinks);
    this.restarts = new Restarts(this.tuning);
    if (this.tuning.targetPhases) this.targets = new Targets(this.trail);
  }

  /** Whether rules are recorded. Where they are not, a propagator need not spell out its witness. */
  get certifying(): boolean {
    return this.proof !== undefined;
  }

  /** Propagators run in the order in which they were connected, so connect the cheap ones first. */
  connect(propagator: Propagator): void {
    this.propagators.push(propagator);
  }

  /** Makes room for this many variables in all. It replaces the arrays of the trail, so nothing may hold on to them. */
  reserve(variables: number): void {
    this.phases = widened(this.phases, variables + 1);
    for (const part of [
      this.trail,
      this.activity,
      this.watches,
      this.inbox,
      this.analysis,
      this.reasons,
      this.reduction,
      this.targets,
    ]) {
      part?.reserve(variables);
    }
  }

  /** Returns the new variable. It may call `reserve`. */
  addVariable(): number {
    const variable = ++this.variables;
    if (variable === this.phases.length) this.reserve(2 * variable);
    this.phases[variable] = 1;
    this.activity.add(variable);
    return variable;
  }

  /** Adds a premise for good, at any time. `rule` says why it holds; without one, the proof's reader has it already. */
  addClause(literals: ArrayLike<Literal>, rule?: string): void {
    this.inbox.put(literals, literals.length, 0, this.certifying ? rule : undefined);
  }

  /** As `addClause`, for a clause of the formula that the proof's reader has. */
  addGiven(literals: IntVector): void {
    this.inbox.put(literals.data, literals.size, 0, undefined);
  }

  /** Adds a premise that the solver may drop again. Its source must be able to find it anew. */
  addForgettable(literals: IntVector, rule: string): void {
    this.inbox.put(literals.data, literals.size, FORGETTABLE, this.certifying ? rule : undefined);
  }

  /** Adds clauses that follow from the premises, each as its glue, size and literals. A proof must have them already. */
  addLemmas(words: Int32Array): void {
    for (let at = 0; at < words.length; at += 2 + words[at + 1]) {
      this.inbox.put(words.subarray(at + 2), words[at + 1], flagsOnUse(words[at]), undefined);
    }
  }

  /**
   * Sets a literal, from within a propagator's `propagate`. `hint` comes back to its `explain`.
   * Returns false if the literal is false: that is a conflict, and the propagator should return.
   */
  imply(literal: Literal, hint: number): boolean {
    const value = this.trail.values[literal];
    if (value === UNASSIGNED) {
      this.reasons.hints[variableOf(literal)] = hint;
      this.trail.assign(literal, ~this.activePropagator);
    } else if (value === FALSE && this.impliedConflict === NO_CLAUSE) {
      this.impliedConflict = this.reasons.explain(this.activePropagator, literal, hint);
    }
    return value !== FALSE;
  }

  /** Whether a model makes these literals true. If so, it is on the trail. */
  solve(assumptions: ArrayLike<Literal> = []): boolean {
    return this.assume(assumptions) && this.search(Number.POSITIVE_INFINITY) === 'model';
  }

  isTrue(literal: Literal): boolean {
    return this.trail.values[literal] === TRUE;
  }

  /** Starts afresh with these literals as level 1 and the root level. Returns false if they are contradictory outright. */
  assume(literals: ArrayLike<Literal>): boolean {
    const trail = this.trail;
    this.backtrack(0);
    if (this.inconsistent) return false;
    const conflict = this.propagate();
    if (conflict !== NO_CLAUSE) {
      this.resolve(conflict);
      return false;
    }
    if (literals.length === 0) return true;
    trail.openLevel();
    this.rootLevel = 1;
    for (let i = 0; i < literals.length; i++) {
      if (trail.values[literals[i]] === FALSE) return false;
      if (trail.values[literals[i]] === UNASSIGNED) trail.assign(literals[i], NO_CLAUSE);
    }
    return true;
  }

  /**
   * Goes on for at most `steps` decisions and conflicts. After `refuted` the trail stands at the level of the conflict,
   * and the caller must backtrack below it.
   */
  search(steps: number, steering?: Steering): Outcome {
    if (this.inconsistent) return 'refuted';
    for (let step = 0; step < steps; step++) {
      const conflict = this.propagate();
      if (conflict !== NO_CLAUSE) {
        if (!this.resolve(conflict)) return 'refuted';
      } else if (this.reduction.due() || this.explanationsPileUp()) {
        this.reduce();
      } else if (steering === undefined && this.restarts.due()) {
        this.restart();
      } else {
        const steered = steering === undefined ? NO_LITERAL : steering.nextDecision();
        if (steered === PAUSE) break;
        if (steered !== NO_LITERAL) this.decide(steered);
        else if (this.trail.size < this.variables) this.decide(this.mostActiveLiteral());
        else if (this.propagatorsAccept()) return 'model';
      }
    }
    return 'paused';
  }

  decide(literal: Literal): void {
    this.statistics.decisions++;
    this.trail.decide(literal);
  }

  /** The unassigned variable of highest activity, in its target or saved phase. There must be one. */
  mostActiveLiteral(): Literal {
    const activity = this.activity;
    this.bumpsUntil = this.statistics.conflicts + BUMPED_CONFLICTS;
    while (this.trail.values[positive(activity.peek())] !== UNASSIGNED) activity.pop();
    const variable = activity.peek();
    return (this.restarts.stable && this.targets?.of(variable)) || positive(variable) | this.phases[variable];
  }

  /** Undoes the levels above this one, and lowers the root level to it if need be. */
  backtrack(level: number): void {
    const { trail, propagators } = this;
    if (level >= trail.level) return;
    const size = trail.levelStarts[level + 1];
    for (let i = 0; i < propagators.length; i++) propagators[i].backtrack?.(size);
    for (let place = trail.size - 1; place >= size; place--) {
      const literal = trail.literals[place];
      trail.values[literal] = UNASSIGNED;
      trail.values[negate(literal)] = UNASSIGNED;
      this.phases[variableOf(literal)] = literal & 1;
      this.activity.insert(variableOf(literal));
    }
    this.statistics.propagations += trail.size - size;
    trail.size = size;
    trail.level = level;
    if (trail.propagated > size) trail.propagated = size;
    if (this.justified > size) this.justified = size;
    if (this.rootLevel > level) this.rootLevel = level;
    if (this.unitsLevel > level) this.unitsLevel = -1;
  }

  /** Tells the proof of every reason on the trail, so that a checker can redo it from the decisions. */
  justifyTrail(): void {
    const { trail, proof } = this;
    if (proof === undefined) return;
    for (; this.justified < trail.size; this.justified++) {
      const variable = variableOf(trail.literals[this.justified]);
      const reason = this.reasons.of(variable);
      if (reason !== NO_CLAUSE) proof.use(reason);
    }
  }

  /** The solver's counters and its propagators'. */
  counters(): Record<string, number> {
    return Object.assign({}, this.statistics, ...this.propagators.map((propagator) => propagator.statistics));
  }

  /** Reaches a fixpoint of the clauses and all propagators, or returns a false clause. */
  private propagate(): ClauseRef {
    const { trail, inbox, propagators } = this;
    for (let next = 0; ; ) {
      let conflict = this.unitsLevel < 0 ? this.assertUnits() : NO_CLAUSE;
      while (conflict === NO_CLAUSE && !inbox.isEmpty()) conflict = this.admit(inbox.take());
      if (conflict === NO_CLAUSE) conflict = this.watches.propagate();
      if (conflict !== NO_CLAUSE) return conflict;
      if (this.unitsLevel < 0) continue;
      if (next === propagators.length) break;

      this.activePropagator = next;
      propagators[next].propagate?.();
      conflict = this.impliedConflict;
      this.impliedConflict = NO_CLAUSE;
      if (conflict !== NO_CLAUSE) return conflict;
      next = trail.propagated < trail.size || !inbox.isEmpty() ? 0 : next + 1;
    }
    // Learnt clauses leave out the literals of level 0, so a checker must be able to find those by itself.
    if (trail.level === 0) this.justifyTrail();
    return NO_CLAUSE;
  }

  private assertUnits(): ClauseRef {
    const { trail, units } = this;
    for (let i = 0; i < units.size; i++) {
      const literal = this.arena.words.data[units.data[i] + LITERALS];
      if (trail.values[literal] === FALSE) return units.data[i];
      if (trail.values[literal] === UNASSIGNED) trail.assign(literal, units.data[i]);
    }
    this.unitsLevel = trail.level;
    if (trail.level === 0) units.clear();
    return NO_CLAUSE;
  }

  /** Watches a new clause, and backjumps to assert it if it is unit or can be made so. Returns it if it stays false. */
  private admit(clause: ClauseRef): ClauseRef {
    const { values, levels } = this.trail;
    const data = this.arena.words.data;
    const size = data[clause + SIZE];
    if (size === 0) return clause;
    // A lemma comes with its glue.
    if (data[clause + FLAGS] === FORGETTABLE) this.reduction.noteArrival(clause);
    const first = data[clause + LITERALS];
    let assertionLevel = this.rootLevel;
    if (size === 1) {
      this.keepUnit(clause);
    } else {
      this.watches.attach(clause);
      const second = data[clause + LITERALS + 1];
      if (values[second] !== FALSE || values[first] === TRUE) return NO_CLAUSE;
      assertionLevel = Math.max(assertionLevel, levels[variableOf(second)]);
    }
    if (values[first] === FALSE && levels[variableOf(first)] <= assertionLevel) return clause;
    this.backtrack(assertionLevel);
    if (values[first] === UNASSIGNED) this.trail.assign(first, clause);
    return NO_CLAUSE;
  }

  private keepUnit(clause: ClauseRef): void {
    if (this.rootLevel === 0) return;
    this.units.push(clause);
    this.unitsLevel = -1;
  }

  /** Learns from a false clause and backjumps. Returns false if the conflict lies at or below the root level. */
  private resolve(conflict: ClauseRef): boolean {
    const { trail, analysis } = this;
    this.statistics.conflicts++;
    this.backtrack(this.highestLevelIn(conflict));
    if (trail.level <= this.rootLevel) {
      this.finalConflict = conflict;
      this.justifyTrail();
      this.proof?.use(conflict);
      this.inconsistent = trail.level === 0;
      if (this.inconsistent) this.proof?.sink.lemma(trail.literals, 0, 0);
      return false;
    }
    if (this.restarts.stable) this.targets?.noteConflict();
    const bumps = this.statistics.conflicts < this.bumpsUntil;
    analysis.analyse(conflict, bumps ? this.activity : undefined);
    if (bumps) this.activity.decay(this.tuning.activityDecay);
    const { data, size } = analysis.learnt;
    this.proof?.sink.lemma(data, 0, size);
    const learnt = this.arena.allocate(data, size, FORGETTABLE, undefined);
    this.admit(learnt);
    this.restarts.learnt(this.arena.words.data[learnt + FLAGS] >> GLUE_SHIFT);
    return true;
  }

  private highestLevelIn(clause: ClauseRef): number {
    const data = this.arena.words.data;
    const end = this.arena.next(clause);
    let highest = 0;
    for (let i = clause + LITERALS; i < end && highest < this.trail.level; i++) {
      highest = Math.max(highest, this.trail.levels[variableOf(data[i])]);
    }
    return highest;
  }

  private propagatorsAccept(): boolean {
    const propagators = this.propagators;
    for (let i = 0; i < propagators.length && this.inbox.isEmpty(); i++) propagators[i].checkModel?.();
    return this.inbox.isEmpty();
  }

  /** Keeps the levels that would only be decided again (van der Tak, Ramos and Heule). */
  private restart(): void {
    const trail = this.trail;
    this.statistics.restarts++;
    this.restarts.restarted();
    if (trail.size === this.variables) return;
    const scores = this.activity.scores;
    const rival = scores[variableOf(this.mostActiveLiteral())];
    let kept = this.rootLevel;
    while (kept < trail.level && scores[variableOf(trail.decisionAt(kept + 1))] > rival) kept++;
    this.backtrack(kept);
  }

  private explanationsPileUp(): boolean {
    const words = this.reasons.explainedWords;
    return words > EXPLANATION_WORDS && 3 * words > this.arena.end();
  }

  private reduce(): void {
    if (this.reduction.due()) {
      this.statistics.reductions++;
      this.reduction.forgetUnused();
    }
    this.reduction.collect(this.units);
    this.reasons.explainedWords = 0;
  }
}

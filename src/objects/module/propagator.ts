import { listOf, requireLiteral } from '../../basics/checks.js';
import { uniformRandom } from '../../basics/random.js';
import { InputError } from '../../formats/input-error.js';
import { IntVector } from '../../sat/int-vector.js';
import {
  FALSE,
  isNegative,
  type Literal,
  negate,
  negative,
  positive,
  TRUE,
  UNASSIGNED,
  variableOf,
} from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import type { Blame } from '../problem.js';
import type { SolverView, Propagator as UserPropagator } from './types.js';

export const PROPAGATOR_RULE = 'propagator';
/** Bounds the memory for spotting repeated clauses. One that is forgotten is only added once more. */
const MOST_REMEMBERED = 1 << 18;

const IMPLY_TOO_SOON = 'solver.imply may be called only from propagate';
const ADD_TOO_SOON = 'solver.addClause may be called only from propagate or checkModel';

/** For a propagator that is made and never called. */
export const IDLE_SOLVER: SolverView = {
  value: () => undefined,
  imply() {
    throw new InputError(IMPLY_TOO_SOON);
  },
  addClause() {
    throw new InputError(ADD_TOO_SOON);
  },
};

/** Tests some of what a propagator accepts and rejects. Each test may throw. */
export interface Sampler {
  wants(kind: 'accepted' | 'rejected'): boolean;
  /** The solver has given every variable a value. */
  testModel(kind: 'accepted' | 'rejected', solver: Solver): void;
  /** The propagator lets no object make all these literals true. They are the user's. */
  testRejection(literals: readonly number[]): void;
  /** As `testRejection`, where no assignment led to it. */
  testUnprompted(literals: readonly number[]): void;
}

/** Stands between the solver and a user's propagator: translates literals, and refuses what would spoil a count. */
export class CheckedPropagator implements Propagator {
  private readonly user: UserPropagator;
  /** The inverse of `inner`, and 0 for a variable that the user does not see. */
  private readonly outer: Int32Array;
  private hook: 'propagate' | 'checkModel' | undefined;
  /** The user has been told of the trail up to here. */
  private told = 0;
  /** By variable: its place on the trail, for the places below `placed`. */
  private readonly places: Int32Array;
  private placed = 0;
  private readonly clause = new IntVector();
  private addedClause = false;
  private addedFalseClause = false;
  /** For the sampler: what this call of a hook has ruled out. */
  private rejection: number[] | undefined;
  private rejections = 0;
  private isUnprompted = false;
  private readonly random = uniformRandom(1);
  /** Taking a clause twice would call `propagate` for ever. These are the ones that the solver keeps, */
  private readonly permanent = new Set<string>();
  /** and these the forgettable ones since the assignment last changed. */
  private readonly recent = new Set<string>();

  constructor(
    private readonly solver: Solver,
    /** By variable as the user sees it: the solver's. */
    private readonly inner: Int32Array,
    create: (solver: SolverView) => UserPropagator,
    private readonly blame: Blame,
    private readonly sampler?: Sampler,
  ) {
    this.outer = new Int32Array(solver.variables + 1);
    for (let own = 1; own < inner.length; own++) this.outer[inner[own]] = own;
    this.places = new Int32Array(solver.variables + 1);
    const view: SolverView = {
      value: (literal) => {
        const value = solver.trail.values[this.inward(literal)];
        return value === UNASSIGNED ? undefined : value === TRUE;
      },
      imply: (literal) => this.imply(literal),
      addClause: (literals, options) => this.addClause(literals, options?.forgettable === true),
    };
    this.user = this.guarded(() => {
      const user = create(view);
      if (typeof user?.propagate === 'function' || typeof user?.checkModel === 'function') return user;
      throw new InputError('a propagator must be an object with a method propagate or checkModel');
    });
  }

  propagate(): void {
    this.guarded(() => {
      this.catchUp();
      this.hook = 'propagate';
      const result: unknown = this.user.propagate?.();
      // `return solver.imply(...)` is harmless. A literal or a promise means that something was left undone.
      if (result === undefined || typeof result === 'boolean') return;
      throw new InputError('propagate must return nothing, and cannot be async: call solver.imply or solver.addClause');
    });
    this.testRejection();
  }

  backtrack(trailSize: number): void {
    if (this.recent.size > 0) this.recent.clear();
    // Only here: forgetting between two calls on one assignment would make the clauses new for ever.
    if (this.permanent.size > MOST_REMEMBERED) this.permanent.clear();
    this.placed = Math.min(this.placed, trailSize);
    this.guarded(() => {
      while (this.told > trailSize) {
        const literal = this.outward(this.solver.trail.literals[--this.told]);
        if (literal !== 0) this.user.unassigned?.(literal);
      }
    });
  }

  explain(literal: Literal, trailSize: number, clause: IntVector): string {
    const trail = this.solver.trail;
    for (; this.placed < trail.size; this.placed++) this.places[variableOf(trail.literals[this.placed])] = this.placed;
    this.guarded(() => {
      const implied = this.outward(literal);
      const reason = listOf(this.user.explain?.(implied), `the reason for ${implied}`);
      const refuse = (fault: string): never => {
        throw new InputError(`explain(${implied}) gave the clause [${reason.join(', ')}], ${fault}`);
      };
      if (!reason.includes(implied)) refuse(`which lacks ${implied} itself`);
      clause.push(literal);
      for (const signed of new Set(reason)) {
        if (signed === implied) continue;
        const other = this.inward(signed);
        const wasFalse = trail.values[other] === FALSE && this.places[variableOf(other)] < trailSize;
        if (!wasFalse) refuse(`in which ${signed} was not false when ${implied} was implied`);
        clause.push(other);
      }
    });
    return PROPAGATOR_RULE;
  }

  checkModel(): void {
    this.guarded(() => {
      this.catchUp();
      this.hook = 'checkModel';
      this.addedClause = false;
      this.addedFalseClause = false;
      if (this.user.checkModel?.() !== undefined) {
        throw new InputError('checkModel must return nothing, and cannot be async: to reject, add a false clause');
      }
      if (this.addedClause && !this.addedFalseClause) {
        throw new InputError('checkModel added only clauses that the model satisfies: to reject, add a false clause');
      }
    });
    const kind = this.addedFalseClause ? 'rejected' : 'accepted';
    if (this.sampler?.wants(kind)) this.sampler.testModel(kind, this.solver);
    // The clause rules out more than this model, and the search will never meet the rest.
    this.testRejection();
  }

  private testRejection(): void {
    const { rejection } = this;
    this.rejection = undefined;
    if (rejection === undefined) return;
    this.sampler?.testRejection(rejection);
    if (this.isUnprompted) this.sampler?.testUnprompted(rejection);
  }

  /** Each of a call's rejections has the same chance to be its sample. */
  private samplesRejection(): boolean {
    if (this.rejection !== undefined) return this.random() * ++this.rejections < 1;
    this.rejections = 1;
    return this.sampler?.wants('rejected') === true;
  }

  private guarded<T>(work: () => T): T {
    const outer = this.hook;
    this.hook = undefined;
    try {
      return work();
    } catch (error) {
      throw this.blame(error);
    } finally {
      this.hook = outer;
    }
  }

  private catchUp(): void {
    const trail = this.solver.trail;
    if (this.told < trail.size && this.recent.size > 0) this.recent.clear();
    while (this.told < trail.size) {
      const signed = this.outward(trail.literals[this.told++]);
      if (signed !== 0) this.user.assigned?.(signed);
    }
  }

  private imply(signed: number): boolean {
    if (this.hook !== 'propagate') throw new InputError(IMPLY_TOO_SOON);
    if (typeof this.user.explain !== 'function') throw new InputError('solver.imply needs a method explain');
    const { literals, size, values } = this.solver.trail;
    const literal = this.inward(signed);
    if (values[literal] !== TRUE && this.samplesRejection()) {
      this.rejection = [
        -signed,
        ...Array.from(literals.subarray(0, size), (each) => this.outward(each)).filter(Boolean),
      ];
      this.isUnprompted = this.rejection.length === 1;
    }
    return this.solver.imply(literal, size);
  }

  private addClause(literals: Iterable<number>, forgettable: boolean): void {
    if (this.hook === undefined) throw new InputError(ADD_TOO_SOON);
    const { clause, solver } = this;
    const list = listOf(literals, 'a clause');
    let isFalse = true;
    clause.clear();
    for (const signed of list) {
      const literal = this.inward(signed);
      if (solver.trail.values[negate(literal)] !== TRUE) isFalse = false;
      clause.push(literal);
    }
    this.addedClause = true;
    this.addedFalseClause ||= isFalse;
    // A unit sends the solver back to its root level, which counts as a change of the assignment.
    const mayGo = forgettable && list.some((signed) => signed !== list[0]);
    const known = mayGo ? this.recent : this.permanent;
    if (!isFalse && known.size === known.add(list.sort().join()).size) return;
    if (this.samplesRejection()) {
      this.rejection = list.map((signed) => -signed);
      const isOpen = (literal: Literal): boolean => solver.trail.values[literal] === UNASSIGNED;
      this.isUnprompted = this.hook === 'propagate' && (list.length === 1 || clause.view().every(isOpen));
    }
    if (mayGo) solver.addForgettable(clause, PROPAGATOR_RULE);
    else solver.addClause(clause.view(), PROPAGATOR_RULE);
  }

  private inward(signed: number): Literal {
    requireLiteral(signed, this.inner.length - 1);
    return signed < 0 ? negative(this.inner[-signed]) : positive(this.inner[signed]);
  }

  private outward(literal: Literal): number {
    const own = this.outer[variableOf(literal)];
    return isNegative(literal) ? 0 - own : own;
  }
}

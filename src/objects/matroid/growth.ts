import { sizeOf } from '../../basics/bit-sets.js';
import { binomial } from '../../basics/combinatorics.js';
import { BasisTable } from '../../matroid/basis-table.js';
import { Minor } from '../../matroid/minor.js';
import type { SetVariables } from '../../matroid/subsets.js';
import type { IntVector } from '../../sat/int-vector.js';
import { type Literal, negative, TRUE, UNASSIGNED, variableOf } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';

export interface PrefixCheck {
  /** Whether it has added or explained a clause that is false now. `isWhole` says that the prefix has all elements. */
  rejects(prefix: Minor, isWhole: boolean): boolean;
  /** This r-set has turned from a basis into a non-basis, or back. At first all are bases. */
  toggle?(set: number): void;
  /** As `rejects`, in the midst of the last block. The table has a basis for each open variable, and may be no matroid. */
  rejectsAhead?(firstBasis: number): boolean;
  /** Whether it has implied a value for the first open variable, in the last block. The table holds all before it. */
  foresees?(variable: number): boolean;
  /** As a propagator's, but without a rule. Only one of the checks may imply literals. */
  explain?(literal: Literal, hint: number, clause: IntVector): void;
  readonly statistics?: Readonly<Record<string, number>>;
}

/**
 * Puts each prefix, the restriction to the first k elements, to some checks as soon as it is known.
 *
 * The first basis B of the line is the greedy one, so the prefix does not change if the rest of B is contracted. Its
 * bases are then read from r-sets that come before all others with a later element outside B.
 */
export class Growth implements Propagator {
  readonly table: BasisTable;
  /** They run in this order. */
  readonly checks: PrefixCheck[] = [];
  /** By variable: 1 where `table` holds a non-basis. It outlives backtracking, as most values come back the same. */
  private readonly nonBases: Uint8Array;
  /** `table` agrees with the solver on the variables up to this one. */
  private copied = 0;
  /** The variable of the first basis, or 0 until that is known. */
  private first = 0;
  /** By size: the last variable of that prefix. */
  private readonly ends: Int32Array;
  /** The prefixes of fewer elements than this have passed. */
  private passed = 0;
  /** Whether `table` has gained a non-basis since the last look ahead. */
  private gainedNonBasis = false;

  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
  ) {
    const { elements, rank } = variables;
    const sets = binomial(elements, rank);
    this.table = new BasisTable(elements, rank).load('*'.repeat(sets));
    this.nonBases = new Uint8Array(sets + 1);
    this.ends = new Int32Array(elements + 1);
  }

  get statistics(): Record<string, number> {
    return Object.assign({}, ...this.checks.map((check) => check.statistics));
  }

  propagate(): void {
    const { checks } = this;
    const { elements, sets } = this.variables;
    this.copyValues();
    if (this.first === 0 && !this.findsFirstBasis()) return;
    for (; this.passed <= elements && this.ends[this.passed] <= this.copied; this.passed++) {
      const ground = (1 << this.passed) - 1;
      const prefix = new Minor(this.table, ground, sets[this.first] & ~ground, sets[this.first] & ground);
      for (let i = 0; i < checks.length; i++) if (checks[i].rejects(prefix, this.passed === elements)) return;
    }
    // `passed` outlives backtracking, so it does not say that the last prefix has its values.
    if (this.passed !== elements || this.copied < this.ends[elements - 1]) return;
    if (this.gainedNonBasis && this.rejectsAhead()) return;
    // The whole matroid waits for unit propagation before it is checked.
    while (this.copied < this.ends[elements] && this.foreseesNext()) this.copyValues();
  }

  explain(literal: Literal, hint: number, clause: IntVector): undefined {
    for (let i = 0; i < this.checks.length; i++) this.checks[i].explain?.(literal, hint, clause);
  }

  backtrack(trailSize: number): void {
    const { literals, size } = this.solver.trail;
    let open = this.copied + 1;
    for (let place = trailSize; place < size; place++) open = Math.min(open, variableOf(literals[place]));
    this.copied = open - 1;
  }

  /** The search tries bases first, so it is about to set all open variables, only to undo them if that is rejected. */
  private rejectsAhead(): boolean {
    const { checks, nonBases } = this;
    const values = this.solver.trail.values;
    const firstBasis = this.variables.sets[this.first];
    for (let variable = this.copied + 1; variable < nonBases.length; variable++) this.copy(variable, values);
    this.gainedNonBasis = false;
    for (let i = 0; i < checks.length; i++) if (checks[i].rejectsAhead?.(firstBasis)) return true;
    return false;
  }

  private foreseesNext(): boolean {
    const { checks } = this;
    for (let i = 0; i < checks.length; i++) if (checks[i].foresees?.(this.copied + 1)) return true;
    return false;
  }

  private copyValues(): void {
    const { nonBases } = this;
    const values = this.solver.trail.values;
    let variable = this.copied + 1;
    for (; variable < nonBases.length && values[negative(variable)] !== UNASSIGNED; variable++)
      this.copy(variable, values);
    this.copied = variable - 1;
  }

  private copy(variable: number, values: Int8Array): void {
    if (this.nonBases[variable] !== (values[negative(variable)] === TRUE ? 1 : 0)) this.change(variable);
  }

  private change(variable: number): void {
    const { checks } = this;
    const set = this.variables.sets[variable];
    this.nonBases[variable] ^= 1;
    if (this.nonBases[variable] === 1) this.gainedNonBasis = true;
    this.table.toggle(set);
    for (let i = 0; i < checks.length; i++) checks[i].toggle?.(set);
    if (variable <= this.first) this.first = 0;
    while (this.passed > 0 && this.ends[this.passed - 1] >= variable) this.passed--;
  }

  private findsFirstBasis(): boolean {
    const { variables } = this;
    const first = this.nonBases.indexOf(0, 1);
    if (first < 0 || first > this.copied) return false;
    const basis = variables.sets[first];
    for (let size = 0; size <= variables.elements; size++) {
      const rank = sizeOf(basis & ((1 << size) - 1));
      this.ends[size] = variables.variableOf((basis & (-1 << size)) | (((1 << rank) - 1) << (size - rank)));
    }
    this.first = first;
    return true;
  }
}

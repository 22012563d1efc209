import type { Cnf } from '../../../formats/cnf.js';
import { IntVector } from '../../../sat/int-vector.js';
import { FALSE, type Literal, NO_LITERAL, negate, negative, positive, TRUE, UNASSIGNED } from '../../../sat/literal.js';
import { CnfBuilder } from '../../cnf-builder.js';

/** Clauses that come and go, with plain unit propagation. It mirrors what a proof checker holds. */
export class WorkingFormula {
  /** The literals that are true for good, in the order in which they were found. */
  readonly units = new IntVector();
  /** The clauses visited by propagation so far. */
  work = 0;
  private readonly starts = new IntVector();
  private readonly literals = new IntVector();
  private readonly alive = new IntVector();
  /** These two are by literal, and grow with the variables. */
  private readonly values: number[] = [UNASSIGNED, UNASSIGNED];
  private readonly occurrences: (number[] | undefined)[] = [undefined, undefined];

  constructor(variables: number) {
    this.starts.push(0);
    while (this.variables < variables) this.addVariable();
  }

  get variables(): number {
    return this.values.length / 2 - 1;
  }

  addVariable(): number {
    this.values.push(UNASSIGNED, UNASSIGNED);
    this.occurrences.push(undefined, undefined);
    return this.variables;
  }

  valueOf(literal: Literal): number {
    return this.values[literal];
  }

  /** Returns the clause's number. Nothing is propagated. */
  add(clause: Iterable<Literal>): number {
    const id = this.alive.size;
    for (const literal of clause) {
      this.literals.push(literal);
      this.occurrences[literal] ??= [];
      this.occurrences[literal].push(id);
    }
    this.starts.push(this.literals.size);
    this.alive.push(1);
    return id;
  }

  remove(id: number): void {
    this.alive.data[id] = 0;
  }

  isAlive(id: number): boolean {
    return this.alive.data[id] === 1;
  }

  clause(id: number): Int32Array {
    return this.literals.data.subarray(this.starts.data[id], this.starts.data[id + 1]);
  }

  toCnf(): Cnf {
    const out = new CnfBuilder({ variables: this.variables, clauseCount: 0, literals: new Int32Array() });
    for (const literal of this.units.view()) out.add([literal]);
    for (let id = 0; id < this.alive.size; id++) if (this.isAlive(id)) out.add(this.clause(id));
    return out.build();
  }

  clausesWith(literal: Literal): number[] {
    const live = this.occurrences[literal]?.filter((id) => this.isAlive(id));
    this.occurrences[literal] = live;
    return live ?? [];
  }

  clausesOn(variables: readonly number[]): Set<number> {
    const found = new Set<number>();
    for (const variable of variables) {
      for (const id of this.clausesWith(positive(variable))) found.add(id);
      for (const id of this.clausesWith(negative(variable))) found.add(id);
    }
    return found;
  }

  /** Whether propagation refutes these literals. It leaves no trace. */
  refutes(assumptions: readonly Literal[]): boolean {
    const { units, values } = this;
    const size = units.size;
    const consistent = this.assert(assumptions);
    while (units.size > size) {
      const literal = units.data[--units.size];
      values[literal] = UNASSIGNED;
      values[negate(literal)] = UNASSIGNED;
    }
    return !consistent;
  }

  /** Sets the literals for good, and propagates. Returns false on a conflict. */
  assert(literals: readonly Literal[]): boolean {
    let next = this.units.size;
    if (!literals.every((literal) => this.assign(literal))) return false;
    for (; next < this.units.size; next++) {
      for (const id of this.occurrences[negate(this.units.data[next])] ?? []) {
        if (this.isAlive(id) && !this.visit(id)) return false;
      }
    }
    return true;
  }

  /** Assigns the clause's last open literal, if it has just one. Returns false if it is false. */
  private visit(id: number): boolean {
    const literals = this.literals.data;
    let open = NO_LITERAL;
    this.work++;
    for (let i = this.starts.data[id]; i < this.starts.data[id + 1]; i++) {
      const value = this.values[literals[i]];
      if (value === FALSE) continue;
      if (value === TRUE || open !== NO_LITERAL) return true;
      open = literals[i];
    }
    return open !== NO_LITERAL && this.assign(open);
  }

  private assign(literal: Literal): boolean {
    if (this.values[literal] !== UNASSIGNED) return this.values[literal] === TRUE;
    this.values[literal] = TRUE;
    this.values[negate(literal)] = FALSE;
    this.units.push(literal);
    return true;
  }
}

import { type Cnf, clausesOf } from '../../../formats/cnf.js';
import { IntVector } from '../../../sat/int-vector.js';
import { fromDimacs, type Literal, negate, positive, TRUE, UNASSIGNED, variableOf } from '../../../sat/literal.js';
import type { ProofSink } from '../../../sat/proof.js';
import { type ClauseTable, normalise, TAUTOLOGY } from '../detection/clause-table.js';
import type { Symmetry } from '../symmetry.js';
import { WorkingFormula } from './working-formula.js';

export type Clause = readonly Literal[];
type Naming = (literal: Literal) => Literal;

/** One comparator of a sorting network: "if all of `condition` holds, apply the symmetry to the assignment". */
export interface ConditionalSwap {
  readonly symmetry: Symmetry;
  /** The variables that it changes. The condition must imply that the other moved ones equal their images. */
  readonly variables: readonly number[];
  /** Unassigned literals. */
  readonly condition: readonly Literal[];
  /** Clauses outside the working formula: those that hold before the swap and are dropped, and those that hold after. */
  readonly before: readonly Clause[];
  readonly after: readonly Clause[];
}

/**
 * A formula that is changed by DRAT steps, after Heule, Hunt and Wetzler.
 *
 * DRAT cannot change the value of a variable, so a swap defines new variables and copies the clauses over to them.
 * Callers see none of that: each variable has two names in the proof and alternates between them. A name is defined
 * anew only after all its clauses were deleted. Checkers keep unit and reason clauses even if told to delete them, so
 * units are followed here as a checker follows them, and an assigned variable is never swapped.
 */
export class SwapProof {
  readonly formula: WorkingFormula;
  refuted = false;
  /** The clauses copied or derived by swaps so far. */
  size = 0;
  private readonly secondNames = new Map<number, number>();
  /** The variables that go by their second name now. */
  private readonly renamed = new Set<number>();
  private readonly switchLiteral: Literal;
  private readonly line = new IntVector();
  private readonly current: Naming = (literal) =>
    this.renamed.has(variableOf(literal)) ? this.second(literal) : literal;

  constructor(
    cnf: Cnf,
    table: ClauseTable,
    private readonly sink: ProofSink,
  ) {
    this.formula = new WorkingFormula(cnf.variables);
    this.switchLiteral = positive(this.formula.addVariable());
    this.tidy(cnf, table);
    const units: Literal[] = [];
    for (let id = 0; id < table.count; id++) {
      const clause = table.clause(id);
      if (clause.length > 1) this.formula.add(clause);
      else if (clause.length === 1) units.push(clause[0]);
      else this.refute();
    }
    if (!this.refuted) this.propagate(units);
  }

  /** Adds a clause that is RUP, or RAT on its first literal, and that is not unit. */
  derive(clause: Clause): void {
    if (clause.some((literal) => this.formula.valueOf(literal) === TRUE)) return;
    this.write('lemma', clause, this.current);
    this.formula.add(clause);
  }

  /** Adds a literal that is RUP, and all that it implies. */
  deriveUnit(literal: Literal): void {
    this.write('lemma', [literal], this.current);
    this.propagate([literal]);
  }

  /** Adds a clause that is RUP, but keeps it out of the working formula. */
  state(clause: Clause): void {
    this.write('lemma', clause, this.current);
  }

  /** Deletes a clause that is not in the working formula. */
  discard(clause: Clause): void {
    this.write('deletion', clause, this.current);
  }

  swap({ symmetry, variables, condition, before, after }: ConditionalSwap): void {
    const on = this.switchLiteral;
    const off = negate(on);
    const [old, fresh] = this.namings(variables);
    const definitions = condition.map((literal) => [off, old(literal)]);
    definitions.push([on, ...condition.map((literal) => negate(old(literal)))]);
    for (const variable of variables) {
      for (const literal of [positive(variable), negate(positive(variable))]) {
        definitions.push([fresh(literal), on, negate(old(literal))]);
        definitions.push([fresh(literal), off, negate(old(symmetry.image(literal)))]);
      }
    }
    // Each new clause follows by propagation both with and without the swap.
    const deriveByCases = (clause: ArrayLike<Literal>): void => {
      this.write('lemma', clause, fresh, on);
      this.write('lemma', clause, fresh);
      this.write('deletion', clause, fresh, on);
    };
    const moved = Array.from(this.formula.clausesOn(variables), (id) => this.formula.clause(id));
    for (const clause of definitions) this.write('lemma', clause);
    for (const clause of moved) deriveByCases(clause);
    for (const clause of moved) this.write('deletion', clause, old);
    // One of these may be a unit. It comes only now, so that it cannot reach an old name.
    for (const clause of after) deriveByCases(clause);
    for (const clause of before) this.write('deletion', clause, old);
    for (const clause of definitions) this.write('deletion', clause);
    this.switchNames(variables);
    this.size += moved.length + after.length + variables.length;
  }

  /** Gives each variable its own name back, and returns the clauses that a checker now holds. */
  finish(): Cnf {
    const formula = this.formula;
    if (this.refuted) return { variables: formula.variables, clauseCount: 1, literals: Int32Array.of(0) };
    const variables = [...this.renamed];
    const [old, fresh] = this.namings(variables);
    const definitions: Clause[] = [];
    for (const literal of variables.flatMap((variable) => [positive(variable), negate(positive(variable))])) {
      if (formula.valueOf(literal) === TRUE) this.write('lemma', [literal]);
      if (formula.valueOf(literal) === UNASSIGNED) definitions.push([literal, negate(old(literal))]);
    }
    for (const clause of definitions) this.write('lemma', clause);
    for (const id of formula.clausesOn(variables)) {
      this.write('lemma', formula.clause(id), fresh);
      this.write('deletion', formula.clause(id), old);
    }
    for (const clause of definitions) this.write('deletion', clause);
    this.switchNames(variables);

    // The second names are declared too, so that no solver takes one of them for a new variable.
    return formula.toCnf();
  }

  /** Leaves the checker with the table's clauses. A stray copy would keep an old name in use. */
  private tidy(cnf: Cnf, table: ClauseTable): void {
    let next = 0;
    for (const signed of clausesOf(cnf)) {
      const clause = signed.map(fromDimacs);
      const size = normalise(clause, 0, clause.length);
      const expected = next < table.count ? table.clause(next) : undefined;
      const isFirstCopy = expected?.length === size && expected.every((literal, i) => literal === clause[i]);
      if (isFirstCopy) next++;
      if (isFirstCopy && size === signed.length) continue;
      if (isFirstCopy) this.write('lemma', expected);
      if (size === TAUTOLOGY || size > 1) this.write('deletion', signed.map(fromDimacs));
    }
  }

  private propagate(literals: readonly Literal[]): void {
    const formula = this.formula;
    const known = formula.units.size;
    if (!formula.assert(literals)) {
      this.refute();
      return;
    }
    const found = formula.units.view().subarray(known);
    for (const literal of found.subarray(literals.length)) this.write('lemma', [literal], this.current);
    for (const literal of found) {
      for (const id of formula.clausesWith(literal)) {
        if (formula.clause(id).length > 1) this.write('deletion', formula.clause(id), this.current);
        formula.remove(id);
      }
    }
  }

  private refute(): void {
    this.write('lemma', []);
    this.refuted = true;
  }

  /** The names as they are, and as they will be once these variables have taken their other ones. */
  private namings(variables: readonly number[]): [old: Naming, fresh: Naming] {
    const changing = new Set(variables);
    const fresh: Naming = (literal) =>
      this.renamed.has(variableOf(literal)) === changing.has(variableOf(literal)) ? literal : this.second(literal);
    return [this.current, fresh];
  }

  private switchNames(variables: readonly number[]): void {
    for (const variable of variables) if (!this.renamed.delete(variable)) this.renamed.add(variable);
  }

  private second(literal: Literal): Literal {
    const variable = variableOf(literal);
    if (!this.secondNames.has(variable)) this.secondNames.set(variable, this.formula.addVariable());
    return positive(this.secondNames.get(variable) as number) | (literal & 1);
  }

  private write(step: 'lemma' | 'deletion', clause: ArrayLike<Literal>, naming?: Naming, extra?: Literal): void {
    const line = this.line;
    line.clear();
    for (let i = 0; i < clause.length; i++) line.push(naming === undefined ? clause[i] : naming(clause[i]));
    if (extra !== undefined) line.push(extra);
    this.sink[step](line.data, 0, line.size);
  }
}

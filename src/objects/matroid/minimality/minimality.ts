import { greatestOf } from '../../../basics/bit-sets.js';
import { binomial } from '../../../basics/combinatorics.js';
import { LexLeaderClause } from '../../../groups/lex-leader.js';
import type { BasisTable } from '../../../matroid/basis-table.js';
import { LeastLabelling } from '../../../matroid/least-labelling.js';
import type { Minor } from '../../../matroid/minor.js';
import { Images, type SetVariables } from '../../../matroid/subsets.js';
import type { IntVector } from '../../../sat/int-vector.js';
import { FALSE, type Literal, negative, TRUE } from '../../../sat/literal.js';
import type { Solver } from '../../../sat/solver.js';
import type { PrefixCheck } from '../growth.js';
import { NO_NOGOOD, Nogoods } from './nogoods.js';
import { Prefix, Ridges } from './prefix.js';
import { RelabellingSearch } from './relabelling-search.js';

/**
 * Rejects every matroid whose line is not the least of its class. Each prefix of a least line is least too.
 *
 * Two searches accept the same lines. `RelabellingSearch` shares its work among the extensions of a prefix, which pays
 * where they are many. `LeastLabelling` starts afresh and follows the flats, which pays where those are large.
 */
export class MatroidMinimality implements PrefixCheck {
  readonly statistics = { checks: 0, symmetryClauses: 0 };
  private readonly afresh: LeastLabelling;
  private readonly line: Prefix | undefined;
  private readonly shared: RelabellingSearch | undefined;
  private readonly clause: LexLeaderClause;
  private readonly images = new Images();
  private readonly nogoods: Nogoods | undefined;
  private readonly variableOfSet: Int32Array;
  private readonly length: number;
  /** Whether the whole table has been found least, and has not changed since. */
  private isLeast = false;

  /** `table` is that of the prefixes. Work is shared among the matroids whose hyperplanes have fewer than `sharedBelow` elements. */
  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
    table: BasisTable,
    private readonly sharedBelow: number,
  ) {
    const { elements, rank } = variables;
    this.afresh = new LeastLabelling(elements, rank);
    this.line = sharedBelow > 0 ? new Prefix(new Ridges(elements, rank), table.entries) : undefined;
    this.shared = this.line && new RelabellingSearch(this.line);
    this.clause = new LexLeaderClause(solver);
    this.length = binomial(elements, rank);
    this.variableOfSet = variables.bySet;
    // A proof would repeat a nogood's clause at each use.
    if (this.line && !solver.certifying) this.nogoods = new Nogoods(this.line, binomial(elements - 1, rank) + 1);
  }

  toggle(set: number): void {
    this.isLeast = false;
    this.line?.toggle(set);
    if (greatestOf(set) < this.variables.elements - 1) this.nogoods?.clear();
  }

  foresees(variable: number): boolean {
    const { nogoods } = this;
    if (nogoods === undefined) return false;
    const nogood = nogoods.forcing(variable);
    return nogood !== NO_NOGOOD && this.solver.imply(nogoods.literalOf(nogood), nogood);
  }

  explain(_literal: Literal, nogood: number, clause: IntVector): void {
    this.nogoods?.explain(nogood, clause);
  }

  rejects(prefix: Minor, isWhole: boolean): boolean {
    const { afresh, shared } = this;
    const hyperplaneSize = greatestOf(prefix.basis | prefix.contracted);
    if (prefix.size === 0 || (isWhole && this.isLeast)) return false;
    this.statistics.checks++;
    if (shared !== undefined && hyperplaneSize < this.sharedBelow) {
      if (shared.findsLesser(prefix.size)) return this.reject(shared.witness, isWhole ? this.nogoods : undefined);
      // It does not look into the first hyperplane until that is whole.
      if (prefix.size > hyperplaneSize) return false;
    }
    return afresh.findsLesser(prefix) && this.reject(afresh.order, undefined);
  }

  rejectsAhead(firstBasis: number): boolean {
    const { shared } = this;
    if (shared === undefined || greatestOf(firstBasis) >= this.sharedBelow || !shared.relaxesToAncestor()) return false;
    this.statistics.checks++;
    this.isLeast = !shared.findsLesserFromRelaxation();
    // The lesser line may part from this one only after an open variable.
    return !this.isLeast && this.buildsClause(shared.witness) && this.submit(shared.witness, this.nogoods);
  }

  private reject(witness: Uint8Array, nogoods: Nogoods | undefined): true {
    if (!this.buildsClause(witness)) throw new Error('the witness gives no lesser line');
    return this.submit(witness, nogoods);
  }

  /** The clause goes to the solver, unless `nogoods` take it. */
  private submit(witness: Uint8Array, nogoods: Nogoods | undefined): true {
    const { clause, solver } = this;
    this.statistics.symmetryClauses++;
    const nogood = nogoods?.add(clause.literals) ?? NO_NOGOOD;
    if (nogoods !== undefined && nogood !== NO_NOGOOD) solver.imply(nogoods.literalOf(nogood), nogood);
    else clause.submit(witness, witness.length);
    return true;
  }

  /** Position i of the lesser line takes element `witness[i]`. Returns whether the solver's values show it to be lesser. */
  private buildsClause(witness: Uint8Array): boolean {
    const { clause, variables, variableOfSet, images, solver } = this;
    for (let position = 0; position < witness.length; position++) images.place(position, 1 << witness[position]);
    const { values } = solver.trail;
    const { sets } = variables;
    clause.begin();
    for (let variable = 1; variable <= this.length; variable++) {
      const original = negative(variable);
      const image = negative(variableOfSet[images.of(sets[variable])]);
      if (values[image] === TRUE && values[original] === FALSE) {
        clause.end(original, image);
        return true;
      }
      if (!clause.tie(original, image)) break;
    }
    return false;
  }
}

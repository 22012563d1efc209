import { binomial } from '../../../basics/combinatorics.js';
import { LexLeaderClause } from '../../../groups/lex-leader.js';
import { negative, TRUE, UNASSIGNED, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import type { SetVariables } from '../subsets.js';
import { imageOf, Prefix, Stems } from './prefix.js';
import { RelabellingSearch } from './relabelling-search.js';

/**
 * Rejects every matroid whose line is not the least of its class. Each prefix of a least line is least too, so the
 * check runs whenever all r-sets of one more element have values. It needs a rank of at least 1.
 */
export class MatroidMinimality implements Propagator {
  readonly statistics = { checks: 0, symmetryClauses: 0 };
  private readonly prefix: Prefix;
  private readonly search: RelabellingSearch;
  private readonly clause: LexLeaderClause;
  /** By k: the number of r-sets within the first k elements. */
  private readonly setsWithin: Int32Array;
  /** By variable: 1 where `prefix` holds a non-basis. It outlives backtracking, as most values come back the same. */
  private readonly nonBases: Uint8Array;
  /** `prefix` agrees with the solver on the variables up to this one. */
  private copied = 0;
  /** This many elements of `prefix` are known to be least. */
  private accepted = 0;
  private readonly witnessBits: Int32Array;

  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
  ) {
    const { elements, rank } = variables;
    this.prefix = new Prefix(new Stems(elements, rank));
    this.search = new RelabellingSearch(this.prefix);
    this.clause = new LexLeaderClause(solver);
    this.setsWithin = Int32Array.from({ length: elements + 1 }, (_, k) => binomial(k, rank));
    this.nonBases = new Uint8Array(this.setsWithin[elements] + 1);
    this.witnessBits = new Int32Array(elements);
  }

  propagate(): void {
    this.copyValues();
    while (this.accepted < this.variables.elements && this.setsWithin[this.accepted + 1] <= this.copied) {
      this.statistics.checks++;
      if (this.search.findsLesser(this.accepted + 1)) {
        this.addClause(this.search.witness);
        return;
      }
      this.accepted++;
    }
  }

  backtrack(trailSize: number): void {
    const { literals, size } = this.solver.trail;
    for (let place = trailSize; place < size; place++) {
      this.copied = Math.min(this.copied, variableOf(literals[place]) - 1);
    }
  }

  private copyValues(): void {
    const { nonBases } = this;
    const values = this.solver.trail.values;
    let variable = this.copied + 1;
    for (; variable < nonBases.length && values[negative(variable)] !== UNASSIGNED; variable++) {
      const nonBasis = values[negative(variable)] === TRUE ? 1 : 0;
      if (nonBases[variable] === nonBasis) continue;
      nonBases[variable] = nonBasis;
      this.accepted = Math.min(this.accepted, this.prefix.toggle(this.variables.sets[variable]));
    }
    this.copied = variable - 1;
  }

  private addClause(witness: Uint8Array): void {
    const { clause, variables, witnessBits } = this;
    this.statistics.symmetryClauses++;
    for (let element = 0; element < witness.length; element++) witnessBits[element] = 1 << witness[element];
    clause.begin();
    for (let variable = 1; ; variable++) {
      const original = negative(variable);
      const image = negative(variables.variableOf(imageOf(variables.sets[variable], witnessBits)));
      if (this.solver.isTrue(image) && !this.solver.isTrue(original)) {
        clause.add(original, image, witness, witness.length);
        return;
      }
      if (variable >= this.copied || !clause.tie(original, image)) throw new Error('the witness gives no lesser line');
    }
  }
}

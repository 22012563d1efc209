import { binomial } from '../../basics/combinatorics.js';
import type { ClauseSink } from '../../encode/clause-sink.js';
import { addUserFormula } from '../user-formula.js';
import { addExchangeAxioms, addLocalAxioms, exchangeAxiomCount, localAxiomCount } from './axioms/clauses.js';
import { addClasses, classClauseBound } from './classes.js';
import type { MatroidClaim } from './spec.js';
import { SetVariables } from './subsets.js';

export type Axioms = 'local' | 'exchange';

export function clauseBound(claim: MatroidClaim, axioms: Axioms): number {
  const count = axioms === 'local' ? localAxiomCount : exchangeAxiomCount;
  return count(claim.elements, claim.rank) + classClauseBound(claim);
}

/** The clauses that are written out for a class of matroids: axioms, classes, and the user's own. */
export class MatroidFormula {
  readonly sets: SetVariables;
  readonly objectVariables: number;
  readonly variables: number;

  constructor(
    private readonly claim: MatroidClaim,
    private readonly axioms: Axioms,
  ) {
    const { elements, rank, formula } = claim;
    this.sets = new SetVariables(elements, rank, axioms === 'local' ? 0 : rank);
    this.objectVariables = binomial(elements, rank);
    this.variables = this.sets.count + Math.max(0, (formula?.variables ?? 0) - this.objectVariables);
  }

  addClauses(sink: ClauseSink): void {
    (this.axioms === 'local' ? addLocalAxioms : addExchangeAxioms)(sink, this.sets);
    addClasses(sink, this.sets, this.claim);
    const { formula } = this.claim;
    if (formula) addUserFormula(sink, formula, this.objectVariables, this.sets.count - this.objectVariables);
  }
}

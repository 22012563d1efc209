import type { ClauseSink } from '../../encode/clause-sink.js';
import { InputError } from '../../formats/input-error.js';
import { fromDimacs, type Literal } from '../../sat/literal.js';
import { addExchangeAxioms, addLocalAxioms, exchangeAxiomCount, localAxiomCount } from './axioms.js';
import { addClasses, classClauseBound } from './classes.js';
import type { MatroidClaim } from './spec.js';
import { binomial, SetVariables } from './subsets.js';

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
    if (formula?.literals.some((literal) => !Number.isInteger(literal) || Math.abs(literal) > formula.variables)) {
      throw new InputError(`the formula has a literal beyond its ${formula.variables} variables`);
    }
  }

  addClauses(sink: ClauseSink): void {
    (this.axioms === 'local' ? addLocalAxioms : addExchangeAxioms)(sink, this.sets);
    addClasses(sink, this.sets, this.claim);
    // The user's auxiliary variables move up, past those of the smaller sets.
    const shift = 2 * (this.sets.count - this.objectVariables);
    let clause: Literal[] = [];
    let index = 0;
    for (const signed of this.claim.formula?.literals ?? []) {
      if (signed !== 0) {
        clause.push(fromDimacs(signed) + (Math.abs(signed) > this.objectVariables ? shift : 0));
      } else {
        sink.addClause(clause, `formula ${index++}`);
        clause = [];
      }
    }
  }
}

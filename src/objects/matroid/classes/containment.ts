import { binomial } from '../../../basics/combinatorics.js';
import { BasisTable } from '../../../matroid/basis-table.js';
import { Minor } from '../../../matroid/minor.js';
import { type Pattern, Sought } from '../../../matroid/pattern.js';
import type { SetVariables } from '../../../matroid/subsets.js';
import { IntVector } from '../../../sat/int-vector.js';
import { isNegative, type Literal, NO_LITERAL, negate, negative, positive, variableOf } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import type { ClassEncoding } from './encoding.js';

/** Each matroid in the claim's list of this name occurs in that way. The name is also the rule's. */
export function containing(name: 'minor' | 'extends', as: Sought['as']): ClassEncoding {
  return {
    connect(solver, sets, claim) {
      claim[name]?.forEach((line, index) => {
        const pattern = new Sought(Minor.ofLine(line), as).patternFor(claim.elements, claim.rank);
        if (pattern === undefined) solver.addClause([], `${name} ${index}`);
        else solver.connect(new Containment(solver, sets, pattern, `${name} ${index}`));
      });
    },
    searchedRules: [name],
  };
}

/**
 * The matroid must hold a pattern. This keeps one place for it that no value contradicts, and looks for another when one
 * does. Where none is left, the values so far are a conflict.
 */
class Containment implements Propagator {
  private readonly bases: BasisTable;
  private readonly nonBases: BasisTable;
  /** By variable: the literal that would contradict the place, if any. */
  private readonly contrary: Int32Array;
  private hasPlace = false;
  /** The tables reflect the trail up to here. */
  private noted = 0;
  private readonly clause = new IntVector();

  constructor(
    private readonly solver: Solver,
    private readonly variables: SetVariables,
    private readonly pattern: Pattern,
    private readonly rule: string,
  ) {
    const { elements, rank } = variables;
    this.bases = new BasisTable(elements, rank);
    this.nonBases = new BasisTable(elements, rank);
    this.contrary = new Int32Array(binomial(elements, rank) + 1);
  }

  propagate(): void {
    const { literals, size } = this.solver.trail;
    for (; this.noted < size; this.noted++) {
      const literal = literals[this.noted];
      if (this.toggle(literal) && this.contrary[variableOf(literal)] === literal) this.hasPlace = false;
    }
    if (this.hasPlace) return;
    this.hasPlace = this.pattern.mayOccur(this.bases, this.nonBases);
    if (this.hasPlace) this.watchPlace();
    else this.denyValues();
  }

  backtrack(trailSize: number): void {
    while (this.noted > trailSize) this.toggle(this.solver.trail.literals[--this.noted]);
  }

  /** Returns whether the literal is of an r-set. */
  private toggle(literal: Literal): boolean {
    const variable = variableOf(literal);
    if (variable >= this.contrary.length) return false;
    (isNegative(literal) ? this.nonBases : this.bases).toggle(this.variables.sets[variable]);
    return true;
  }

  private watchPlace(): void {
    const { pattern, contrary, variables } = this;
    contrary.fill(NO_LITERAL);
    for (let point = 0; point < pattern.points; point++) {
      for (const ridge of pattern.bases[point]) {
        const variable = variables.variableOf(pattern.images.of(ridge | (1 << point)));
        contrary[variable] = negative(variable);
      }
      for (const ridge of pattern.nonBases[point]) {
        const variable = variables.variableOf(pattern.images.of(ridge | (1 << point)));
        contrary[variable] = positive(variable);
      }
    }
  }

  private denyValues(): void {
    const { clause, solver } = this;
    const { literals, size } = solver.trail;
    clause.clear();
    for (let place = 0; place < size; place++) {
      if (variableOf(literals[place]) < this.contrary.length) clause.push(negate(literals[place]));
    }
    solver.addForgettable(clause, this.rule);
  }
}

import { binomial, factorial } from '../../../basics/combinatorics.js';
import { InputError } from '../../../formats/input-error.js';
import { negative } from '../../../sat/literal.js';
import type { Case, Problem } from '../../problem.js';
import { MatroidConstraints } from '../constraints.js';
import type { MatroidClaim } from '../spec.js';
import { formatsFor } from '../views.js';
import { cycleTypes } from './cycle-types.js';
import { deletionCase } from './deletion-case.js';
import { derangementCase } from './derangement-case.js';
import { allowsCounting } from './scope.js';

/** With more hyperplanes, the extensions of one matroid can take seconds. */
const QUICK_HYPERPLANES = 100;

/**
 * Counts the matroids of a claim without meeting them. By Burnside's lemma, n! times the count is the number of pairs of
 * a labelled matroid and one of its automorphisms. The first cases take the automorphisms with a fixed point, and the
 * others a cycle type each. A labelled count needs the identity alone.
 */
export function createCountingProblem(claim: MatroidClaim): Problem<never> {
  if (!allowsCounting(claim)) throw new InputError('these matroids can only be counted by listing them');
  const { elements, rank, sparsePaving, counting } = claim;
  const whole = new MatroidConstraints(claim);
  // A sparse paving matroid of corank 2 or more has no coloop.
  const deletions = (sparsePaving ? [rank] : [rank, rank - 1]).map((lower) => {
    const deletion = { ...claim, elements: elements - 1, rank: lower };
    return { deletion, constraints: new MatroidConstraints(deletion) };
  });
  const variables = Math.max(whole.variables, ...deletions.map(({ constraints }) => constraints.variables));
  const derangements = counting === 'labelled' ? [] : cycleTypes(elements, 2);
  return {
    variables,
    objectVariables: whole.objectVariables,
    claim,
    cases: [
      ...deletions.map(({ deletion, constraints }) => padded(deletionCase(claim, deletion, constraints), constraints)),
      ...derangements.map((type) => padded(derangementCase(type, whole), whole)),
    ],
    denominator: counting === 'labelled' ? 1n : factorial(elements),
    uncertifiable: 'a count without a list has no certificate',
    mayStall: binomial(elements - 1, rank - 1) > QUICK_HYPERPLANES,
    formats: formatsFor(claim),
    decode() {
      throw new Error('a count without a list has no objects');
    },
  };
}

/** Fixes the variables that only other cases use. */
function padded(inner: Case, { variables }: MatroidConstraints): Case {
  return {
    ...inner,
    install(solver, setWeigher) {
      for (let unused = variables + 1; unused <= solver.variables; unused++) solver.addClause([negative(unused)]);
      inner.install(solver, setWeigher);
    },
  };
}

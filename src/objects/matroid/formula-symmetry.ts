import type { Solver } from '../../sat/solver.js';
import { provesSymmetry } from '../../symmetry/group-check.js';
import { generatorsOfRuns } from '../../symmetry/group-check-generators.js';
import { MatroidConnectivity } from './connectivity.js';
import { MatroidFormula } from './formula.js';
import { createProblem } from './problem.js';
import { claimOf, type MatroidSpec } from './spec.js';
import { elementsOf } from './subsets.js';

/** Tests the spec's formula on the matroids of its class. Throws an InputError where it is not symmetric. */
export function withSymmetryTested(spec: MatroidSpec): MatroidSpec {
  const { formula, ...claim } = claimOf(spec);
  if (formula === undefined) return spec;
  const { decode, uncertifiable } = createProblem(spec);
  // The search takes the local axioms unless they are too many, and then it can write no certificate.
  const axioms = new MatroidFormula(claim, uncertifiable === undefined ? 'local' : 'exchange');
  const { sets, variables, objectVariables } = axioms;
  const generators = generatorsOfRuns([claim.elements]).map((images) =>
    sets
      .ofSize(claim.rank)
      .map((set) => sets.variableOf(elementsOf(set).reduce((sum, e) => sum | (1 << images[e]), 0))),
  );
  const install = (solver: Solver): void => {
    axioms.addClauses(solver);
    if (claim.connected && claim.elements > 1) solver.connect(new MatroidConnectivity(solver, sets));
  };
  const provedSymmetric = provesSymmetry(
    { formula, objectVariables, generators, background: { variables, install } },
    (model, relabelled) =>
      `the matroid ${decode(model).revlex} is a model, and its relabelling ${decode(relabelled).revlex} is not`,
  );
  return { ...spec, provedSymmetric };
}

import { InputError } from '../../formats/input-error.js';
import { negate, negative } from '../../sat/literal.js';
import type { Solver } from '../../sat/solver.js';
import type { Tuning } from '../../sat/tuning.js';
import type { Problem } from '../problem.js';
import { symmetryWarnings } from '../user-formula.js';
import { MatroidConnectivity } from './connectivity.js';
import { type Axioms, clauseBound, MatroidFormula } from './formula.js';
import type { Matroid } from './matroid.js';
import { MatroidMinimality } from './minimality/minimality.js';
import { claimOf, type MatroidClaim, type MatroidSpec } from './spec.js';
import { matroidViews } from './views.js';

/** Each thread holds the clauses. This many take about 200 MB. */
const MOST_CLAUSES = 2_000_000;

/** A symmetry clause is mostly about one prefix, and of no use once the search has left it. */
const TUNING: Partial<Tuning> = { reduceAfter: 300, reduceGrowth: 0, keptGlue: 0 };

/** A user's formula may leave few matroids, and then deciding in order is slow. */
const PATIENCE_WITH_FORMULA = 2000;

export function createProblem(spec: MatroidSpec): Problem<Matroid> {
  const claim = claimOf(spec);
  const { elements, rank } = claim;
  const axioms = spec.encoding ?? axiomsFor(claim);
  refuseOversized(claim, axioms);
  const formula = new MatroidFormula(claim, axioms);
  const { sets, variables, objectVariables } = formula;

  function install(solver: Solver): void {
    formula.addClauses(solver);
    if (rank > 0) solver.connect(new MatroidMinimality(solver, sets));
    if (claim.connected && elements > 1) solver.connect(new MatroidConnectivity(solver, sets));
  }

  // Non-bases first: the greatest labelling along this order has the least line.
  const order = Int32Array.from({ length: objectVariables }, (_, place) => negative(place + 1));
  // Bases first: `*` sorts before `0`, so the lines come in byte order.
  const branching = order.map(negate);
  const patience = claim.formula ? PATIENCE_WITH_FORMULA : Number.POSITIVE_INFINITY;
  return {
    variables,
    objectVariables,
    claim,
    cases: [{ name: 'all', order, branching, patience, tuning: claim.formula ? undefined : TUNING, install }],
    uncertifiable:
      axioms === 'local' ? undefined : `rank ${rank} on ${elements} elements is too large for a certificate`,
    warnings: symmetryWarnings(spec),
    ...matroidViews(elements, rank, sets.ofSize(rank)),
  };
}

/** Near the top rank almost every subset would get a variable, while the bases are few. */
function axiomsFor(claim: MatroidClaim): Axioms {
  const local = clauseBound(claim, 'local');
  return local <= MOST_CLAUSES || local <= clauseBound(claim, 'exchange') ? 'local' : 'exchange';
}

function refuseOversized(claim: MatroidClaim, axioms: Axioms): void {
  const clauses = clauseBound(claim, axioms);
  if (clauses <= MOST_CLAUSES) return;
  throw new InputError(
    `--elements ${claim.elements} with --rank ${claim.rank} needs ${clauses.toLocaleString('en-US')} clauses, ` +
      `and the limit is ${MOST_CLAUSES.toLocaleString('en-US')}`,
  );
}

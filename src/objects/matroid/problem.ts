import { negate } from '../../sat/literal.js';
import type { Tuning } from '../../sat/tuning.js';
import { objectiveOf } from '../objective.js';
import type { Case, ObjectValues, Problem } from '../problem.js';
import { symmetryWarnings } from '../user-formula.js';
import { hasClosedClass } from './conditions.js';
import { MatroidConstraints } from './constraints.js';
import { markedCase } from './marked/case.js';
import { markedLabellings } from './marked/labellings.js';
import { nonBases } from './marked/order.js';
import { MatroidMinimality } from './minimality/minimality.js';
import { matroidOf } from './operations.js';
import type { RichMatroid } from './rich-matroid.js';
import { claimOf, type MatroidClaim, type MatroidSpec } from './spec.js';
import { BasisTable } from './theory/basis-table.js';
import { labellingCount } from './theory/isomorphism.js';
import { Minor } from './theory/minor.js';
import { formatsFor, lineOf } from './views.js';

/** A symmetry clause is mostly about one prefix, and of no use once the search has left it. */
const TUNING: Partial<Tuning> = { reduceAfter: 300, reduceGrowth: 0, keptGlue: 0 };

/** A user's formula may leave few matroids, and then deciding in order is slow. */
const PATIENCE_WITH_FORMULA = 2000;

/** Past either, one check of a prefix can take seconds. */
const QUICK_ELEMENTS = 12;
const QUICK_FIELD = 9;

export function createProblem(spec: MatroidSpec): Problem<RichMatroid> {
  const claim = claimOf(spec);
  const { elements, rank, fields = [] } = claim;
  const constraints = new MatroidConstraints(claim, spec.encoding);
  const { variables, objectVariables, isCertifiable } = constraints;
  const isMarked = (claim.partition?.length ?? 0) > 1;
  const ownOrder = isMarked || spec.order !== undefined || spec.expectNone;
  let table: BasisTable | undefined;
  let countMarked: ((values: ObjectValues) => bigint) | undefined;
  return {
    variables,
    objectVariables,
    claim,
    cases: [ownOrder ? markedCase(spec, constraints, listing(claim)) : leastLineCase(claim, constraints)],
    uncertifiable: isCertifiable ? undefined : `rank ${rank} on ${elements} elements is too large for a certificate`,
    warnings: symmetryWarnings(spec),
    mayStall:
      Math.min(rank, elements - rank) > 2 && (elements > QUICK_ELEMENTS || fields.some((order) => order > QUICK_FIELD)),
    objective: objectiveOf(claim, objectVariables, (signed) => constraints.literalOf(signed)),
    formats: formatsFor(claim),
    labellings(values) {
      if (isMarked) {
        countMarked ??= markedLabellings(claim);
        return countMarked(values);
      }
      table ??= new BasisTable(elements, rank);
      return labellingCount(Minor.whole(table.load(lineOf(claim, values).revlex)));
    },
    decode: (values) => matroidOf(lineOf(claim, values)),
  };
}

function listing({ formula }: MatroidClaim): Pick<Case, 'patience' | 'tuning'> {
  return formula ? { patience: PATIENCE_WITH_FORMULA } : { patience: Number.POSITIVE_INFINITY, tuning: TUNING };
}

function leastLineCase(claim: MatroidClaim, constraints: MatroidConstraints): Case {
  const order = nonBases(constraints.objectVariables);
  return {
    name: 'all',
    order,
    // Bases first: `*` sorts before `0`, so the lines come in byte order.
    branching: order.map(negate),
    ...listing(claim),
    install(solver) {
      const { checks, table } = constraints.install(solver);
      checks.unshift(new MatroidMinimality(solver, constraints.sets, table, sharedBelow(claim)));
    },
  };
}

/** See `MatroidMinimality`. In a closed class, or at a high rank, few extensions of a prefix have a large hyperplane. */
function sharedBelow(claim: MatroidClaim): number {
  const { elements, rank } = claim;
  if (rank <= 2 || elements - rank <= 2) return 0;
  return hasClosedClass(claim) || 2 * rank > elements ? rank + 2 : elements;
}

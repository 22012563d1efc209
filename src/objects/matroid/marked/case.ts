import { negate, variableOf } from '../../../sat/literal.js';
import type { Tuning } from '../../../sat/tuning.js';
import type { Case } from '../../problem.js';
import type { MatroidConstraints } from '../constraints.js';
import { LEAST_SECONDS, REFUTATION_TUNING } from '../refutation.js';
import type { MatroidSpec } from '../spec.js';
import { addOrbitClauses, comparisonOf } from './order.js';
import { OrderCheck } from './order-check.js';

const TUNING: Partial<Tuning> = { ...REFUTATION_TUNING, restartGap: 50, activityDecay: 0.98 };

/** The search under any classes of elements, along any order. `listing` is how it runs where matroids are expected. */
export function markedCase(
  spec: MatroidSpec,
  constraints: MatroidConstraints,
  listing: Pick<Case, 'patience' | 'tuning'>,
): Case {
  const { sets } = constraints;
  const comparison = comparisonOf(spec, constraints);
  const { order } = comparison;
  const chosen = order.subarray(0, spec.order?.literals.length ?? 0);
  const focus = spec.expectNone ? chosen.filter((literal) => variableOf(literal) <= sets.count) : undefined;
  const refuting = { patience: 0, tuning: TUNING, splitByActivity: sets.count, leastSeconds: LEAST_SECONDS };
  return {
    name: 'all',
    order,
    branching: order.map(negate),
    ...(spec.expectNone ? refuting : listing),
    install(solver) {
      constraints.install(solver, focus);
      if (spec.order !== undefined) addOrbitClauses(solver, comparison);
      solver.connect(new OrderCheck(solver, sets, comparison));
    },
  };
}

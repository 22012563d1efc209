import type { Task } from '../../../basics/task.js';
import { type Literal, negate, positive, UNASSIGNED } from '../../../sat/literal.js';
import { findGroup } from '../group.js';
import type { SwapProof } from './swap-proof.js';

/**
 * Negating a sorted column and turning it upside down leaves it sorted. If the formula has a symmetry that does so, as
 * one on two like colours has, then the upper half of the column may be taken to be true. Returns whether it had.
 *
 * The symmetry is sought in the formula as it stands, breaking clauses included. So it may change frozen variables.
 */
export function* fixMajority(proof: SwapProof, column: readonly Literal[], detectionTimeout?: number): Task<boolean> {
  const formula = proof.formula;
  const isOpen = (literal: Literal): boolean => formula.valueOf(literal) === UNASSIGNED;
  const middle = column[(column.length - 1) >> 1];
  if (!isOpen(middle)) return false;
  const { generators } = yield* findGroup(formula.toCnf(), { detectionTimeout });
  // Wherever the middle is false its image must be true, and there the swap makes the middle true.
  const symmetry = generators.find((generator) => {
    const image = generator.image(middle);
    return image !== middle && formula.refutes([negate(middle), negate(image)]);
  });
  if (symmetry === undefined) return false;
  const variables = [...symmetry.support].filter((variable) => isOpen(positive(variable)));
  const premises = symmetry.image(middle) === negate(middle) ? [] : [[middle, symmetry.image(middle)]];
  for (const clause of premises) proof.state(clause);
  proof.swap({ symmetry, variables, condition: [negate(middle)], before: premises, after: [[middle]] });
  proof.deriveUnit(middle);
  return true;
}

import type { Task } from '../../../basics/task.js';
import type { PbProofWriter } from '../../../formats/pb-proof-writer.js';
import type { Renumbering } from '../../../formats/renumbering.js';
import { type Literal, negate, variableOf } from '../../../sat/literal.js';
import type { LexBreaking, LexLeader } from '../breaking/lex-clauses.js';
import type { Order } from '../breaking/order.js';
import type { Plan } from '../breaking/plan.js';
import { ChainWitnesses } from './chain-witnesses.js';
import { LeaderSteps } from './leader-steps.js';
import { withShortWitnesses } from './short-negations.js';

/**
 * Derives every breaking clause in a pseudo-Boolean proof, after Anders et al., "Faster Certified Symmetry Breaking
 * Using Orders With Auxiliary Variables". It yields only between whole steps, and leaves no order loaded.
 */
export function* proveByDominance(
  proof: PbProofWriter,
  breaking: LexBreaking,
  plan: Plan,
  renumbering: Renumbering,
): Task<void> {
  const { links } = breaking;
  const { variables } = renumbering.cnf;
  const freeUnits = freeUnitsOf(breaking, plan.order, variables);
  const leaders = breaking.leaders.filter((leader) => !freeUnits.has(leader));
  // A checker goes through the whole order at each step, so it has only the literals that some clause compares.
  const compared = new Uint8Array(variables + 1);
  for (const { positions } of leaders) for (const literal of positions) compared[variableOf(literal)] = 1;
  for (const { literal } of links) compared[variableOf(literal)] = 1;
  const order = plan.order.literals.filter((literal) => compared[variableOf(literal)] === 1);

  const steps = new LeaderSteps(proof, order, renumbering);
  steps.loadOrder();
  for (const leader of leaders) {
    steps.deriveByDominance(leader);
    yield;
  }
  let witnesses: ChainWitnesses | undefined;
  for (const link of links) {
    witnesses ??= new ChainWitnesses(plan, variables);
    for (const symmetry of witnesses.of(link)) {
      steps.deriveByDominance({ symmetry, positions: [link.literal], ties: [] });
      yield;
    }
  }
  steps.unloadOrder();
  const units = Array.from(freeUnits, ({ positions: [literal], symmetry }) => ({ literal, symmetry }));
  // Detection has made the cycles of parity constraints short already.
  for (const unit of plan.cycleCount > 0 ? units : yield* withShortWitnesses(units, variables)) {
    steps.deriveUnit(unit);
    yield;
  }
}

/**
 * The constraints that need no order, earliest first. Each is a unit whose symmetry negates it, and moves no variable
 * of the constraints that do need one. It fixes the earlier units too, so it preserves all that is derived before it.
 */
function freeUnitsOf({ leaders, links }: LexBreaking, order: Order, variables: number): Set<LexLeader> {
  const constrained = new Uint8Array(variables + 1);
  const constrain = (literal: Literal): void => {
    constrained[variableOf(literal)] = 1;
  };
  for (const { literal, others } of links) [literal, ...others].forEach(constrain);
  const units: LexLeader[] = [];
  for (const leader of leaders) {
    const { symmetry, positions } = leader;
    if (symmetry.image(positions[0]) === negate(positions[0])) {
      units.push(leader);
      continue;
    }
    for (const literal of positions) {
      constrain(literal);
      constrain(symmetry.image(literal));
    }
  }
  const rankOf = ({ positions }: LexLeader): number => order.rankOf(variableOf(positions[0]));
  const free: LexLeader[] = [];
  for (const unit of units.sort((a, b) => rankOf(b) - rankOf(a))) {
    if (unit.symmetry.support.some((variable) => constrained[variable] === 1)) constrain(unit.positions[0]);
    else free.push(unit);
  }
  return new Set(free.reverse());
}

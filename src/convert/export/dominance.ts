import { loadLexOrder, specificationSize } from '../../formats/lex-order.js';
import { decisivePosition } from '../../verify/lex-leader.js';
import { Premise } from '../../verify/premise.js';
import type { Clause } from './constraints.js';
import type { PlainClaim } from './plain-claim.js';
import type { Steps } from './steps.js';

/** Turns each `lex` premise into one dominance step, whose witness is its permutation as it acts on the variables. */
export class Dominance {
  count = 0;
  private readonly order: readonly number[];
  private readonly premise: Premise;

  /** It must come before all steps, since loading an order makes them constraints that each witness must keep. */
  constructor(
    private readonly steps: Steps,
    private readonly claim: PlainClaim,
    order: readonly number[],
  ) {
    // No walk gets past a gate or a counter, and the proof could not define one that is ordered.
    const end = order.findIndex((literal) => claim.thresholdOf(Math.abs(literal)) !== undefined);
    this.order = end < 0 ? order : order.slice(0, end);
    this.premise = new Premise(claim.family.variables);
    // A certificate keeps the greatest labelling, and dominance the least.
    loadLexOrder(
      steps.proof,
      this.order.map((literal) => -literal),
    );
  }

  derive(clause: Clause, witness: readonly number[]): number {
    const { steps, claim, order } = this;
    const { proof } = steps;
    const decisive = decisivePosition(claim.family.group, order, this.premise.load(clause), witness);
    const moves = new Map(claim.movesOf(witness));
    const literals = steps.translated(clause) as Clause;
    // The specification, and the goal's own premise.
    const scopePremises = specificationSize(order.length) + 1;

    proof.write('dom');
    proof.clause(literals);
    proof.write(' :');
    for (const [variable, image] of moves) proof.write(' [0] -> [1]', variable, image);
    proof.derive(' : subproof\n');

    // Where the clause is false, the image is no worse. One propagation would not show it: the walk assumes its ties.
    proof.write('scope leq proofgoal #1\n');
    proof.count(scopePremises);
    for (let position = 0; position <= decisive; position++) {
      if (moves.has(Math.abs(order[position]))) proof.derive('rup 1 $d{0} >= 1;\n', position + 1);
    }
    if (decisive + 1 < order.length) proof.derive('rup 1 ~$a{0} >= 1;\n', decisive + 1);
    proof.derive('rup >= 1;\nqed #1 : -1; end scope;\n');

    proof.count(scopePremises);
    proof.derive('scope geq proofgoal #2 rup >= 1; qed #2 : -1; end scope;\n');
    this.count++;
    return steps.keep(clause, proof.derive('qed dom;\n'));
  }
}

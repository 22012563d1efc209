import { loadLexOrder, specificationSize } from '../../../formats/lex-order.js';
import type { PbProofWriter } from '../../../formats/pb-proof-writer.js';
import type { Renumbering } from '../../../formats/renumbering.js';
import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, negate, positive, toDimacs, variableOf } from '../../../sat/literal.js';
import type { LexLeader } from '../breaking/lex-clauses.js';
import type { Symmetry } from '../symmetry.js';
import type { Unit } from './short-negations.js';

const NO_PLACE = 0;

/**
 * Writes the steps for one lex-leader constraint at a time.
 *
 * The three clauses of a position say that the tie before it implies the majority of its literal, its negated image and
 * its own tie. With the converse added, a tie means that the rest of the assignment is at least the rest of its image.
 * So the clauses are half of their own circuit, and one dominance step gives the majority at the first position.
 */
export class LeaderSteps {
  /** By variable: its position in the order, from 1. */
  private readonly places: Int32Array;
  /** The places that the symmetry at hand moves, before its last position. */
  private readonly moved = new IntVector();

  /** `order` has each literal that a constraint compares, in the order of breaking. */
  constructor(
    private readonly proof: PbProofWriter,
    private readonly order: readonly Literal[],
    private readonly renumbering: Renumbering,
  ) {
    this.places = new Int32Array(renumbering.cnf.variables + 1);
    for (let i = 0; i < order.length; i++) this.places[variableOf(order[i])] = i + 1;
  }

  /** Breaking keeps the greatest assignment, and dominance the least. */
  loadOrder(): void {
    loadLexOrder(
      this.proof,
      this.order.map((literal) => -this.written(literal)),
    );
  }

  unloadOrder(): void {
    if (this.order.length > 0) this.proof.write('load_order;\n');
  }

  /** The symmetry must preserve all constraints so far. */
  deriveUnit({ symmetry, literal }: Unit): void {
    this.proof.write('red 1 [0] >= 1 :', this.written(literal));
    this.writeWitness(symmetry);
    this.proof.derive(';\n');
  }

  /** Leaves the constraint's clauses among the derived constraints, and nothing else. */
  deriveByDominance(leader: LexLeader): void {
    const { proof } = this;
    const { symmetry, positions, ties } = leader;
    const last = ties.length;
    // The first constraint of the circuit is the last clause as it stands.
    const circuit = proof.lastId + 2;
    for (let i = last; i > 0; i--) this.defineTie(leader, i);
    const circuitEnd = proof.lastId + 1;
    proof.write('dom');
    this.writeMajority(leader, 0);
    proof.write(' :');
    this.writeWitness(symmetry);
    this.gatherMoved(leader);
    proof.derive(' : subproof\n');
    this.proveImageNotLess(leader);
    this.proveImageDiffers(leader);
    const first = proof.derive('qed dom;\n');
    if (last === 0) return;
    for (let i = 0; i < last; i++) {
      const majority = i === 0 ? first : circuitEnd - 2 * i;
      this.deriveWithout(majority, ties[i]);
      this.deriveWithout(majority, symmetry.image(positions[i]));
      this.deriveWithout(majority, positions[i]);
    }
    proof.write('del range {0} {1};\ndel id {2};\n', circuit, circuitEnd, first);
  }

  /** Defines the tie before this position. */
  private defineTie(leader: LexLeader, position: number): void {
    const { proof } = this;
    const { symmetry, positions, ties } = leader;
    const tie = this.written(ties[position - 1]);
    const isLast = position === ties.length;
    proof.write('red {1} [0]', -tie, isLast ? 1 : 2);
    this.writeMajority(leader, position);
    proof.derive(' : [0] -> 0;\n', tie);
    const literal = positions[position];
    proof.write('red 2 [0] 1 [1] 1 [2]', tie, -this.written(literal), this.written(symmetry.image(literal)));
    if (!isLast) proof.write(' 1 [0]', -this.written(ties[position]));
    proof.derive(' >= 2 : [0] -> 1;\n', tie);
  }

  /** Past the last position there is nothing to compare, so its tie counts as true. */
  private writeMajority({ symmetry, positions, ties }: LexLeader, position: number): void {
    const literal = this.written(positions[position]);
    const image = this.written(symmetry.image(positions[position]));
    if (position < ties.length)
      this.proof.write(' 1 [0] 1 [1] 1 [2] >= 2', literal, -image, this.written(ties[position]));
    else this.proof.write(literal === -image ? ' 1 [0] >= 1' : ' 1 [0] 1 [1] >= 1', literal, -image);
  }

  private writeWitness({ support, images }: Symmetry): void {
    for (let i = 0; i < support.length; i++)
      this.proof.write(' [0] -> [1]', this.written(positive(support[i])), this.written(images[i]));
  }

  private gatherMoved({ symmetry: { support }, positions, ties }: LexLeader): void {
    const { moved, places } = this;
    moved.clear();
    if (ties.length === 0) return;
    const end = places[variableOf(positions[ties.length])];
    for (let i = 0; i < support.length; i++) {
      const place = places[support[i]];
      if (place !== NO_PLACE && place < end) moved.push(place);
    }
    moved.view().sort();
  }

  /**
   * The assignment is less than its image by the circuit, and greater by the order. Then they are equal at one place
   * after another, up to the last position, where they cannot be. A moved place that is no position closes a cycle, and
   * the rest of the cycle makes them equal there.
   */
  private proveImageNotLess({ positions, ties }: LexLeader): void {
    const { proof, moved, places } = this;
    this.openGoal('scope leq proofgoal #1\n');
    // With these lemmas, propagation stops at the next position. The factor 2 has VeriPB look at them in time.
    for (let i = ties.length - 1; i >= 0; i--)
      proof.derive('rup 2 ~$d{0} 1 $a{0} >= 1;\n', places[variableOf(positions[i])]);
    for (let i = 0, position = 0; i < moved.size; i++) {
      const place = moved.data[i];
      proof.derive('rup 1 $d{0} >= 1;\n', place);
      if (this.order[place - 1] === positions[position]) this.deriveFalse(ties[position++]);
      else proof.derive('rup 1 $a{0} >= 1;\n', place);
    }
    proof.derive('rup >= 1;\nqed #1 : -1; end scope;\n');
  }

  /** The same walk, where the order says that the assignment is at least its image. */
  private proveImageDiffers({ positions, ties }: LexLeader): void {
    const { proof, moved } = this;
    this.openGoal('scope geq proofgoal #2\n');
    for (let i = 0, position = 0; i < moved.size; i++) {
      const place = moved.data[i];
      proof.derive('rup 1 $a{0} >= 1;\n', place);
      if (this.order[place - 1] === positions[position]) this.deriveFalse(ties[position++]);
    }
    proof.derive('rup >= 1;\nqed #2 : -1; end scope;\n');
  }

  private openGoal(text: string): void {
    this.proof.count(specificationSize(this.order.length));
    this.proof.derive(text);
  }

  private deriveFalse(literal: Literal): void {
    this.proof.derive('rup 1 [0] >= 1;\n', this.written(negate(literal)));
  }

  /** Of a majority of three literals, the clause of the other two. */
  private deriveWithout(majority: number, literal: Literal): void {
    this.proof.derive('pol {0} [1] w s;\n', majority, Math.abs(this.written(literal)));
  }

  private written(literal: Literal): number {
    return this.renumbering.original(toDimacs(literal));
  }
}

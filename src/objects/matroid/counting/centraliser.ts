import { LexLeaderClause } from '../../../groups/lex-leader.js';
import { Images, type SetVariables } from '../../../matroid/subsets.js';
import { negate, negative, UNASSIGNED } from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import type { CycleType } from './cycle-types.js';

/** What a branch of the search has found: a relabelling that is greater, one that ties, or only lesser ones. */
type Finding = 'greater' | 'tie' | 'lesser';

/** Only a certificate needs one. */
const NO_WITNESS: readonly number[] = [];

/**
 * Among the matroids that one permutation keeps, rejects each that is not the greatest along its non-bases under the
 * permutation's centraliser. That group sends each cycle to one of the same length, and turns it.
 *
 * A prefix here is a number of whole cycles. Each is checked against its own relabellings as soon as it is known.
 */
export class CentraliserCheck implements Propagator {
  readonly statistics = { checks: 0, symmetryClauses: 0 };
  /** After a prefix has passed: how many of its relabellings keep it. */
  stabiliser = 1;
  /** By cycle: its first element, and its first place in `sets`. */
  private readonly firstElements: Int32Array;
  private readonly firstSets: Int32Array;
  /** The least r-set of each orbit, in colexicographic order. */
  private readonly sets: Int32Array;
  /** By r-set: the literal which says that its orbit has no basis. */
  private readonly nonBasis: Int32Array;
  /** By prefix that has passed: the size of the trail at that time. */
  private readonly passedAt: number[] = [];
  private readonly images = new Images();
  private readonly clause: LexLeaderClause;
  private prefix = 0;

  /** `leaders` gives each variable of an r-set the least in its orbit. */
  constructor(
    private readonly solver: Solver,
    variables: SetVariables,
    private readonly type: CycleType,
    leaders: Int32Array,
  ) {
    const all = variables.ofSize(variables.rank);
    this.sets = all.filter((_, place) => leaders[place + 1] === place + 1);
    this.nonBasis = new Int32Array(1 << variables.elements);
    for (const [place, set] of all.entries()) this.nonBasis[set] = negative(leaders[place + 1]);
    this.firstElements = new Int32Array(type.length + 1);
    for (const [cycle, length] of type.entries()) this.firstElements[cycle + 1] = this.firstElements[cycle] + length;
    this.firstSets = this.firstElements.map((element) => this.sets.filter((set) => set < 1 << element).length);
    this.clause = new LexLeaderClause(solver);
  }

  propagate(): void {
    const { passedAt } = this;
    while (passedAt.length < this.type.length && this.isKnown(passedAt.length)) {
      this.statistics.checks++;
      this.prefix = passedAt.length + 1;
      if (this.findsGreater()) {
        this.addClause();
        return;
      }
      passedAt.push(this.solver.trail.size);
    }
  }

  backtrack(trailSize: number): void {
    const { passedAt } = this;
    while (passedAt.length > 0 && passedAt[passedAt.length - 1] > trailSize) passedAt.pop();
  }

  /** Whether all sets that end in this cycle have a value. */
  private isKnown(cycle: number): boolean {
    const { values } = this.solver.trail;
    for (let place = this.firstSets[cycle + 1] - 1; place >= this.firstSets[cycle]; place--) {
      if (values[this.nonBasis[this.sets[place]]] === UNASSIGNED) return false;
    }
    return true;
  }

  /**
   * Goes through the relabellings by the first cycle that they move, the last first. A branch that has one tie mirrors
   * the identity's, which is done by then. So it needs no more search, and the numbers of such branches multiply.
   */
  private findsGreater(): boolean {
    const { type, prefix } = this;
    for (let cycle = 0; cycle < prefix; cycle++) this.place(cycle, cycle, 0);
    this.stabiliser = type[0];
    for (let cycle = prefix - 1; cycle >= 0; cycle--) {
      // The permutation itself turns the first cycle and changes nothing, so there one turn stands for all.
      const turns = cycle === 0 ? 1 : type[cycle];
      let ties = 1;
      for (let target = cycle; target < prefix && type[target] === type[cycle]; target++) {
        for (let turn = target === cycle ? 1 : 0; turn < turns; turn++) {
          const finding = this.tryImage(cycle, target, turn, (1 << cycle) - 1);
          if (finding === 'greater') return true;
          if (finding === 'tie') ties++;
        }
      }
      this.stabiliser *= ties;
    }
    return false;
  }

  /** The earlier cycles have tied, and have gone to those in `taken`. */
  private tryImage(cycle: number, target: number, turn: number, taken: number): Finding {
    const { type, prefix } = this;
    const next = cycle + 1;
    const gain = this.firstGain(cycle, target, turn);
    if (gain < 0) return 'lesser';
    this.place(cycle, target, turn);
    if (gain > 0) return 'greater';
    if (next === prefix) return 'tie';
    const nowTaken = taken | (1 << target);
    for (let nextTarget = 0; nextTarget < prefix; nextTarget++) {
      if ((nowTaken & (1 << nextTarget)) !== 0 || type[nextTarget] !== type[next]) continue;
      for (let nextTurn = 0; nextTurn < type[next]; nextTurn++) {
        const finding = this.tryImage(next, nextTarget, nextTurn, nowTaken);
        if (finding !== 'lesser') return finding;
      }
    }
    return 'lesser';
  }

  /** Compares the sets that end in the cycle. Most images lose at once, so the cycle is not placed for this. */
  private firstGain(cycle: number, target: number, turn: number): number {
    const { sets, nonBasis, images, firstElements, firstSets } = this;
    const { values } = this.solver.trail;
    const start = firstElements[cycle];
    const length = this.type[cycle];
    for (let place = firstSets[cycle]; place < firstSets[cycle + 1]; place++) {
      const set = sets[place];
      const shifted = (set >> start) << turn;
      const turned = (shifted | (shifted >> length)) & ((1 << length) - 1);
      const image = images.of(set & ((1 << start) - 1)) | (turned << firstElements[target]);
      const gain = values[nonBasis[image]] - values[nonBasis[set]];
      if (gain !== 0) return gain;
    }
    return 0;
  }

  private place(cycle: number, target: number, turn: number): void {
    const { firstElements } = this;
    const length = this.type[cycle];
    for (let step = 0; step < length; step++) {
      const turned = step + turn < length ? step + turn : step + turn - length;
      this.images.place(firstElements[cycle] + step, 1 << (firstElements[target] + turned));
    }
  }

  /** `images` holds the greater relabelling, as far as its first gain. */
  private addClause(): void {
    const { clause, sets, nonBasis } = this;
    this.statistics.symmetryClauses++;
    clause.begin();
    for (let place = 0; place < sets.length; place++) {
      const original = nonBasis[sets[place]];
      const image = nonBasis[this.images.of(sets[place])];
      if (this.solver.isTrue(image) && this.solver.isTrue(negate(original))) {
        clause.add(original, image, NO_WITNESS, 0);
        return;
      }
      if (!clause.tie(original, image)) break;
    }
    throw new Error('the relabelling gives no greater matroid');
  }
}

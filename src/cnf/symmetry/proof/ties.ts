import { FALSE, type Literal, negate, positive, TRUE, UNASSIGNED, variableOf } from '../../../sat/literal.js';
import type { Symmetry } from '../symmetry.js';
import type { SwapProof } from './swap-proof.js';

/** A variable that says that a swap changes none of the frozen variables in `covered`. */
interface Tie {
  literal?: Literal;
  readonly covered: Set<number>;
}

/**
 * A variable is frozen once it is assigned or a breaking clause has it. Later swaps must leave its value alone, and
 * then all earlier breaking clauses stay true without further proof. So a swap may only be made where the frozen
 * variables that it exchanges are tied.
 */
export class Ties {
  private readonly constrained = new Set<number>();
  private readonly ties = new Map<Symmetry, Tie>();

  constructor(private readonly proof: SwapProof) {}

  freeze(literal: Literal): void {
    this.constrained.add(variableOf(literal));
  }

  isFrozen(literal: Literal): boolean {
    return this.constrained.has(variableOf(literal)) || this.proof.formula.valueOf(literal) !== UNASSIGNED;
  }

  /** When this swap may be made. */
  permission(swap: Symmetry): 'always' | 'if tied' | 'never' {
    const tie = this.ties.get(swap)?.literal;
    const tieValue = tie === undefined ? TRUE : this.proof.formula.valueOf(tie);
    const open = this.openLiterals(swap);
    if (open === undefined || tieValue === FALSE) return 'never';
    return open.length === 0 && tieValue === TRUE ? 'always' : 'if tied';
  }

  /** The literal, if one is needed, under which a permitted swap may be made. It is defined here. */
  conditionOf(swap: Symmetry): Literal[] {
    const tie = this.ties.get(swap) ?? { covered: new Set() };
    this.ties.set(swap, tie);
    const condition = (): Literal[] =>
      tie.literal === undefined || this.proof.formula.valueOf(tie.literal) === TRUE ? [] : [tie.literal];
    for (const literal of this.openLiterals(swap) ?? []) {
      tie.literal = this.defineTie(condition(), literal, swap.image(literal));
      tie.covered.add(variableOf(literal));
    }
    return condition();
  }

  /** One literal of each frozen pair that is not known to be tied. Undefined if some pair cannot be. */
  private openLiterals(swap: Symmetry): Literal[] | undefined {
    const formula = this.proof.formula;
    const covered = this.ties.get(swap)?.covered;
    const open: Literal[] = [];
    for (let i = 0; i < swap.size; i++) {
      const [literal, image] = [positive(swap.support[i]), swap.images[i]];
      if (!this.isFrozen(literal)) continue;
      const agreement = formula.valueOf(literal) * formula.valueOf(image);
      if (!this.isFrozen(image) || image === negate(literal) || agreement < 0) return undefined;
      if (agreement === 0 && literal < image && !covered?.has(swap.support[i])) open.push(literal);
    }
    return open;
  }

  /** A new variable that is true exactly if `earlier` is and the two literals are equal. */
  private defineTie(earlier: readonly Literal[], left: Literal, right: Literal): Literal {
    const proof = this.proof;
    const tie = positive(proof.formula.addVariable());
    const tiedUnless = [tie, ...earlier.map(negate)];
    for (const literal of earlier) proof.derive([negate(tie), literal]);
    proof.derive([negate(tie), negate(left), right]);
    proof.derive([negate(tie), left, negate(right)]);
    proof.derive([...tiedUnless, left, right]);
    proof.derive([...tiedUnless, negate(left), negate(right)]);
    // Where the pair is sorted, one of its literals is enough to show the tie. That lets a solver propagate sooner.
    for (const literal of [left, right, negate(left), negate(right)]) {
      const clause = [...tiedUnless, literal];
      if (proof.formula.valueOf(literal) === UNASSIGNED && proof.formula.refutes(clause.map(negate)))
        proof.derive(clause);
    }
    return tie;
  }
}

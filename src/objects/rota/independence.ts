import type { IntVector } from '../../sat/int-vector.js';
import { FALSE, isNegative, type Literal, negative, positive, TRUE, variableOf } from '../../sat/literal.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Solver } from '../../sat/solver.js';
import { leastOf } from '../matroid/subsets.js';
import { type Extensions, FREE, MEMBERS, SPANNED } from './extensions.js';
import type { Grid } from './grid.js';

// A hint is the elements a, b and c of an instance of `augment`, or `~e` for an instance of `hereditary`.
const ELEMENT_BITS = 6;
const ELEMENT_MASK = (1 << ELEMENT_BITS) - 1;

function augmentHint(a: number, b: number, c: number): number {
  return (((a << ELEMENT_BITS) | b) << ELEMENT_BITS) | c;
}

/**
 * Unit propagation on the two local axioms of a matroid, which as clauses would number 12 million at rank 5:
 *
 *     hereditary   I(X+e) implies I(X)
 *     augment      I(X+a) and I(X+b+c) imply I(X+a+b) or I(X+a+c)
 *
 * One operation on the masks of `Extensions` covers all values of one element. The private methods return false on a
 * conflict.
 */
export class Independence implements Propagator {
  private readonly values: Int8Array;
  private readonly masks: Int32Array;
  /** The trail has been propagated up to here. */
  private head = 0;

  constructor(
    private readonly solver: Solver,
    private readonly grid: Grid,
    private readonly extensions: Extensions,
  ) {
    this.values = solver.trail.values;
    this.masks = extensions.masks;
  }

  propagate(): void {
    const { extensions } = this;
    const trail = this.solver.trail;
    while (this.head < trail.size) {
      extensions.catchUp();
      const literal = trail.literals[this.head++];
      const set = variableOf(literal);
      if (!(isNegative(literal) ? this.onDependent(set) : this.onIndependent(set))) return;
    }
  }

  backtrack(trailSize: number): void {
    this.extensions.backtrack(trailSize);
    if (this.head > trailSize) this.head = trailSize;
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    const grid = this.grid;
    const set = variableOf(literal);
    clause.push(literal);
    if (hint < 0) {
      clause.push(isNegative(literal) ? positive(grid.minus(set, ~hint)) : negative(grid.plus(set, ~hint)));
      return 'hereditary';
    }
    const a = hint >> (2 * ELEMENT_BITS);
    const b = (hint >> ELEMENT_BITS) & ELEMENT_MASK;
    const c = hint & ELEMENT_MASK;
    const base = grid.minus(grid.minus(grid.minus(set, a), b), c);
    const withA = grid.plus(base, a);
    const withAB = grid.plus(withA, b);
    const withAC = grid.plus(withA, c);
    const withBC = grid.plus(grid.plus(base, b), c);
    if (withA !== set) clause.push(negative(withA));
    if (withBC !== set) clause.push(negative(withBC));
    if (withAB !== set) clause.push(positive(withAB));
    if (withAC !== set) clause.push(positive(withAC));
    return 'augment';
  }

  private onDependent(set: number): boolean {
    const { grid, extensions } = this;
    for (let word = 0; word < extensions.words; word++) {
      if (set >= grid.firstSmall) {
        const unknown = extensions.everything(word) & ~this.masks[extensions.at(set, word) + SPANNED];
        for (let rest = unknown; rest !== 0; rest &= rest - 1) {
          const element = 32 * word + leastOf(rest);
          if (!this.solver.imply(negative(grid.plus(set, element)), ~element)) return false;
        }
      }
      if (!this.shareSpan(set, word)) return false;
    }
    return true;
  }

  private onIndependent(set: number): boolean {
    const { grid, extensions, masks } = this;
    const first = set * grid.rank;
    for (let i = first; i < first + grid.sizes[set]; i++) {
      if (!this.solver.imply(positive(grid.facets[i]), ~grid.members[i])) return false;
    }
    for (let word = 0; word < extensions.words; word++) {
      if (!this.separateSpans(set, word)) return false;
      if (set < grid.firstSmall) continue;
      const at = extensions.at(set, word);
      for (let rest = masks[at + SPANNED] & ~masks[at + MEMBERS]; rest !== 0; rest &= rest - 1) {
        const dependent = grid.plus(set, 32 * word + leastOf(rest));
        for (let other = 0; other < extensions.words; other++) if (!this.shareSpan(dependent, other)) return false;
      }
    }
    return true;
  }

  /** The instances in which this dependent set is X+a+b. They say that its independent facets have one span. */
  private shareSpan(set: number, word: number): boolean {
    const { grid, extensions, masks, values, solver } = this;
    const { facets, members } = grid;
    const first = set * grid.rank;
    const end = first + grid.sizes[set];
    let spanned = 0;
    let free = 0;
    for (let i = first; i < end; i++) {
      if (values[positive(facets[i])] !== TRUE) continue;
      const at = extensions.at(facets[i], word);
      spanned |= masks[at + SPANNED];
      free |= masks[at + FREE];
    }
    if ((spanned | free) === 0) return true;

    for (let i = first; i < end; i++) {
      const facet = facets[i];
      const value = values[positive(facet)];
      if (value === FALSE) continue;
      const at = extensions.at(facet, word);
      const clash = masks[at + SPANNED] & free;
      if (clash !== 0) {
        const c = 32 * word + leastOf(clash);
        if (!solver.imply(negative(facet), augmentHint(this.leftOut(set, FREE, c), members[i], c))) return false;
        continue;
      }
      for (let rest = spanned & ~masks[at + SPANNED]; rest !== 0; rest &= rest - 1) {
        const c = 32 * word + leastOf(rest);
        const hint = augmentHint(members[i], this.leftOut(set, SPANNED, c), c);
        if (!solver.imply(negative(grid.plus(facet, c)), hint)) return false;
      }
      if (value !== TRUE) continue;
      for (let rest = free & ~masks[at + FREE]; rest !== 0; rest &= rest - 1) {
        const c = 32 * word + leastOf(rest);
        const hint = augmentHint(this.leftOut(set, FREE, c), members[i], c);
        if (!solver.imply(positive(grid.plus(facet, c)), hint)) return false;
      }
    }
    return true;
  }

  /** A member without which the set is independent and has `element` in this mask. There must be one. */
  private leftOut(set: number, mask: number, element: number): number {
    const { facets, members, rank } = this.grid;
    for (let i = set * rank; ; i++) {
      const holds = (this.masks[this.extensions.at(facets[i], element >> 5) + mask] & (1 << element)) !== 0;
      if (holds && this.values[positive(facets[i])] === TRUE) return members[i];
    }
  }

  /** The instances in which this independent set is X+b+c. They say that X+b and X+c both span only what X spans. */
  private separateSpans(set: number, word: number): boolean {
    const { grid, extensions, masks, solver } = this;
    const { facets, members, rank } = grid;
    const first = set * rank;
    const size = grid.sizes[set];
    for (let i = 0; i < size; i++) {
      const withB = facets[first + i];
      const atB = extensions.at(withB, word);
      const spanned = masks[atB + SPANNED] & ~masks[atB + MEMBERS];
      if (spanned === 0) continue;
      for (let j = 0; j < size; j++) {
        if (j === i) continue;
        const base = facets[withB * rank + (j < i ? j : j - 1)];
        const at = extensions.at(base, word);
        const withC = facets[first + j];
        const atC = extensions.at(withC, word);
        const inBoth = spanned & masks[atC + SPANNED] & ~masks[at + SPANNED];
        const inOne = spanned & masks[at + FREE] & ~masks[atC + FREE];
        for (let rest = inBoth | inOne; rest !== 0; rest &= rest - 1) {
          const a = 32 * word + leastOf(rest);
          const implied = (inBoth & (1 << a)) !== 0 ? negative(grid.plus(base, a)) : positive(grid.plus(withC, a));
          if (!solver.imply(implied, augmentHint(a, members[first + j], members[first + i]))) return false;
        }
      }
    }
    return true;
  }
}

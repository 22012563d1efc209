import * as bitSets from '../../../basics/bit-sets.js';
import { IntVector } from '../../../sat/int-vector.js';
import type { Literal } from '../../../sat/literal.js';
import * as literals from '../../../sat/literal.js';
import type { Propagator } from '../../../sat/propagator.js';
import type { Solver } from '../../../sat/solver.js';
import type { Extensions } from './extensions.js';
import * as layout from './extensions.js';
import type { Focus } from './focus.js';
import type { SetTable } from './set-table.js';

const { leastOf } = bitSets;
const { TRUE, isNegative, negative, positive, variableOf } = literals;
const { FOCUSED, FREE, MASKS_PER_WORD, MEMBERS, SPANNED } = layout;

// A hint is the elements a, b and c of an instance of `augment`, or `~e` for an instance of `hereditary`.
const ELEMENT_BITS = 6;
const ELEMENT_MASK = (1 << ELEMENT_BITS) - 1;

function augmentHint(a: number, b: number, c: number): number {
  return (((a << ELEMENT_BITS) | b) << ELEMENT_BITS) | c;
}

/**
 * Unit propagation on the two local axioms of a matroid, which as clauses would number 12 million at rank 5 on 25:
 *
 *     hereditary   I(X+e) implies I(X)
 *     augment      I(X+a) and I(X+b+c) imply I(X+a+b) or I(X+a+c)
 *
 * One operation on the masks of `Extensions` covers all values of one element. Sets out of focus are implied only
 * in a sweep, but no conflict is missed. The private methods return false on a conflict.
 */
export class Independence implements Propagator {
  private readonly values: Int8Array;
  private readonly masks: Int32Array;
  private readonly shift: number;
  /** The trail has been propagated within the focus up to here. */
  private head = 0;
  /** And to all sets up to here. */
  private swept = 0;
  /** For each sweep, where it started and the size of the trail then. Undoing its results undoes the sweep. */
  private readonly sweeps = new IntVector();
  /** All bits during a sweep, and otherwise none. */
  private sweeping = 0;
  /** By facet of the set at hand: the other elements that it spans, and those that may be implied to be free of it. */
  private readonly spans: Int32Array;
  private readonly openings: Int32Array;

  constructor(
    private readonly solver: Solver,
    private readonly table: SetTable,
    private readonly extensions: Extensions,
    private readonly focus: Focus,
  ) {
    this.values = solver.trail.values;
    this.masks = extensions.masks;
    this.shift = extensions.shift;
    this.spans = new Int32Array(table.rank);
    this.openings = new Int32Array(table.rank);
  }

  propagate(): void {
    const trail = this.solver.trail;
    this.sweeping = 0;
    while (this.head < trail.size) if (!this.visit(trail.literals[this.head++])) return;
    if (trail.propagated < trail.size || this.swept === trail.size || !this.focus.widens()) return;
    this.sweeps.push(this.swept);
    this.sweeps.push(trail.size);
    this.sweeping = -1;
    while (this.swept < trail.size) if (!this.visit(trail.literals[this.swept++])) return;
    this.head = this.swept;
  }

  backtrack(trailSize: number): void {
    const sweeps = this.sweeps;
    this.extensions.backtrack(trailSize);
    if (this.head > trailSize) this.head = trailSize;
    while (sweeps.size > 0 && sweeps.data[sweeps.size - 1] > trailSize) {
      sweeps.size -= 2;
      this.swept = sweeps.data[sweeps.size];
    }
  }

  explain(literal: Literal, hint: number, clause: IntVector): string {
    const table = this.table;
    const set = variableOf(literal);
    this.focus.use(set);
    clause.push(literal);
    if (hint < 0) {
      clause.push(isNegative(literal) ? positive(table.minus(set, ~hint)) : negative(table.plus(set, ~hint)));
      return 'hereditary';
    }
    const a = hint >> (2 * ELEMENT_BITS);
    const b = (hint >> ELEMENT_BITS) & ELEMENT_MASK;
    const c = hint & ELEMENT_MASK;
    const base = table.minus(table.minus(table.minus(set, a), b), c);
    const withA = table.plus(base, a);
    const withAB = table.plus(withA, b);
    const withAC = table.plus(withA, c);
    const withBC = table.plus(table.plus(base, b), c);
    if (withA !== set) clause.push(negative(withA));
    if (withBC !== set) clause.push(negative(withBC));
    if (withAB !== set) clause.push(positive(withAB));
    if (withAC !== set) clause.push(positive(withAC));
    return 'augment';
  }

  private visit(literal: Literal): boolean {
    if (variableOf(literal) > this.table.emptySet) return true;
    this.extensions.catchUp();
    return isNegative(literal) ? this.onDependent(variableOf(literal)) : this.onIndependent(variableOf(literal));
  }

  /** The extensions of a set that may be implied now: those in focus, and those whose value could give a conflict. */
  private reach(at: number): number {
    const masks = this.masks;
    return this.sweeping | masks[at + FOCUSED] | masks[at + FREE] | masks[at + SPANNED];
  }

  private onDependent(set: number): boolean {
    const { table, extensions } = this;
    for (let word = 0; word < extensions.words; word++) {
      if (set >= table.firstSmall) {
        const at = extensions.at(set, word);
        const unknown = extensions.everything(word) & ~this.masks[at + SPANNED] & this.reach(at);
        for (let rest = unknown; rest !== 0; rest &= rest - 1) {
          const element = 32 * word + leastOf(rest);
          if (!this.solver.imply(negative(table.plus(set, element)), ~element)) return false;
        }
      }
      if (!this.shareSpan(set, word)) return false;
    }
    return true;
  }

  private onIndependent(set: number): boolean {
    const { table, extensions, masks } = this;
    const first = set * table.rank;
    for (let i = first; i < first + table.sizes[set]; i++) {
      const facet = positive(table.facets[i]);
      if (this.values[facet] !== TRUE && !this.solver.imply(facet, ~table.members[i])) return false;
    }
    for (let word = 0; word < extensions.words; word++) {
      if (!this.separateSpans(set, word)) return false;
      if (set < table.firstSmall) continue;
      const at = extensions.at(set, word);
      for (let rest = masks[at + SPANNED] & ~masks[at + MEMBERS]; rest !== 0; rest &= rest - 1) {
        const dependent = table.plus(set, 32 * word + leastOf(rest));
        // One that has yet to be visited will see this set then.
        if (extensions.places[dependent] >= (this.sweeping === 0 ? this.head : this.swept)) continue;
        for (let other = 0; other < extensions.words; other++) if (!this.shareSpan(dependent, other)) return false;
      }
    }
    return true;
  }

  /** The instances in which this dependent set is X+a+b. They say that its independent facets have one span. */
  private shareSpan(set: number, word: number): boolean {
    const { table, masks, values, shift } = this;
    const facets = table.facets;
    const offset = MASKS_PER_WORD * word;
    const first = set * table.rank;
    const end = first + table.sizes[set];
    let spanned = 0;
    let free = 0;
    for (let i = first; i < end; i++) {
      const facet = facets[i];
      // All bits if the facet is true. A branch here would be mispredicted half of the time.
      const ifTrue = -values[positive(facet)] >> 1;
      spanned |= masks[(facet << shift) + offset + SPANNED] & ifTrue;
      free |= masks[(facet << shift) + offset + FREE] & ifTrue;
    }
    if ((spanned | free) === 0) return true;
    for (let i = first; i < end; i++) {
      const facet = facets[i];
      const at = (facet << shift) + offset;
      const value = values[positive(facet)];
      const gained = (spanned & ~masks[at + SPANNED]) | (free & ~masks[at + FREE] & (-value >> 1));
      const clash = free & masks[at + SPANNED];
      const due = ((gained & this.reach(at)) | clash) & ~(value >> 1);
      if (due !== 0 && !this.spanFacet(set, i, word, spanned, free)) return false;
    }
    return true;
  }

  /** Passes on to the facet at `index` what the independent facets of `set` span, and what they leave free. */
  private spanFacet(set: number, index: number, word: number, spanned: number, free: number): boolean {
    const { table, masks, solver } = this;
    const facet = table.facets[index];
    const member = table.members[index];
    const at = this.extensions.at(facet, word);
    const clash = free & masks[at + SPANNED];
    if (clash !== 0) {
      const c = 32 * word + leastOf(clash);
      return solver.imply(negative(facet), augmentHint(this.leftOut(set, FREE, c), member, c));
    }
    const reach = this.reach(at);
    for (let rest = spanned & ~masks[at + SPANNED] & reach; rest !== 0; rest &= rest - 1) {
      const c = 32 * word + leastOf(rest);
      const hint = augmentHint(member, this.leftOut(set, SPANNED, c), c);
      if (!solver.imply(negative(table.plus(facet, c)), hint)) return false;
    }
    if (this.values[positive(facet)] !== TRUE) return true;
    for (let rest = free & ~masks[at + FREE] & reach; rest !== 0; rest &= rest - 1) {
      const c = 32 * word + leastOf(rest);
      const hint = augmentHint(this.leftOut(set, FREE, c), member, c);
      if (!solver.imply(positive(table.plus(facet, c)), hint)) return false;
    }
    return true;
  }

  /** A member without which the set is independent and has `element` in this mask. There must be one. */
  private leftOut(set: number, mask: number, element: number): number {
    const { facets, members, rank } = this.table;
    for (let i = set * rank; ; i++) {
      const holds = (this.masks[this.extensions.at(facets[i], element >> 5) + mask] & (1 << element)) !== 0;
      if (holds && this.values[positive(facets[i])] === TRUE) return members[i];
    }
  }

  /** The instances in which this independent set is X+b+c. They say that X+b and X+c both span only what X spans. */
  private separateSpans(set: number, word: number): boolean {
    const { table, masks, shift, spans, openings } = this;
    const { facets } = table;
    const offset = MASKS_PER_WORD * word;
    const first = set * table.rank;
    const size = table.sizes[set];
    for (let i = 0; i < size; i++) {
      const at = (facets[first + i] << shift) + offset;
      spans[i] = masks[at + SPANNED] & ~masks[at + MEMBERS];
      openings[i] = ~masks[at + FREE] & this.reach(at);
    }
    for (let i = 1; i < size; i++) {
      const spannedB = spans[i];
      const openB = openings[i];
      const bases = facets[first + i] * table.rank;
      for (let j = 0; j < i; j++) {
        const spannedC = spans[j];
        const at = (facets[bases + j] << shift) + offset;
        const inBoth = spannedB & spannedC & ~masks[at + SPANNED] & this.reach(at);
        const inOne = masks[at + FREE] & ((spannedB & openings[j]) | (spannedC & openB));
        if ((inBoth | inOne) !== 0 && !this.separatePair(first, i, j, word, inBoth, inOne)) return false;
      }
    }
    return true;
  }

  /** X+b and X+c are facets number i and j. They both span the elements of `inBoth`, and one spans those of `inOne`. */
  private separatePair(first: number, i: number, j: number, word: number, inBoth: number, inOne: number): boolean {
    const { table } = this;
    const { facets, members } = table;
    const base = facets[facets[first + i] * table.rank + j];
    const inB = this.spans[i] & this.openings[j];
    for (let rest = inBoth | inOne; rest !== 0; rest &= rest - 1) {
      const a = 32 * word + leastOf(rest);
      const other = facets[first + ((inB & (1 << a)) !== 0 ? j : i)];
      const implied = (inBoth & (1 << a)) !== 0 ? negative(table.plus(base, a)) : positive(table.plus(other, a));
      if (!this.solver.imply(implied, augmentHint(a, members[first + j], members[first + i]))) return false;
    }
    return true;
  }
}

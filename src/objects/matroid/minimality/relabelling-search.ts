import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import { Chain } from '../../../groups/chain.js';
import { transposition } from '../../../groups/mapping.js';
import { Marks } from '../../../matroid/marks.js';
import { IntVector } from '../../../sat/int-vector.js';
import { Ancestors } from './ancestors.js';
import { IDENTITY, ImageCache } from './image-cache.js';
import { ListingsByNonBasis } from './listings-by-non-basis.js';
import { NextBlocks } from './next-blocks.js';
import { append, isZero, mappingOf, type Prefix, type Ridges } from './prefix.js';

/**
 * Looks for a relabelling of the first elements that gives a lesser line, knowing that each shorter prefix is least.
 *
 * A relabelling is built one element at a time, and lives on while it ties with the line. The tying ways to list one
 * set of k elements differ by the automorphisms of the k-element prefix, so the search keeps one listing of each set
 * and asks whether any automorphism makes the next block better. That question does not depend on the rest of the
 * matroid, so its answer is cached for everything that shares the prefix.
 *
 * Most listings are known from an earlier search. An ancestor's still tie, unless one gains a non-basis and so gives
 * a lesser line: only the steps that complete an added non-basis are taken anew. Without an ancestor, the listings
 * of the shorter prefix are taken over, and only the last element is tried on them.
 */
export class RelabellingSearch {
  /** After a success: position i of the lesser line takes element `witness[i]`. */
  readonly witness: Uint8Array;
  private readonly ridges: Ridges;
  /** By prefix size. */
  private readonly caches: ImageCache[];
  private readonly symmetricGroups: Chain[];
  /** By last element. */
  private readonly ancestors: Ancestors[];
  private readonly byNonBasis: ListingsByNonBasis;
  /** The longest prefix without a basis. It is a largest hyperplane, and all its permutations are automorphisms. */
  private hyperplaneSize = 0;
  private size = 0;
  /** By prefix size and length. A listing is its set, then the mask of the element at each position. */
  private readonly listings: IntVector[][];
  /** The listings to be extended, their length, and where those go that are one longer. */
  private shorter: Int32Array = new Int32Array(0);
  private length = 0;
  private longer = new IntVector();
  /** A set has changed if it holds one of these. The known listings are all that tie and have not changed. */
  private readonly changes = new IntVector();
  /** The sets that have got a listing in this search. */
  private readonly listed: Marks;
  /** The elements that have a lesser twin. */
  private laterTwins = 0;
  private readonly next: NextBlocks;

  constructor(private readonly prefix: Prefix) {
    const ridges = prefix.ridges;
    const elements = ridges.elements;
    this.ridges = ridges;
    this.witness = new Uint8Array(elements);
    this.caches = Array.from({ length: elements }, (_, size) => new ImageCache(ridges, size));
    this.symmetricGroups = Array.from({ length: elements }, (_, size) => Chain.symmetric(size));
    this.listings = Array.from({ length: elements + 1 }, (_, size) =>
      Array.from({ length: size + 1 }, () => new IntVector()),
    );
    this.ancestors = this.listings.slice(1).map((listings, last) => new Ancestors(prefix, last + 1, listings));
    this.byNonBasis = new ListingsByNonBasis(ridges, this.listings[elements]);
    this.listed = new Marks(elements);
    this.next = new NextBlocks(prefix);
  }

  /** The last call for `size − 1` must have failed, on the same prefix. */
  findsLesser(size: number): boolean {
    const { prefix, caches, ancestors } = this;
    const last = size - 1;
    if (size < ancestors.length) ancestors[size].clear();
    // A listing that was left out for the sake of two twins is needed once the last element tells them apart.
    const inherits = this.begin(size) && this.hyperplaneSize < last;
    if (this.hyperplaneSize >= last) {
      this.hyperplaneSize = prefix.hasBasisAt(last) ? last : size;
      if (this.hyperplaneSize === size) return false;
      caches[last].useGroup(this.symmetricGroups[last], prefix.twins[last]);
    }
    const isWhole = size === this.ridges.elements;
    const resumes = ancestors[last].rewind(this.changes);
    if (resumes && isWhole && this.addsCircuitHyperplane()) return this.findsLesserFromRelaxation();
    if (resumes ? this.resumesToLesser() : this.startsOverToLesser(inherits)) return true;
    if (!isWhole) caches[size].useGroup(this.automorphisms(), prefix.twins[size]);
    return false;
  }

  /**
   * For a last block that may give no matroid: whether it is an ancestor's but for a circuit-hyperplane. Then it does
   * give one, and `findsLesserFromRelaxation` can stand for `findsLesser` on all elements.
   */
  relaxesToAncestor(): boolean {
    const size = this.ridges.elements;
    this.begin(size);
    return this.ancestors[size - 1].rewind(this.changes) && this.addsCircuitHyperplane();
  }

  /** After `rewind`, where the one added non-basis is a circuit-hyperplane. */
  findsLesserFromRelaxation(): boolean {
    const { changes, size, byNonBasis } = this;
    const ancestors = this.ancestors[size - 1];
    const added = changes.data[0];
    if (ancestors.count === 1) {
      this.length = 0;
      const found = this.resumesToLesser();
      // The last step compares with the last block itself, so a loss there says nothing against the other listings.
      if (this.length === size - 1 && this.laterTwins === 0) byNonBasis.remember(added);
      return found;
    }
    if (!byNonBasis.recall(added)) return this.resumesToLesser();
    // A set is as in the nearest ancestor or as with this non-basis alone, unless it holds this non-basis and another that was added.
    ancestors.listAddedToFirst(changes);
    let pairs = 0;
    for (let i = 0; i < changes.size; i++)
      if (changes.data[i] !== added) changes.data[pairs++] = changes.data[i] | added;
    changes.size = pairs;
    return this.extendHyperplanes(this.listings[size][this.hyperplaneSize].size);
  }

  private addsCircuitHyperplane(): boolean {
    return this.changes.size === 1 && this.prefix.isCircuitHyperplane(this.changes.data[0]);
  }

  private resumesToLesser(): boolean {
    const known = this.listings[this.size][this.hyperplaneSize].size;
    return this.listGrownHyperplanes() || this.extendHyperplanes(known);
  }

  /** Returns whether the twins of the shorter prefix are twins still. */
  private begin(size: number): boolean {
    const { prefix } = this;
    prefix.listNonBases(size);
    const keepsTwins = prefix.refineTwins(size);
    this.size = size;
    this.laterTwins = prefix.laterTwins[size];
    this.listed.clear();
    this.listings[size][size].clear();
    return keepsTwins;
  }

  /** Starts from the listings of the shorter prefix, or from none. */
  private startsOverToLesser(inherits: boolean): boolean {
    const last = this.size - 1;
    this.changes.clear();
    this.changes.push(1 << last);
    for (let length = this.hyperplaneSize; length <= last; length++) {
      const listings = this.listings[this.size][length];
      const inherited = this.listings[last][length];
      // The full listings of the shorter prefix all have the same set.
      const end = length === last ? length + 1 : inherited.size;
      listings.clear();
      if (inherits) append(listings, inherited.data, 0, end);
    }
    const known = this.listings[this.size][this.hyperplaneSize].size;
    if (this.listHyperplanes(inherits ? 1 << last : 0) || this.extendHyperplanes(known)) return true;
    if (this.size === this.ridges.elements) this.byNonBasis.restart();
    return false;
  }

  /** The line starts with as many zeros as it can: it lists a largest hyperplane first. Only those with `required` are new. */
  private listHyperplanes(required: number): boolean {
    const { sets, below } = this.ridges;
    const completing = this.prefix.completing;
    const all = (1 << this.size) - 1;
    const spannedNeeded = this.hyperplaneSize >= this.ridges.rank;
    for (let place = below[this.size] - 1; place >= 0; place--) {
      const flat = all & ~completing[sets[place]];
      if (flat === sets[place] && spannedNeeded) continue;
      if ((flat & required) === required && this.listHyperplane(flat)) return true;
    }
    return false;
  }

  /** A hyperplane that the ancestor lacks is spanned by a ridge of an added non-basis. */
  private listGrownHyperplanes(): boolean {
    const { changes } = this;
    const completing = this.prefix.completing;
    const all = (1 << this.size) - 1;
    for (let i = 0; i < changes.size; i++) {
      const nonBasis = changes.data[i];
      for (let rest = nonBasis; rest !== 0; rest &= rest - 1) {
        if (this.listHyperplane(all & ~completing[nonBasis ^ (rest & -rest)])) return true;
      }
    }
    return false;
  }

  /** `flat` has the elements that complete some ridge to no basis: a hyperplane, or all if the ridge is dependent. */
  private listHyperplane(flat: number): boolean {
    const flatSize = sizeOf(flat);
    if (flatSize < this.hyperplaneSize || flatSize === this.size || !this.listed.add(flat)) return false;
    if (flatSize > this.hyperplaneSize) return this.completeWitness(0, 0, flat);
    if (this.inTwinOrder(flat, flat) !== flat) return false;
    const listings = this.listings[this.size][flatSize];
    listings.push(flat);
    for (let rest = flat; rest !== 0; rest &= rest - 1) listings.push(rest & -rest);
    return false;
  }

  /** Twins are interchangeable, so they are listed in increasing order. Keeps the elements whose lesser twins are in the set. */
  private inTwinOrder(elements: number, set: number): number {
    let kept = elements;
    for (let rest = elements & this.laterTwins; rest !== 0; rest &= rest - 1) {
      if ((this.prefix.twins[this.size][leastOf(rest)] & ~set) !== 0) kept ^= rest & -rest;
    }
    return kept;
  }

  /** Extends the listings, one length after the other. Those of the hyperplanes are new from `firstNew` on. */
  private extendHyperplanes(firstNew: number): boolean {
    const listings = this.listings[this.size];
    for (let length = this.hyperplaneSize, known = firstNew; length < this.size; length++) {
      const knownLonger = listings[length + 1].size;
      this.shorter = listings[length].data;
      this.length = length;
      this.longer = listings[length + 1];
      if (this.extendAll(known, listings[length].size) || this.extendKnown(known)) return true;
      known = knownLonger;
    }
    this.ancestors[this.size - 1].push();
    return false;
  }

  /** Tries every element after each listing of a range. */
  private extendAll(from: number, to: number): boolean {
    const { shorter, length } = this;
    const all = (1 << this.size) - 1;
    for (let at = from; at < to; at += length + 1) if (this.extend(at, all & ~shorter[at])) return true;
    return false;
  }

  /** Tries after each listing up to `end` the elements that complete a changed set. */
  private extendKnown(end: number): boolean {
    const { shorter, length, listed, changes } = this;
    if (length + 1 === this.size) return this.extendAll(0, end);
    for (let i = 0; i < changes.size; i++) {
      const required = changes.data[i];
      if (sizeOf(required) > length + 1) continue;
      for (let at = 0; at < end; at += length + 1) {
        const missing = required & ~shorter[at];
        // A set that ties is a copy of a shorter prefix, so no other listing of it is better.
        if ((missing & (missing - 1)) !== 0 || missing === 0 || listed.has(shorter[at] | missing)) continue;
        if (this.extend(at, missing)) return true;
      }
    }
    return false;
  }

  /** Tries some elements after one listing. Keeps those that tie, and stops at one that is better. */
  private extend(at: number, elements: number): boolean {
    const { shorter, length, next } = this;
    const cache = this.caches[length];
    const target = this.prefix.blocks[length];
    const candidates = this.inTwinOrder(elements, shorter[at]);
    const dependent = next.gather(shorter, at, length, candidates);
    for (let rest = dependent; rest !== 0; rest &= rest - 1) {
      const comparison = cache.compare(next.blocks, leastOf(rest) * target.length, target);
      if (comparison > 0) return this.witnessWith(at, rest & -rest);
      if (comparison === 0) this.keep(at, rest & -rest, cache.elementAt);
    }
    if (isZero(target)) for (let rest = candidates; rest !== 0; rest &= rest - 1) this.keep(at, rest & -rest, IDENTITY);
    return false;
  }

  /** Rearranges a listing by one of the cache's automorphisms, and appends an element. */
  private keep(at: number, bit: number, elementAt: number): void {
    const { shorter, length, longer } = this;
    // Full listings all have the same set, and each is an automorphism worth keeping.
    if (!this.listed.add(shorter[at] | bit) && length + 1 < this.size) return;
    const elements = this.caches[length].elements;
    longer.reserve(length + 2);
    const { data, size: to } = longer;
    data[to] = shorter[at] | bit;
    for (let position = 0; position < length; position++) {
      data[to + 1 + position] = shorter[at + 1 + elements[elementAt + position]];
    }
    data[to + 1 + length] = bit;
    longer.size += length + 2;
  }

  private witnessWith(at: number, bit: number): true {
    const { shorter, length } = this;
    const { elements, elementAt } = this.caches[length];
    for (let position = 0; position < length; position++) {
      this.witness[position] = leastOf(shorter[at + 1 + elements[elementAt + position]]);
    }
    return this.completeWitness(shorter[at], length, bit);
  }

  /** After the `length` elements of `set` come those of `next`, then all others. */
  private completeWitness(set: number, length: number, next: number): true {
    const witness = this.witness;
    let position = length;
    for (let rest = next; rest !== 0; rest &= rest - 1) witness[position++] = leastOf(rest);
    for (let element = 0; element < witness.length; element++) {
      if (((set | next) & (1 << element)) === 0) witness[position++] = element;
    }
    return true;
  }

  /** Generated by the stabiliser of the last element, the swaps of twins, and the full listings. */
  private automorphisms(): Chain {
    const { size, prefix } = this;
    const listings = this.listings[size][size];
    const last = size - 1;
    const group = new Chain(size);
    prefix.twins[size].forEach((lesser, element) => {
      if (lesser !== 0 && element < size) group.add(transposition(size, leastOf(lesser), element));
    });
    if (!this.caches[last].trivial) {
      this.caches[last].finder.stabilise(prefix.blocks[last], (element) => group.add(element));
    }
    for (let at = 1; at < listings.size; at += size + 1) group.add(mappingOf(listings.data, at, size));
    return group;
  }
}

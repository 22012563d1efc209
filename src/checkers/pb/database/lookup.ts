import { grownTo, IntList } from '../../../verify/drat/int-list.js';
import type { Inequality } from '../constraints/inequality.js';
import { hashOf, type Integer } from '../constraints/integer.js';
import type { Substitution } from '../constraints/substitution.js';
import { CLAUSE, DELETED, FIRST_REF, FLAGS, LITERALS, NEXT, NO_REF, type Ref, SIZE, type Store } from './store.js';

/** Finds a constraint by its terms, in any order. It indexes constraints only when it is asked. */
export class Lookup {
  /** The latest constraint of each bucket. */
  private buckets = new Int32Array(1 << 10);
  /** All indexed constraints, each with its hash. */
  private readonly entries = new IntList();
  private indexedUpTo: Ref = FIRST_REF;
  /** By literal: it is in the image at hand if this is the current stamp, which may pass 2 ** 31. */
  private stamps = new Float64Array(0);
  private stamp = 0;

  constructor(private readonly store: Store) {}

  /** The latest living constraint that equals the inequality. */
  first(inequality: Inequality): Ref {
    if (this.indexedUpTo < this.store.end) this.catchUp();
    let hash = hashOf(inequality.degree);
    for (let i = 0; i < inequality.size; i++) hash = withTerm(hash, inequality.literals[i], inequality.coefficients[i]);
    return this.search(this.buckets[hash & (this.buckets.length - 1)], inequality);
  }

  /** The one before `ref` that does. */
  next(ref: Ref, inequality: Inequality): Ref {
    return this.search(this.livingAfter(ref), inequality);
  }

  /**
   * Whether the image of a clause is a living clause with the flags `needed`, or has all literals of one. A symmetry
   * takes this test for each clause that it moves, so it builds no inequality.
   */
  hasImageOfClause(ref: Ref, witness: Substitution, needed: number): boolean {
    if (this.indexedUpTo < this.store.end) this.catchUp();
    const data = this.store.words.data;
    const size = data[ref + SIZE];
    const stamp = ++this.stamp;
    let hash = 1;
    for (let at = ref + LITERALS; at < ref + LITERALS + size; at++) {
      const image = witness.imageOf(data[at]);
      if (image >= this.stamps.length) this.stamps = grownTo(this.stamps, image + 1);
      this.stamps[image] = stamp;
      hash = withTerm(hash, image, 1);
    }
    const { stamps, buckets } = this;
    for (let other = buckets[hash & (buckets.length - 1)]; other !== NO_REF; other = data[other + NEXT]) {
      if ((data[other + FLAGS] & (CLAUSE | DELETED | needed)) !== (CLAUSE | needed)) continue;
      const end = other + LITERALS + data[other + SIZE];
      let at = other + LITERALS;
      while (at < end && stamps[data[at]] === stamp) at++;
      if (at === end) return true;
    }
    return false;
  }

  /** Call this before the store drops the constraints from `start` on. */
  forgetFrom(start: Ref): void {
    const { entries, buckets } = this;
    for (; this.indexedUpTo > start; entries.size -= 2) {
      this.indexedUpTo = entries.data[entries.size - 2];
      buckets[entries.data[entries.size - 1] & (buckets.length - 1)] = this.store.words.data[this.indexedUpTo + NEXT];
    }
  }

  private search(from: Ref, inequality: Inequality): Ref {
    const { store } = this;
    let ref = from;
    while (ref !== NO_REF && (store.is(ref, DELETED) || !store.equals(ref, inequality))) ref = this.livingAfter(ref);
    return ref;
  }

  /** It takes the deleted constraints in between out of the chain. */
  private livingAfter(ref: Ref): Ref {
    const data = this.store.words.data;
    let next = data[ref + NEXT];
    while (next !== NO_REF && data[next + FLAGS] & DELETED) next = data[next + NEXT];
    data[ref + NEXT] = next;
    return next;
  }

  private catchUp(): void {
    const { store, entries } = this;
    const data = store.words.data;
    let unlinked = entries.size;
    for (let ref = this.indexedUpTo; ref < store.end; ref = store.after(ref)) {
      let hash = hashOf(store.degreeOf(ref));
      for (let i = 0; i < data[ref + SIZE]; i++)
        hash = withTerm(hash, data[ref + LITERALS + i], store.coefficientOf(ref, i));
      entries.push(ref);
      entries.push(hash);
    }
    this.indexedUpTo = store.end;
    if (entries.size > this.buckets.length) {
      this.buckets = new Int32Array(2 ** (32 - Math.clz32(entries.size)));
      unlinked = 0;
    }
    for (let at = unlinked; at < entries.size; at += 2) {
      const bucket = entries.data[at + 1] & (this.buckets.length - 1);
      data[entries.data[at] + NEXT] = this.buckets[bucket];
      this.buckets[bucket] = entries.data[at];
    }
  }
}

function withTerm(hash: number, literal: number, coefficient: Integer): number {
  let mixed = Math.imul(literal ^ Math.imul(hashOf(coefficient), 0x27d4eb2f), 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return (hash + (mixed ^ (mixed >>> 13))) | 0;
}

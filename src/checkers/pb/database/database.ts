import { IntList } from '../../../verify/drat/int-list.js';
import { PastLimit } from '../../../verify/proof-syntax.js';
import { reject } from '../../../verify/rejection.js';
import type { Inequality } from '../constraints/inequality.js';
import type { Substitution } from '../constraints/substitution.js';
import { Ids } from './ids.js';
import { Lookup } from './lookup.js';
import { Occurrences } from './occurrences.js';
import { Propagation } from './propagation.js';
import { CLAUSE, CORE, DELETED, FIRST_REF, NO_REF, type Ref, Store } from './store.js';

const MOST_IDS = 2 ** 31 - 1;
/** Less garbage than this, in words, is not worth building the indexes anew. */
const LEAST_GARBAGE = 1 << 18;

/** The core, the derived constraints, and on top of them those of the open subproofs. */
export class Database {
  readonly store = new Store();
  nextId = 1;
  /** How many constraints have a number and are not deleted. */
  living = 0;
  /** While this is set, no derived constraint may be used. It changes only between subproofs. */
  usesCoreOnly = false;
  private readonly subproofs = new IntList();
  private readonly ids = new Ids();
  private readonly touched = new IntList();
  private lookup = new Lookup(this.store);
  private occurrences = new Occurrences(this.store);
  propagation = new Propagation(this.store, this.subproofs);
  /** The formula's constraints lie before this. They keep their places when deleted, to test a solution against. */
  formulaEnd: Ref = FIRST_REF;
  /** No derived constraint lies before this. */
  private coreUpTo: Ref = FIRST_REF;
  private derived = 0;
  private garbage = 0;

  constructor(readonly variables: { readonly count: number }) {}

  get depth(): number {
    return this.subproofs.size;
  }

  /** Gives the constraint the next number. */
  add(inequality: Inequality, isCore = false): number {
    if (this.nextId === MOST_IDS) throw new PastLimit(`there are over ${MOST_IDS - 1} constraints, the limit`);
    const flags = isCore || this.depth > 0 ? CORE : 0;
    this.ids.set(this.nextId, this.store.add(inequality, this.nextId, flags));
    if (flags === 0) this.derived++;
    this.living++;
    return this.nextId++;
  }

  /** Adds a constraint without a number to the open subproof. */
  suppose(inequality: Inequality): Ref {
    return this.store.add(inequality, 0, CORE);
  }

  open(): void {
    this.subproofs.push(this.store.end);
  }

  /** Drops all constraints since the last `open`. */
  close(): void {
    const { store } = this;
    this.propagation.leave();
    const start = this.subproofs.data[--this.subproofs.size];
    for (let ref = start; ref < store.end; ref = store.after(ref)) if (store.idOf(ref) > 0) this.release(ref);
    this.lookup.forgetFrom(start);
    store.truncate(start);
  }

  /** `NO_REF` if it is deleted. */
  find(id: number): Ref {
    return id >= 1 && id < this.nextId ? this.ids.get(id) : reject(`there is no constraint ${id}`);
  }

  at(id: number): Ref {
    return this.find(id) || reject(`constraint ${id} is deleted, or its subproof has ended`);
  }

  /** A constraint that a step rests on. */
  premise(id: number): Ref {
    const ref = this.at(id);
    return this.isUsable(ref) ? ref : reject(`constraint ${id} is derived, and only the core may be used here`);
  }

  isUsable(ref: Ref): boolean {
    return !this.store.is(ref, DELETED) && (!this.usesCoreOnly || this.store.is(ref, CORE));
  }

  /** The latest usable constraint that equals the inequality, or `NO_REF`. */
  equalTo(inequality: Inequality): Ref {
    let ref = this.lookup.first(inequality);
    while (ref !== NO_REF && !this.isUsable(ref)) ref = this.lookup.next(ref, inequality);
    return ref;
  }

  /** A quick test, which may fail though the image of the constraint follows. */
  hasImage(ref: Ref, witness: Substitution): boolean {
    return this.store.is(ref, CLAUSE) && this.lookup.hasImageOfClause(ref, witness, this.usesCoreOnly ? CORE : 0);
  }

  /** The numbers of all that equal it. */
  copiesOf(inequality: Inequality): number[] {
    const ids: number[] = [];
    for (let ref = this.lookup.first(inequality); ref !== NO_REF; ref = this.lookup.next(ref, inequality)) {
      ids.push(this.store.idOf(ref));
    }
    return ids;
  }

  /** The first usable constraint that passes the test, or `NO_REF`. */
  search(test: (ref: Ref) => boolean): Ref {
    const { store } = this;
    for (let ref = FIRST_REF; ref < store.end; ref = store.after(ref)) if (this.isUsable(ref) && test(ref)) return ref;
    return NO_REF;
  }

  /** In a subproof: the constraints from outside it that the witness may make false. The list is reused. */
  touchedBy(witness: Substitution, isCoreEnough: boolean): IntList {
    return this.occurrences.touchedBy(witness, this.subproofs.data[0], isCoreEnough ? CORE : 0, this.touched);
  }

  /** Propagates all usable constraints. Returns false at a conflict. */
  settle(): boolean {
    // To change what takes part, propagation must start anew.
    return this.propagation.settle(this.variables.count, this.usesCoreOnly && this.derived > 0 ? CORE : 0);
  }

  moveToCore(ref: Ref): void {
    if (this.store.is(ref, CORE | DELETED)) return;
    this.store.flag(ref, CORE);
    this.derived--;
    this.propagation.noteMoveToCore();
  }

  moveAllToCore(): void {
    for (; this.coreUpTo < this.store.end; this.coreUpTo = this.store.after(this.coreUpTo))
      this.moveToCore(this.coreUpTo);
  }

  /** Outside subproofs. */
  delete(ref: Ref): void {
    if (!this.store.is(ref, CORE)) this.derived--;
    this.store.flag(ref, DELETED);
    this.release(ref);
    this.propagation.noteDeletion(ref);
    if (ref >= this.formulaEnd) this.garbage += this.store.after(ref) - ref;
  }

  /** Outside subproofs. It may move any constraint but the formula's. */
  collectGarbage(): void {
    const { store } = this;
    if (this.garbage < Math.max(LEAST_GARBAGE, store.end / 2, this.variables.count)) return;
    store.compact(this.formulaEnd, (ref) => this.ids.set(store.idOf(ref), ref));
    this.garbage = 0;
    this.coreUpTo = this.formulaEnd;
    this.lookup = new Lookup(store);
    this.occurrences = new Occurrences(store);
    this.propagation = new Propagation(store, this.subproofs);
  }

  private release(ref: Ref): void {
    this.ids.delete(this.store.idOf(ref));
    this.living--;
  }
}

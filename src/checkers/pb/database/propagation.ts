import { IntList } from '../../../verify/drat/int-list.js';
import { Assignment, FALSE, TRUE, UNASSIGNED } from './assignment.js';
import { Counters } from './counters.js';
import { CLAUSE, DELETED, FIRST_REF, LITERALS, NO_REF, type Ref, SIZE, type Store } from './store.js';
import { Watches } from './watches.js';

/**
 * Unit propagation on all living constraints. It takes in new ones only when it is asked, so a subproof with hints costs
 * it nothing. What the constraints force by themselves stays assigned, until their subproof ends or a reason is deleted.
 */
export class Propagation {
  readonly assignment: Assignment;
  private readonly watches: Watches;
  private readonly counters: Counters;
  /** Outside subproofs: the constraints that may force a literal while none is assigned. */
  private readonly eager = new IntList();
  /** For each subproof whose constraints it has reached: the length of the trail before them. */
  private readonly entered = new IntList();
  private attachedUpTo: Ref = FIRST_REF;
  /** How much of the trail has been visited. */
  private head = 0;
  private hasConflict = false;
  private isStale = false;
  /** The flags that a constraint needs to take part. */
  private needed = 0;

  /** `subproofs` holds the first constraint of each open one. */
  constructor(
    private readonly store: Store,
    private readonly subproofs: IntList,
  ) {
    this.assignment = new Assignment(store);
    this.watches = new Watches(store, this.assignment);
    this.counters = new Counters(store, this.assignment);
  }

  /** Propagates all constraints with the flags `needed`, which may change only between subproofs. Returns false at a conflict. */
  settle(variables: number, needed: number): boolean {
    const { store, entered, subproofs } = this;
    this.assignment.reserve(variables);
    this.watches.lists.reserve(2 * variables);
    this.counters.lists.reserve(2 * variables);
    if (this.isStale || needed !== this.needed) this.restart(needed);
    while (!this.hasConflict) {
      const isInnermost = entered.size === subproofs.size;
      if (this.attachedUpTo < (isInnermost ? store.end : subproofs.data[entered.size])) {
        const ref = this.attachedUpTo;
        this.attachedUpTo = store.after(ref);
        this.hasConflict = !store.is(ref, DELETED) && !(this.attach(ref) && this.propagate());
      } else if (isInnermost) return true;
      else entered.push(this.assignment.size);
    }
    return false;
  }

  /** After `settle`: assumes literals, each negated if `sign` is 1. Returns false at a conflict. `backtrack` must follow. */
  assume(literals: readonly number[], count: number, sign: 0 | 1): boolean {
    const { assignment } = this;
    for (let i = 0; i < count; i++) {
      const literal = literals[i] ^ sign;
      if (assignment.values[literal] === FALSE) return false;
      if (assignment.values[literal] === UNASSIGNED) assignment.assign(literal, NO_REF);
    }
    return this.propagate();
  }

  backtrack(size: number): void {
    for (; this.head > size; this.head--) this.counters.restore(this.assignment.trail[this.head - 1] ^ 1);
    this.assignment.shrink(size);
  }

  /** Call this before the innermost subproof is closed. */
  leave(): void {
    const { entered, subproofs } = this;
    if (entered.size < subproofs.size) return;
    const start = subproofs.data[--entered.size];
    this.counters.detach(start, this.attachedUpTo);
    this.backtrack(entered.data[entered.size]);
    this.attachedUpTo = start;
    this.hasConflict = false;
  }

  noteDeletion(ref: Ref): void {
    if (ref >= this.attachedUpTo || this.isStale) return;
    const data = this.store.words.data;
    const { values, reasons } = this.assignment;
    this.isStale = this.hasConflict;
    for (let at = ref + LITERALS, end = at + data[ref + SIZE]; at < end; at++) {
      if (values[data[at]] === TRUE && reasons[data[at] >> 1] === ref) this.isStale = true;
    }
  }

  noteMoveToCore(): void {
    if (this.needed !== 0) this.isStale = true;
  }

  private restart(needed: number): void {
    const { eager, store } = this;
    this.backtrack(0);
    this.needed = needed;
    this.isStale = false;
    let [kept, isConsistent] = [0, true];
    for (let i = 0; i < eager.size; i++) {
      const ref = eager.data[i];
      if (store.is(ref, DELETED)) continue;
      eager.data[kept++] = ref;
      isConsistent &&= this.enforce(ref);
    }
    eager.size = kept;
    this.hasConflict = !(isConsistent && this.propagate());
  }

  /** Returns false at a conflict. */
  private attach(ref: Ref): boolean {
    const { store } = this;
    const data = store.words.data;
    if (this.entered.size > 0) return !this.counters.attach(ref, true) || this.enforce(ref);
    if (!store.is(ref, CLAUSE)) {
      // Its margin is no lower while nothing is assigned.
      if (!this.counters.attach(ref, false)) return true;
      this.eager.push(ref);
    } else if (data[ref + SIZE] >= 2) {
      this.watches.attach(ref);
    } else {
      this.eager.push(ref);
      // A solver logs a unit so that it may delete the clause that forced it.
      if (data[ref + SIZE] === 1 && this.takesPart(ref)) this.assignment.reasons[data[ref + LITERALS] >> 1] = ref;
    }
    return this.enforce(ref);
  }

  private takesPart(ref: Ref): boolean {
    return this.needed === 0 || this.store.is(ref, this.needed);
  }

  private enforce(ref: Ref): boolean {
    return !this.takesPart(ref) || this.assignment.enforce(ref);
  }

  private propagate(): boolean {
    const { assignment, counters, watches, needed } = this;
    while (this.head < assignment.size) {
      const literal = assignment.trail[this.head++] ^ 1;
      if (!counters.visit(literal, needed) || !watches.visit(literal, needed)) return false;
    }
    return true;
  }
}

import type { ConstraintSet } from './constraint-set.js';
import { Links, type Relabelling } from './constraints.js';

/** Lists of numbers in one array. */
class Groups {
  readonly starts: Int32Array;
  readonly items: Int32Array;

  /** Item i joins the group `owners[i]`, unless that is negative. */
  constructor(owners: Int32Array, groups: number) {
    const starts = new Int32Array(groups + 2);
    for (let item = 0; item < owners.length; item++) if (owners[item] >= 0) starts[owners[item] + 2]++;
    for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
    this.items = new Int32Array(starts[groups + 1]);
    for (let item = 0; item < owners.length; item++)
      if (owners[item] >= 0) this.items[starts[owners[item] + 1]++] = item;
    this.starts = starts;
  }

  of(group: number): Int32Array {
    return this.items.subarray(this.starts[group], this.starts[group + 1]);
  }
}

/** A set's constraints, cut into parts that share no free variable. A constraint without one is a part by itself. */
export class Parts {
  readonly count: number;
  /** By constraint. */
  readonly partOf: Int32Array;
  readonly constraints: Groups;
  /** The slots of both literals of each free variable. */
  readonly freeSlots: Groups;

  constructor({ size, slots, starts, variables }: ConstraintSet, known: Relabelling) {
    const links = new Links(variables + 1);
    const firstFree = new Int32Array(size);
    for (let constraint = 0; constraint < size; constraint++) {
      for (let i = starts[constraint]; i < starts[constraint + 1]; i++) {
        const variable = slots[i] >> 1;
        if (known[variable] !== 0) continue;
        firstFree[constraint] ||= variable;
        links.join(firstFree[constraint], variable);
      }
    }
    let count = 0;
    const byRoot = new Int32Array(variables + 1).fill(-1);
    this.partOf = firstFree.map((variable) => {
      if (variable === 0) return count++;
      const root = links.root(variable);
      if (byRoot[root] < 0) byRoot[root] = count++;
      return byRoot[root];
    });
    this.count = count;
    this.constraints = new Groups(this.partOf, count);
    const owners = new Int32Array(2 * variables + 2).map((_, slot) => byRoot[links.root(slot >> 1)]);
    this.freeSlots = new Groups(owners, count);
  }

  hasFreeVariables(part: number): boolean {
    return this.freeSlots.starts[part + 1] > this.freeSlots.starts[part];
  }
}

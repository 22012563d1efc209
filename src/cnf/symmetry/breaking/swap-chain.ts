import { positive } from '../../../sat/literal.js';
import { listAt, type Symmetry } from '../symmetry.js';

export interface Link {
  readonly swap: Symmetry;
  previous?: Link;
  next?: Link;
  replaced?: boolean;
}

/**
 * Swaps that behave as the exchanges of neighbours in a line of objects: two in a row have a product of order 3, and
 * all others commute. By Coxeter's presentation they generate every permutation of those objects.
 */
export class SwapChain {
  /** Every link there has been, oldest first. */
  readonly links: Link[] = [];
  private first: Link;
  private readonly linksByVariable = new Map<number, Link[]>();

  constructor(seed: Symmetry) {
    this.first = this.link(seed, undefined, undefined);
  }

  swaps(): Symmetry[] {
    const swaps: Symmetry[] = [];
    for (let link: Link | undefined = this.first; link !== undefined; link = link.next) swaps.push(link.swap);
    return swaps;
  }

  moves(variable: number): boolean {
    return this.linksByVariable.has(variable);
  }

  /** Takes a swap if it exchanges one of the objects with a new one, which then stands next to it. */
  extend(swap: Symmetry): boolean {
    // The swaps of a chain are conjugates.
    if (swap.size !== this.first.swap.size) return false;
    if (this.linksByVariable.get(swap.support[0])?.some((link) => !link.replaced && link.swap.equals(swap)))
      return false;
    const met: Link[] = [];
    for (const variable of swap.support) {
      for (const link of this.linksByVariable.get(variable) ?? []) {
        if (link.replaced || met.includes(link) || link.swap.commutesAt(variable, swap)) continue;
        if (met.push(link) > 2) return false;
      }
    }
    if (!met.every((link) => braids(link.swap, swap))) return false;
    if (met.length === 1) return this.extendAtEnd(swap, met[0]);
    if (met.length === 2 && met[0].next === met[1]) return this.extendBetween(swap, met[0], met[1]);
    return met.length === 2 && met[1].next === met[0] && this.extendBetween(swap, met[1], met[0]);
  }

  private extendAtEnd(swap: Symmetry, end: Link): boolean {
    if (end.next === undefined) this.link(swap, end, undefined);
    else if (end.previous === undefined) this.link(swap, undefined, end);
    else return false;
    return true;
  }

  /** The links exchange a with b and b with c, and the swap b with a new d. The line becomes a, b, d, c. */
  private extendBetween(swap: Symmetry, before: Link, after: Link): boolean {
    const onward = after.swap.renamedBy(swap);
    if (onward.equals(before.swap) || !onward.commutesWith(before.swap)) return false;
    after.replaced = true;
    this.link(onward, this.link(swap, before, undefined), after.next);
    return true;
  }

  private link(swap: Symmetry, previous: Link | undefined, next: Link | undefined): Link {
    const link = { swap, previous, next };
    if (previous === undefined) this.first = link;
    else previous.next = link;
    if (next !== undefined) next.previous = link;
    for (const variable of swap.support) listAt(this.linksByVariable, variable).push(link);
    this.links.push(link);
    return link;
  }
}

/** Whether aba = bab. For two different swaps, that says that their product has order 3. */
function braids(a: Symmetry, b: Symmetry): boolean {
  const holdsAt = (variable: number): boolean =>
    a.image(b.image(a.image(positive(variable)))) === b.image(a.image(b.image(positive(variable))));
  return a.support.every(holdsAt) && b.support.every(holdsAt);
}

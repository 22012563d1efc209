import type { Task } from '../../../basics/task.js';
import { type Literal, positive, variableOf } from '../../../sat/literal.js';
import { indexByVariable, type Symmetry } from '../symmetry.js';
import { type Link, SwapChain } from './swap-chain.js';

/** Three or more objects, every permutation of which is a symmetry. */
export interface Interchange {
  /** Swap i exchanges objects i and i + 1. */
  readonly swaps: readonly Symmetry[];
  /** The objects, if they are the rows of a matrix. The vertices of a graph are not: each edge has two of them. */
  readonly rows?: readonly (readonly Literal[])[];
}

/**
 * Finds interchangeable objects among the generators of a group. Each set starts from one swap, and grows by the
 * generators that exchange one of its objects with a new one, and by the conjugates of its swaps under the others.
 * So every swap is a product of generators.
 */
export class InterchangeSearch {
  /** These are valid wherever the search is stopped. */
  readonly found: Interchange[] = [];
  /** The generators that are no swap of a set found. */
  readonly others: Set<Symmetry>;
  private readonly swaps: Set<Symmetry>;
  private readonly movers: Map<number, number[]>;

  constructor(private readonly generators: readonly Symmetry[]) {
    this.others = new Set(generators);
    this.swaps = new Set(generators.filter((generator) => generator.isSwap()));
    this.movers = indexByVariable(generators);
  }

  *run(): Task<void> {
    // A swap of two objects moves fewer variables than a product of such swaps does.
    const seeds = new Set([...this.swaps].sort((a, b) => a.size - b.size));
    for (const seed of seeds) {
      const chain = new SwapChain(seed);
      const taken = new Set([seed]);
      const rivals = yield* this.grow(chain, taken);
      const swaps = chain.swaps();
      if (swaps.length < 2) continue;
      this.found.push({ swaps, rows: rowsOf(swaps) });
      for (const generator of taken) {
        this.others.delete(generator);
        seeds.delete(generator);
      }
      // These would only find the same objects again.
      for (const rival of rivals) if (rival.support.every((variable) => chain.moves(variable))) seeds.delete(rival);
    }
  }

  /** Adds to `taken` the generators that join the chain. Returns those that do not commute with it. */
  private *grow(chain: SwapChain, taken: Set<Symmetry>): Task<Set<Symmetry>> {
    const rivals = new Map<Link, Symmetry[]>();
    const rivalsOf = (link: Link): Symmetry[] => {
      if (!rivals.has(link)) rivals.set(link, this.notCommutingWith(link.swap));
      return (rivals.get(link) as Symmetry[]).filter((rival) => !taken.has(rival));
    };
    for (let size = 0; size < chain.links.length; ) {
      size = chain.links.length;
      for (const link of chain.links) {
        for (const rival of rivalsOf(link)) if (this.swaps.has(rival) && chain.extend(rival)) taken.add(rival);
        yield;
      }
      for (const link of chain.links) {
        for (const rival of link.replaced ? [] : rivalsOf(link)) chain.extend(link.swap.renamedBy(rival));
        yield;
      }
    }
    return new Set([...rivals.values()].flat());
  }

  private notCommutingWith(swap: Symmetry): Symmetry[] {
    const rivals = new Set<Symmetry>();
    for (const variable of swap.support) {
      for (const i of this.movers.get(variable) ?? []) {
        const generator = this.generators[i];
        if (generator !== swap && !rivals.has(generator) && !swap.commutesAt(variable, generator))
          rivals.add(generator);
      }
    }
    return [...rivals].filter((generator) => this.others.has(generator));
  }
}

/** The rows of the matrix, if each swap exchanges two of them and does nothing else. */
function rowsOf(swaps: readonly Symmetry[]): Literal[][] | undefined {
  const rows = [Array.from(swaps[0].support, positive).filter((literal) => !swaps[1].moves(literal))];
  const width = rows[0].length;
  if (swaps.some((swap) => swap.size !== 2 * width)) return undefined;
  swaps.forEach((swap, i) => {
    rows.push(rows[i].map((literal) => swap.image(literal)));
  });
  return new Set(rows.flat().map(variableOf)).size === width * rows.length ? rows : undefined;
}

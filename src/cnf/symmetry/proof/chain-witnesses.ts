import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, NO_LITERAL, positive, variableOf } from '../../../sat/literal.js';
import type { ChainLink } from '../breaking/lex-clauses.js';
import type { Order } from '../breaking/order.js';
import type { Plan } from '../breaking/plan.js';
import { indexByVariable, Symmetry } from '../symmetry.js';

const IDENTITY = Symmetry.mapping([], []);

/**
 * Finds for a clause of the stabiliser chain the symmetry that justifies it, by a search of the literal's orbit under
 * the generators that fix all earlier literals. A proof spells each one out, so it should move few variables.
 *
 * If w maps the literal x to y, then g after w maps it to g(y). If g fixes x, so does w renamed by g, which moves no more
 * variables than w. So the search takes such steps first, and otherwise the smallest generators first.
 */
export class ChainWitnesses {
  private readonly order: Order;
  private readonly generators: readonly Symmetry[];
  private readonly firstRanks: Int32Array;
  private readonly movers: Map<number, number[]>;
  /** By literal that the search has reached: where it came from, by which generator, and its place in `reached`. */
  private readonly parents: Int32Array;
  private readonly steps: Int32Array;
  private readonly places: Int32Array;
  private readonly reached = new IntVector();
  /** The witness in the making maps each source to its target, and fixes all other variables. */
  private readonly sources = new IntVector();
  private readonly targets = new IntVector();
  private readonly isSource: Uint8Array;

  constructor({ interchanges, others, order }: Plan, variables: number) {
    this.order = order;
    this.generators = [...interchanges.flatMap(({ swaps }) => swaps), ...others].sort((a, b) => a.size - b.size);
    this.firstRanks = Int32Array.from(this.generators, ({ support }) => order.firstRankOf(support));
    this.movers = indexByVariable(this.generators);
    this.parents = new Int32Array(2 * variables + 2);
    this.steps = new Int32Array(2 * variables + 2);
    this.places = new Int32Array(2 * variables + 2);
    this.isSource = new Uint8Array(variables + 1);
  }

  /** For each of the link's other literals, a symmetry that maps the link's literal to it and fixes all earlier ones. */
  *of(link: ChainLink): Generator<Symmetry> {
    const { parents, places } = this;
    this.search(link);
    // Each starts from the nearest that is known, since in a cyclic group the paths are as long as the orbit.
    const known = new Map([[link.literal, IDENTITY]]);
    for (const other of [...link.others].sort((a, b) => places[a] - places[b])) {
      const path: Symmetry[] = [];
      let at = other;
      for (; !known.has(at); at = parents[at]) path.push(this.generators[this.steps[at]]);
      const witness = this.extended(known.get(at) as Symmetry, path.reverse(), link.literal);
      known.set(other, witness);
      yield witness;
    }
  }

  private search({ literal, others }: ChainLink): void {
    const { parents, reached } = this;
    const rank = this.order.rankOf(variableOf(literal));
    while (reached.size > 0) parents[reached.data[--reached.size]] = NO_LITERAL;
    reached.push(literal);
    parents[literal] = literal;
    // So many of the literals reached have had all steps that rename, and all that multiply within the size.
    let renamed = 0;
    let multiplied = 0;
    let size = this.generators[0].size;
    for (const other of others) {
      while (parents[other] === NO_LITERAL) {
        if (renamed < reached.size) {
          this.rename(reached.data[renamed++], rank);
        } else if (multiplied < reached.size) {
          if (!this.multiply(reached.data[multiplied], rank, size)) multiplied++;
        } else {
          if (size > this.isSource.length)
            throw new Error('internal error: a clause has no symmetry; please report this');
          size *= 2;
          multiplied = 0;
        }
      }
    }
  }

  private rename(from: Literal, rank: number): void {
    for (const index of this.moversOf(from)) if (this.firstRanks[index] > rank) this.step(from, index);
  }

  /** Takes at most one step, by a generator of at most this size. Returns whether it did. */
  private multiply(from: Literal, rank: number, size: number): boolean {
    for (const index of this.moversOf(from))
      if (this.firstRanks[index] === rank && this.generators[index].size <= size && this.step(from, index)) return true;
    return false;
  }

  /** Returns whether the generator leads to a new literal. */
  private step(from: Literal, index: number): boolean {
    const image = this.generators[index].image(from);
    if (this.parents[image] !== NO_LITERAL) return false;
    this.parents[image] = from;
    this.steps[image] = index;
    this.places[image] = this.reached.size;
    this.reached.push(image);
    return true;
  }

  private moversOf(literal: Literal): readonly number[] {
    return this.movers.get(variableOf(literal)) as number[];
  }

  private extended(start: Symmetry, path: readonly Symmetry[], literal: Literal): Symmetry {
    const { sources, targets } = this;
    sources.clear();
    targets.clear();
    this.include(start, start);
    for (const generator of path) {
      if (generator.moves(literal)) this.include(generator, IDENTITY);
      else mapInPlace(sources, generator);
      mapInPlace(targets, generator);
    }
    const isMoved = (_: Literal, i: number): boolean => sources.data[i] !== targets.data[i];
    return Symmetry.mapping(sources.view().filter(isMoved), targets.view().filter(isMoved));
  }

  /** Makes a source of each variable that the symmetry moves. The new ones get their targets from `mapping`. */
  private include({ support }: Symmetry, mapping: Symmetry): void {
    const { sources, targets, isSource } = this;
    const size = sources.size;
    for (let i = 0; i < size; i++) isSource[variableOf(sources.data[i])] = 1;
    for (let i = 0; i < support.length; i++) {
      if (isSource[support[i]] === 1) continue;
      sources.push(positive(support[i]));
      targets.push(mapping.image(positive(support[i])));
    }
    for (let i = 0; i < size; i++) isSource[variableOf(sources.data[i])] = 0;
  }
}

function mapInPlace({ data, size }: IntVector, symmetry: Symmetry): void {
  for (let i = 0; i < size; i++) data[i] = symmetry.image(data[i]);
}

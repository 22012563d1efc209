import { scatter } from '../../../basics/random.js';
import type { FirstPath } from './first-path.js';
import type { FormulaGraph } from './formula-graph.js';
import type { Partition } from './partition.js';

/** A permutation of the literal vertices: each source goes to its target, and the other vertices stay. */
export interface Mapping {
  readonly sources: number[];
  readonly targets: number[];
}

const IN_PLACE = -1;
/** How far the names of vertices that stay in place are carried. Two steps lead from a literal to another. */
const ROUNDS = 4;

/**
 * Guesses a symmetry on the assumption that it fixes every vertex that the current path and the first one have in the
 * same cell. The remaining vertices are then told apart by their fixed neighbours. This finds the swap of two rows of
 * a matrix at once, where the search would individualise every column.
 */
export class LocalMatcher {
  /** The edges followed so far. */
  work = 0;
  /** By vertex: its index in `displaced`. */
  private readonly indices: Int32Array;
  private displaced: number[] = [];

  constructor(
    private readonly graph: FormulaGraph,
    private readonly partition: Partition,
    private readonly path: FirstPath,
  ) {
    this.indices = new Int32Array(partition.elements.length).fill(IN_PLACE);
  }

  /** The two paths agree on the cells below `firstCell`, apart from what later ones have taken from them. */
  guess(firstCell: number): Mapping | undefined {
    this.collectDisplaced(firstCell);
    const colours = new Int32Array(2 * this.displaced.length);
    this.displaced.forEach((vertex, i) => {
      colours[2 * i] = scatter(this.cellOnFirstPath(vertex));
      colours[2 * i + 1] = scatter(this.partition.cellOf[vertex]);
    });
    let outcome: Mapping | 'tied' | 'unlike' = 'tied';
    for (let round = 0; round < ROUNDS && outcome === 'tied'; round++) {
      colours.set(this.recolour(colours));
      outcome = this.pairUp(colours);
    }
    for (const vertex of this.displaced) this.indices[vertex] = IN_PLACE;
    return typeof outcome === 'string' ? undefined : outcome;
  }

  private cellOnFirstPath(vertex: number): number {
    return this.partition.cellOf[this.partition.elements[this.path.places[vertex]]];
  }

  private collectDisplaced(firstCell: number): void {
    const { elements, starts, sizes, cellOf, cellCount } = this.partition;
    this.displaced = [];
    const consider = (vertex: number): void => {
      if (this.indices[vertex] !== IN_PLACE || cellOf[vertex] === this.cellOnFirstPath(vertex)) return;
      this.indices[vertex] = this.displaced.push(vertex) - 1;
    };
    for (let cell = firstCell; cell < cellCount; cell++) {
      for (let place = starts[cell]; place < starts[cell] + sizes[cell]; place++) {
        consider(elements[place]);
        consider(this.path.elements[place]);
      }
      this.work += sizes[cell];
    }
  }

  /** One round of colour refinement. Displaced vertex i has colour 2i on the first path and 2i + 1 on this one. */
  private recolour(colours: Int32Array): Int32Array {
    const { displaced, indices } = this;
    const { weights } = this.graph;
    const { starts, items } = this.graph.neighbours;
    const next = new Int32Array(colours.length);
    for (let i = 0; i < displaced.length; i++) {
      const vertex = displaced[i];
      const negation = vertex < this.graph.literalCount ? indices[vertex ^ 1] : IN_PLACE;
      let first = scatter(colours[2 * i] ^ (negation === IN_PLACE ? 0 : scatter(colours[2 * negation])));
      let current = scatter(colours[2 * i + 1] ^ (negation === IN_PLACE ? 0 : scatter(colours[2 * negation + 1])));
      let names = 0;
      for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
        const other = indices[items[edge]];
        if (other === IN_PLACE) {
          names = (names + Math.imul(weights[edge], scatter(~items[edge]))) | 0;
        } else {
          first = (first + Math.imul(weights[edge], colours[2 * other])) | 0;
          current = (current + Math.imul(weights[edge], colours[2 * other + 1])) | 0;
        }
      }
      next[2 * i] = scatter((first + names) | 0);
      next[2 * i + 1] = scatter((current + names) | 0);
      this.work += 1 + starts[vertex + 1] - starts[vertex];
    }
    return next;
  }

  private pairUp(colours: Int32Array): Mapping | 'tied' | 'unlike' {
    const sources = this.displaced.filter((vertex) => vertex < this.graph.literalCount);
    const byColour = new Map<number, number>();
    for (const vertex of sources) byColour.set(colours[2 * this.indices[vertex] + 1], vertex);
    const targets = sources.map((vertex) => byColour.get(colours[2 * this.indices[vertex]]) ?? vertex);
    if (targets.some((target, i) => target === sources[i])) return 'unlike';
    return new Set(targets).size < sources.length ? 'tied' : { sources, targets };
  }
}

import { scatter } from '../../../basics/random.js';
import { IntVector } from '../../../sat/int-vector.js';
import type { FirstPath } from './first-path.js';
import type { FormulaGraph } from './formula-graph.js';
import { classify } from './hashing.js';
import type { Partition } from './partition.js';

/** A permutation of the literal vertices: each source goes to its target, and the other vertices stay. */
export interface Mapping {
  readonly sources: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
}

const IN_PLACE = -1;
/** How far the names of vertices that stay in place are carried on. Two steps lead from a literal to another. */
const ROUNDS = 4;
/** Where most vertices are displaced, too few are left to tell them apart. Up to this many, a try costs little. */
const ALWAYS_LOCAL = 4096;
/** Unlike the weight of any edge. */
const NEGATION_WEIGHT = 0x3779b1;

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
  /** By vertex: a hash of its number, or 0 while it is displaced. */
  private readonly names: Int32Array;
  private readonly displaced = new IntVector();
  /** Displaced vertex i has colour 2i on the first path and 2i + 1 on this one. */
  private colours = new IntVector();
  private nextColours = new IntVector();
  /** By displaced vertex: a hash of its neighbours that are in place. */
  private readonly anchors = new IntVector();
  /** By displaced vertex: where its edges to the others start in `links`, which has an index and a weight for each. */
  private readonly linkStarts = new IntVector();
  private readonly links = new IntVector();

  constructor(
    private readonly graph: FormulaGraph,
    private readonly partition: Partition,
    private readonly path: FirstPath,
  ) {
    this.indices = new Int32Array(partition.elements.length);
    this.names = new Int32Array(partition.elements.length);
    for (let vertex = 0; vertex < this.names.length; vertex++) this.putInPlace(vertex);
  }

  /** The two paths agree on the cells below `firstCell`, apart from what later ones have taken from them. */
  guess(firstCell: number): Mapping | undefined {
    const { displaced, indices } = this;
    this.collectDisplaced(firstCell);
    const isLocal = displaced.size <= Math.max(indices.length / 2, ALWAYS_LOCAL);
    const mapping = isLocal ? this.matchDisplaced() : undefined;
    while (displaced.size > 0) this.putInPlace(displaced.data[--displaced.size]);
    return mapping;
  }

  private matchDisplaced(): Mapping | undefined {
    const sources = this.displaced.view().filter((vertex) => vertex < this.graph.literalCount);
    this.colourByAnchors();
    let outcome = this.pairUp(sources);
    if (outcome === 'tied') this.listLinks();
    for (let round = 0; round < ROUNDS && outcome === 'tied'; round++) {
      this.recolour();
      outcome = this.pairUp(sources);
    }
    return typeof outcome === 'string' ? undefined : outcome;
  }

  private putInPlace(vertex: number): void {
    this.indices[vertex] = IN_PLACE;
    this.names[vertex] = scatter(~vertex);
  }

  private cellOnFirstPath(vertex: number): number {
    return this.partition.cellOf[this.partition.elements[this.path.places[vertex]]];
  }

  private collectDisplaced(firstCell: number): void {
    const { elements, starts, sizes, cellCount } = this.partition;
    for (let cell = firstCell; cell < cellCount; cell++) {
      for (let place = starts[cell]; place < starts[cell] + sizes[cell]; place++) {
        this.consider(elements[place]);
        this.consider(this.path.elements[place]);
      }
      this.work += sizes[cell];
    }
  }

  private consider(vertex: number): void {
    if (this.indices[vertex] !== IN_PLACE || this.partition.cellOf[vertex] === this.cellOnFirstPath(vertex)) return;
    this.indices[vertex] = this.displaced.size;
    this.displaced.push(vertex);
    this.names[vertex] = 0;
  }

  /** Mostly these colours are enough, and the edges among displaced vertices are never listed. */
  private colourByAnchors(): void {
    const { displaced, indices, anchors, colours } = this;
    anchors.clear();
    colours.clear();
    for (let i = 0; i < displaced.size; i++) anchors.push(this.anchorOf(displaced.data[i]));
    for (let i = 0; i < displaced.size; i++) {
      const vertex = displaced.data[i];
      const negation = vertex < this.graph.literalCount ? indices[vertex ^ 1] : IN_PLACE;
      const anchor = anchors.data[i] ^ (negation === IN_PLACE ? 0 : scatter(anchors.data[negation]));
      colours.push(scatter(scatter(this.cellOnFirstPath(vertex)) ^ anchor));
      colours.push(scatter(scatter(this.partition.cellOf[vertex]) ^ anchor));
    }
  }

  private anchorOf(vertex: number): number {
    const { names } = this;
    const { weights } = this.graph;
    const { starts, items } = this.graph.neighbours;
    let anchor = 0;
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++)
      anchor = (anchor + Math.imul(weights[edge], names[items[edge]])) | 0;
    this.work += 1 + starts[vertex + 1] - starts[vertex];
    return anchor;
  }

  private listLinks(): void {
    const { displaced, indices, links, linkStarts } = this;
    const { weights, literalCount } = this.graph;
    const { starts, items } = this.graph.neighbours;
    links.clear();
    linkStarts.clear();
    linkStarts.push(0);
    for (let i = 0; i < displaced.size; i++) {
      const vertex = displaced.data[i];
      for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) this.link(indices[items[edge]], weights[edge]);
      if (vertex < literalCount) this.link(indices[vertex ^ 1], NEGATION_WEIGHT);
      linkStarts.push(links.size);
      this.work += 1 + starts[vertex + 1] - starts[vertex];
    }
  }

  private link(index: number, weight: number): void {
    if (index === IN_PLACE) return;
    this.links.push(index);
    this.links.push(weight);
  }

  /** One round of colour refinement on both paths. */
  private recolour(): void {
    const count = this.displaced.size;
    this.nextColours.clear();
    this.nextColours.reserve(2 * count);
    const [colours, next] = [this.colours.data, this.nextColours.data];
    const [starts, links] = [this.linkStarts.data, this.links.data];
    for (let i = 0; i < count; i++) {
      let first = scatter(colours[2 * i]);
      let current = scatter(colours[2 * i + 1]);
      for (let link = starts[i]; link < starts[i + 1]; link += 2) {
        first = (first + Math.imul(links[link + 1], colours[2 * links[link]])) | 0;
        current = (current + Math.imul(links[link + 1], colours[2 * links[link] + 1])) | 0;
      }
      next[2 * i] = scatter(first);
      next[2 * i + 1] = scatter(current);
    }
    this.work += count + starts[count] / 2;
    [this.colours, this.nextColours] = [this.nextColours, this.colours];
  }

  /** Takes each source to the one that has on this path the colour that it has on the first. */
  private pairUp(sources: Int32Array): Mapping | 'tied' | 'unlike' {
    const count = sources.length;
    const colours = new Int32Array(2 * count);
    for (let i = 0; i < count; i++) {
      colours[i] = this.colours.data[2 * this.indices[sources[i]] + 1];
      colours[count + i] = this.colours.data[2 * this.indices[sources[i]]];
    }
    const { classOf, sizes } = classify(colours);
    // Classes are numbered as they first appear, so without ties source i is alone in class i on this path.
    let classes = 0;
    for (let i = 0; i < count; i++) classes = Math.max(classes, classOf[i] + 1);
    if (classes < sizes.length) return 'unlike';
    if (classes < count || sizes.some((size) => size !== 2)) return 'tied';
    const targets = classOf.subarray(count).map((i) => sources[i]);
    return targets.some((target, i) => target === sources[i]) ? 'unlike' : { sources, targets };
  }
}

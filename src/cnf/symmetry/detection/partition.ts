import { scatter } from '../../../basics/random.js';
import { IntVector } from '../../../sat/int-vector.js';
import type { FormulaGraph } from './formula-graph.js';
import { sortRange } from './lists.js';

// What an edge of weight 1 from the splitter adds to a count. A vertex has one negation, so the count tells both apart.
const NEGATION = 1;
const EDGE = 2;
/** In `commonCounts`: the touched vertices of this cell have different counts. */
const MIXED = -1;

/**
 * An equitable partition of a graph's vertices, with undo. Work is proportional to the edges of the cells that split
 * off, never to the whole graph.
 *
 * Each cell is a range of `elements`. When one splits, its largest part keeps its number and the others get the next
 * free ones, and each cell serves once as a splitter, in the order of the numbers (Hopcroft's rule). Numbers and ranges
 * do not depend on the names of vertices, so partitions that an automorphism relates have the same ones.
 */
export class Partition {
  readonly elements: Int32Array;
  /** By vertex. */
  readonly cellOf: Int32Array;
  /** By cell. */
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
  /** By cell: a hash of what it did as a splitter. */
  readonly trace: Int32Array;
  cellCount = 0;
  /** The places of the literals that are alone in their cells, in the order in which they became so. */
  readonly settled = new IntVector();
  /** The edges followed so far. */
  work = 0;

  private readonly places: Int32Array;
  private readonly parents: Int32Array;
  // While one splitter is at work: by vertex, its count; by cell, how many vertices were touched and with what count.
  private readonly counts: Int32Array;
  private readonly hits: Int32Array;
  private readonly commonCounts: Int32Array;
  private readonly touched: Int32Array;
  private readonly touchedCells: Int32Array;
  private readonly sorted: Int32Array;
  private readonly tally = new IntVector();
  private readonly bounds = new IntVector();

  constructor(private readonly graph: FormulaGraph) {
    const { starts, items } = graph.colourClasses;
    const array = (): Int32Array => new Int32Array(items.length);
    this.elements = items.slice();
    [this.cellOf, this.starts, this.sizes, this.trace] = [array(), array(), array(), array()];
    [this.places, this.parents, this.counts, this.hits] = [array(), array(), array(), array()];
    [this.commonCounts, this.touched, this.touchedCells, this.sorted] = [array(), array(), array(), array()];
    for (let place = 0; place < items.length; place++) this.places[items[place]] = place;
    for (let colour = 0; colour + 1 < starts.length; colour++) this.addCell(starts[colour], starts[colour + 1], colour);
    this.refine(0);
  }

  /** Gives a vertex a cell of its own and refines. Returns false as soon as the trace leaves the expected one. */
  individualise(vertex: number, expected?: Int32Array): boolean {
    const cell = this.cellOf[vertex];
    const last = this.starts[cell] + this.sizes[cell] - 1;
    this.moveTo(last, vertex);
    this.shrink(cell, this.starts[cell], last);
    this.addCell(last, last + 1, cell);
    return this.refine(this.cellCount - 1, expected);
  }

  /** Goes back to when there were this many cells and settled literals. The order within cells is not restored. */
  undo(cellCount: number, settledCount: number): void {
    const { elements, cellOf, starts, sizes } = this;
    while (this.cellCount > cellCount) {
      const cell = --this.cellCount;
      const parent = this.parents[cell];
      for (let place = starts[cell]; place < starts[cell] + sizes[cell]; place++) cellOf[elements[place]] = parent;
      starts[parent] = Math.min(starts[parent], starts[cell]);
      sizes[parent] += sizes[cell];
    }
    this.settled.size = settledCount;
  }

  private refine(from: number, expected?: Int32Array): boolean {
    // Once every literal is alone, the cells of clauses have nothing more to say.
    for (let cell = from; cell < this.cellCount && this.settled.size < this.graph.literalCount; cell++) {
      this.trace[cell] = this.splitByCounts(this.countEdgesFrom(cell));
      if (expected !== undefined && expected[cell] !== this.trace[cell]) return false;
    }
    return true;
  }

  /** Fills `counts` and `touched`, and returns how many vertices were touched. */
  private countEdgesFrom(splitter: number): number {
    const { elements, counts, touched } = this;
    const { weights } = this.graph;
    const { starts, items } = this.graph.neighbours;
    let size = 0;
    for (let place = this.starts[splitter], end = place + this.sizes[splitter]; place < end; place++) {
      const vertex = elements[place];
      const last = starts[vertex + 1];
      for (let edge = starts[vertex]; edge < last; edge++) {
        const neighbour = items[edge];
        if (counts[neighbour] === 0) touched[size++] = neighbour;
        counts[neighbour] += EDGE * weights[edge];
      }
      this.work += 1 + last - starts[vertex];
      if (vertex >= this.graph.literalCount) continue;
      if (counts[vertex ^ 1] === 0) touched[size++] = vertex ^ 1;
      counts[vertex ^ 1] += NEGATION;
    }
    return size;
  }

  /** Splits each cell whose vertices differ in their counts, clears the counts, and returns a hash of them. */
  private splitByCounts(touchedCount: number): number {
    const { cellOf, counts, hits, commonCounts, touched, touchedCells, starts, sizes } = this;
    let hash = 0;
    let cellsTouched = 0;
    for (let i = 0; i < touchedCount; i++) {
      const cell = cellOf[touched[i]];
      if (hits[cell]++ === 0) {
        touchedCells[cellsTouched++] = cell;
        commonCounts[cell] = counts[touched[i]];
      } else if (commonCounts[cell] !== counts[touched[i]]) {
        commonCounts[cell] = MIXED;
      }
    }
    let splitting = 0;
    for (let i = 0; i < cellsTouched; i++) {
      const cell = touchedCells[i];
      hash = (hash + scatter(Math.imul(cell, 0x9e3779b1) ^ Math.imul(commonCounts[cell], hits[cell]))) | 0;
      if (hits[cell] < sizes[cell] || commonCounts[cell] === MIXED) touchedCells[splitting++] = cell;
      else hits[cell] = 0;
    }
    if (splitting > 0) {
      // The touched vertices go to the end of their cells. Meanwhile `commonCounts` says where the next one goes.
      for (let i = 0; i < splitting; i++)
        commonCounts[touchedCells[i]] = starts[touchedCells[i]] + sizes[touchedCells[i]];
      for (let i = 0; i < touchedCount; i++) {
        const cell = cellOf[touched[i]];
        if (hits[cell] > 0) this.moveTo(--commonCounts[cell], touched[i]);
      }
      sortRange(touchedCells, 0, splitting);
      for (let i = 0; i < splitting; i++) hash = this.split(touchedCells[i], hash);
    }
    for (let i = 0; i < touchedCount; i++) counts[touched[i]] = 0;
    return hash;
  }

  /** Splits a cell whose touched vertices stand at its end. Returns the hash with the parts mixed in. */
  private split(cell: number, hash: number): number {
    const start = this.starts[cell];
    const end = start + this.sizes[cell];
    const firstTouched = end - this.hits[cell];
    this.hits[cell] = 0;
    this.bounds.clear();
    if (firstTouched > start) this.bounds.push(start);
    this.sortByCount(firstTouched, end);
    const { data: bounds, size } = this.bounds;
    let largest = 0;
    let mixed = hash;
    for (let part = 0; part + 1 < size; part++) {
      if (bounds[part + 1] - bounds[part] > bounds[largest + 1] - bounds[largest]) largest = part;
      mixed = scatter(mixed ^ bounds[part]) ^ this.counts[this.elements[bounds[part]]];
    }
    this.shrink(cell, bounds[largest], bounds[largest + 1]);
    for (let part = 0; part + 1 < size; part++)
      if (part !== largest) this.addCell(bounds[part], bounds[part + 1], cell);
    return mixed;
  }

  /** A counting sort of this range. It appends to `bounds` the start of each run of one count, and then `end`. */
  private sortByCount(start: number, end: number): void {
    const { elements, counts, sorted, bounds } = this;
    let least = counts[elements[start]];
    let most = least;
    for (let place = start + 1; place < end; place++) {
      least = Math.min(least, counts[elements[place]]);
      most = Math.max(most, counts[elements[place]]);
    }
    bounds.push(start);
    if (least === most) {
      bounds.push(end);
      return;
    }
    this.tally.reserve(most - least + 1);
    const tally = this.tally.data.fill(0, 0, most - least + 1);
    for (let place = start; place < end; place++) {
      sorted[place] = elements[place];
      tally[counts[elements[place]] - least]++;
    }
    for (let key = 0, next = start; key <= most - least; key++) {
      const size = tally[key];
      tally[key] = next;
      next += size;
      if (size > 0) bounds.push(next);
    }
    for (let i = start; i < end; i++) {
      const place = tally[counts[sorted[i]] - least]++;
      elements[place] = sorted[i];
      this.places[sorted[i]] = place;
    }
  }

  private moveTo(place: number, vertex: number): void {
    const { elements, places } = this;
    const displaced = elements[place];
    elements[places[vertex]] = displaced;
    places[displaced] = places[vertex];
    elements[place] = vertex;
    places[vertex] = place;
  }

  private shrink(cell: number, start: number, end: number): void {
    this.starts[cell] = start;
    this.sizes[cell] = end - start;
    if (end - start === 1 && start < this.graph.literalCount) this.settled.push(start);
  }

  private addCell(start: number, end: number, parent: number): void {
    const cell = this.cellCount++;
    this.parents[cell] = parent;
    for (let place = start; place < end; place++) this.cellOf[this.elements[place]] = cell;
    this.shrink(cell, start, end);
  }
}

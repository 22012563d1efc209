import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import { MOST_VERTICES, type VertexSet } from '../vertex-set.js';

/** An entry of `outgoing` is its nesting depth, then six bits for a child or this mark of a back edge. */
const BACK_EDGE = MOST_VERTICES;
const DEPTH_SHIFT = 6;

/**
 * The left-right test of de Fraysseix and Rosenstiehl, as Brandes sets it out, without the embedding.
 * Only the heights to which back edges return matter then, so a set of back edges is a bit mask of heights.
 */
export class PlanarityTest {
  private rows: Int32Array = new Int32Array(0);
  private visited: VertexSet = 0;
  private readonly heights = new Int32Array(MOST_VERTICES);
  /** By vertex: its tree edges and back edges, outermost first. */
  private readonly outgoing = new Int32Array(MOST_VERTICES * MOST_VERTICES);
  private readonly outgoingCounts = new Int32Array(MOST_VERTICES);
  /** A stack of pairs of sets of back edges. The two of a pair must lie on opposite sides of the tree. */
  private readonly lefts = new Int32Array(3 * MOST_VERTICES);
  private readonly rights = new Int32Array(3 * MOST_VERTICES);
  private pairs = 0;

  constructor(private readonly vertices: number) {}

  isPlanar(rows: Int32Array): boolean {
    let ends = 0;
    for (let vertex = 0; vertex < this.vertices; vertex++) ends += sizeOf(rows[vertex]);
    // K3,3 has nine edges, and Euler's formula allows 3n − 6.
    if (ends < 18) return true;
    if (ends > 6 * this.vertices - 12) return false;
    this.rows = rows;
    this.visited = 0;
    this.pairs = 0;
    for (let root = 0; root < this.vertices; root++) {
      if ((this.visited & (1 << root)) !== 0) continue;
      this.orient(root, 0);
      if (!this.embeds(root)) return false;
    }
    return true;
  }

  /** Searches depth first. Returns the heights above its parent to which the subtree returns. */
  private orient(vertex: number, height: number): number {
    const ancestors = this.rows[vertex] & this.visited;
    this.visited |= 1 << vertex;
    this.heights[vertex] = height;
    this.outgoingCounts[vertex] = 0;
    let returns = 0;
    for (let rest = ancestors; rest !== 0; rest &= rest - 1) {
      const target = this.heights[leastOf(rest)];
      if (target === height - 1) continue;
      returns |= 1 << target;
      this.insert(vertex, ((2 * target) << DEPTH_SHIFT) | BACK_EDGE);
    }
    for (let rest = this.rows[vertex] & ~this.visited; rest !== 0; rest &= ~this.visited) {
      const child = leastOf(rest);
      const below = this.orient(child, height + 1);
      const depth = below === 0 ? 2 * height : 2 * leastOf(below) + ((below & (below - 1)) === 0 ? 0 : 1);
      returns |= below;
      this.insert(vertex, (depth << DEPTH_SHIFT) | child);
    }
    return height === 0 ? 0 : returns & ~(1 << (height - 1));
  }

  private insert(vertex: number, entry: number): void {
    const outgoing = this.outgoing;
    const start = vertex * MOST_VERTICES;
    let at = start + this.outgoingCounts[vertex]++;
    for (; at > start && outgoing[at - 1] > entry; at--) outgoing[at] = outgoing[at - 1];
    outgoing[at] = entry;
  }

  private embeds(vertex: number): boolean {
    const height = this.heights[vertex];
    const start = vertex * MOST_VERTICES;
    const lowest = this.outgoing[start] >> (DEPTH_SHIFT + 1);
    for (let index = 0; index < this.outgoingCounts[vertex]; index++) {
      const entry = this.outgoing[start + index];
      const low = entry >> (DEPTH_SHIFT + 1);
      const bottom = this.pairs;
      if ((entry & BACK_EDGE) !== 0) this.push(0, 1 << low);
      else if (!this.embeds(entry & (BACK_EDGE - 1))) return false;
      if (index > 0 && low < height && !this.constrain(bottom, low, lowest)) return false;
    }
    if (height > 0) this.trim(~(1 << (height - 1)));
    return true;
  }

  /** The pairs from `bottom` on return as low as `low`. They go on one side, and earlier ones in their way on the other. */
  private constrain(bottom: number, low: number, lowest: number): boolean {
    const { lefts, rights } = this;
    let left = 0;
    let right = 0;
    while (this.pairs > bottom) {
      const top = --this.pairs;
      if (lefts[top] !== 0 && rights[top] !== 0) return false;
      if (((lefts[top] | rights[top]) & (1 << lowest)) === 0) right |= lefts[top] | rights[top];
    }
    const inTheWay = -2 << low;
    while (this.pairs > 0 && ((lefts[this.pairs - 1] | rights[this.pairs - 1]) & inTheWay) !== 0) {
      const top = --this.pairs;
      const leftInTheWay = (lefts[top] & inTheWay) !== 0;
      if (leftInTheWay && (rights[top] & inTheWay) !== 0) return false;
      left |= leftInTheWay ? lefts[top] : rights[top];
      right |= leftInTheWay ? rights[top] : lefts[top];
    }
    if ((left | right) !== 0) this.push(left, right);
    return true;
  }

  /** Drops the back edges that end at the parent. They are at the top of the stack. */
  private trim(kept: number): void {
    for (; this.pairs > 0; this.pairs--) {
      const top = this.pairs - 1;
      this.lefts[top] &= kept;
      this.rights[top] &= kept;
      if ((this.lefts[top] | this.rights[top]) !== 0) return;
    }
  }

  private push(left: number, right: number): void {
    this.lefts[this.pairs] = left;
    this.rights[this.pairs++] = right;
  }
}

import { leastOf, sizeOf } from '../../../basics/bit-sets.js';
import type { GraphCheck } from '../paced-check.js';
import type { PartialGraph } from '../partial-graph.js';
import { firstVertices, MOST_VERTICES, neighboursOf, type VertexSet } from '../vertex-set.js';

/** Colours by backtracking, always at a vertex with few colours left (after Brélaz). */
class Colourer {
  /** After a success: the vertices of each colour. */
  readonly classes: Int32Array;
  /** By colour: the vertices next to its class. */
  private readonly blocked: Int32Array;
  /** The vertices that are left for last, in the order in which they were set aside. */
  private readonly easy = new Uint8Array(MOST_VERTICES);

  constructor(
    private readonly vertices: number,
    private readonly colours: number,
  ) {
    this.classes = new Int32Array(colours);
    this.blocked = new Int32Array(colours);
  }

  succeeds(rows: Int32Array): boolean {
    const { classes, easy } = this;
    let core = firstVertices(this.vertices);
    let easyCount = 0;
    for (let before = -1; before < easyCount; ) {
      before = easyCount;
      for (let rest = core; rest !== 0; rest &= rest - 1) {
        if (sizeOf(rows[leastOf(rest)] & core) >= this.colours) continue;
        easy[easyCount++] = leastOf(rest);
        core ^= rest & -rest;
      }
    }
    classes.fill(0);
    this.blocked.fill(0);
    if (!this.extend(rows, core)) return false;
    while (easyCount > 0) this.joinSmallest(rows, easy[--easyCount]);
    return true;
  }

  /** Evens out the classes, so that fewer pairs lie within them. */
  balance(rows: Int32Array): void {
    for (let vertex = this.vertices - 1; vertex >= 0; vertex--) {
      for (let colour = 0; colour < this.colours; colour++) this.classes[colour] &= ~(1 << vertex);
      this.joinSmallest(rows, vertex);
    }
  }

  private joinSmallest(rows: Int32Array, vertex: number): void {
    const classes = this.classes;
    let best = -1;
    for (let colour = 0; colour < this.colours; colour++) {
      if ((classes[colour] & rows[vertex]) !== 0) continue;
      if (best < 0 || sizeOf(classes[colour]) < sizeOf(classes[best])) best = colour;
    }
    classes[best] |= 1 << vertex;
  }

  private extend(rows: Int32Array, uncoloured: VertexSet): boolean {
    if (uncoloured === 0) return true;
    const { classes, blocked } = this;
    const vertex = this.hardest(rows, uncoloured);
    const bit = 1 << vertex;
    for (let colour = 0; colour < this.colours; colour++) {
      const before = blocked[colour];
      if ((before & bit) !== 0) continue;
      classes[colour] |= bit;
      blocked[colour] |= rows[vertex];
      if (this.extend(rows, uncoloured ^ bit)) return true;
      classes[colour] ^= bit;
      blocked[colour] = before;
      // The unused colours are all alike.
      if (classes[colour] === 0) break;
    }
    return false;
  }

  private hardest(rows: Int32Array, uncoloured: VertexSet): number {
    let best = 0;
    let bestScore = -1;
    for (let rest = uncoloured; rest !== 0; rest &= rest - 1) {
      const vertex = leastOf(rest);
      let score = sizeOf(rows[vertex] & uncoloured);
      for (let colour = 0; colour < this.colours; colour++) {
        score += ((this.blocked[colour] >>> vertex) & 1) * MOST_VERTICES;
      }
      if (score <= bestScore) continue;
      best = vertex;
      bestScore = score;
    }
    return best;
  }
}

/** Rejects a graph that has a colouring, by the clause that some edge lies within one of its classes. */
export class Uncolourable implements GraphCheck {
  readonly statistics = { colourings: 0 };
  private readonly colourer: Colourer;

  constructor(
    private readonly graph: PartialGraph,
    colours: number,
  ) {
    this.colourer = new Colourer(graph.vertices, colours);
  }

  prunes(): boolean {
    const { colourer, graph } = this;
    const rows = graph.possibleRows();
    if (!colourer.succeeds(rows)) return false;
    this.statistics.colourings++;
    colourer.balance(rows);
    for (const members of colourer.classes) graph.witness.nonEdges(members, members);
    return graph.witness.add('min-chromatic');
  }
}

/** Rejects a graph that has no colouring, by a minimal subgraph that has none. */
export class Colourable implements GraphCheck {
  readonly statistics = { criticalSubgraphs: 0 };
  private readonly colourer: Colourer;
  /** The classes of the last colouring found, which often serves again. */
  private known: Int32Array | undefined;

  constructor(
    private readonly graph: PartialGraph,
    colours: number,
  ) {
    this.colourer = new Colourer(graph.vertices, colours);
  }

  prunes(): boolean {
    if (this.isColourable(this.graph.edges.from)) return false;
    this.statistics.criticalSubgraphs++;
    this.graph.witness.minimalSubgraph((subgraph) => !this.isColourable(subgraph));
    return this.graph.witness.add('max-chromatic');
  }

  private isColourable(rows: Int32Array): boolean {
    if (this.known?.every((members) => (neighboursOf(rows, members) & members) === 0)) return true;
    if (!this.colourer.succeeds(rows)) return false;
    this.known ??= new Int32Array(this.colourer.classes.length);
    this.known.set(this.colourer.classes);
    return true;
  }
}

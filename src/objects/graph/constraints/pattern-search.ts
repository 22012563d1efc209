import { leastOf, setOf, sizeOf } from '../../../basics/bit-sets.js';
import type { Literal } from '../../../sat/literal.js';
import type { EdgeVariables } from '../edge-variables.js';
import type { Pairs } from '../partial-graph.js';
import { above, firstVertices, MOST_VERTICES, type VertexSet } from '../vertex-set.js';
import { Pattern } from './pattern.js';

/** Where a pattern is looked for: for each kind of link, the vertices that each vertex is linked to. */
export type Host = readonly Int32Array[];

/** The kinds of link, in the order of a host's tables. A link is `earlier * LINK_KINDS + kind`. */
const EDGE_FROM = 0;
const NON_EDGE_FROM = 2;
const GREATER = 4;
const LINK_KINDS = 8;
const GREATER_VERTICES = Int32Array.from({ length: MOST_VERTICES }, (_, vertex) => above(vertex));
/** The search for one automorphism gives up after this many steps. A copy is then merely found more than once. */
const AUTOMORPHISM_STEPS = 2000;

export function hostOf({ edges, nonEdges }: { edges: Pairs; nonEdges: Pairs }): Host {
  return [edges.from, edges.into, nonEdges.from, nonEdges.into, GREATER_VERTICES];
}

/** Finds the copies of a pattern, one vertex at a time, in an order that starts with some anchored vertices. */
export class PatternSearch {
  /** By depth: the host's vertex. The caller sets those of the anchors. */
  readonly images = new Uint8Array(MOST_VERTICES);
  /** By depth: what ties the vertex to earlier ones. */
  readonly links: number[][];
  /** How many automorphisms `skipAutomorphisms` has ruled out. */
  symmetry = 1;
  private readonly order: number[];
  private steps = Number.POSITIVE_INFINITY;

  constructor(
    readonly pattern: Pattern,
    private readonly anchors: readonly number[],
  ) {
    const tables = hostOf(pattern);
    const kinds = pattern.directed ? [0, 1, 2, 3] : [EDGE_FROM, NON_EDGE_FROM];
    this.order = connectedOrder(pattern, anchors);
    this.links = this.order.map((vertex, depth) =>
      this.order
        .slice(0, depth)
        .flatMap((other, earlier) =>
          kinds
            .filter((kind) => (tables[kind][other] & (1 << vertex)) !== 0)
            .map((kind) => earlier * LINK_KINDS + kind),
        ),
    );
  }

  /** Makes each vertex take the least image in its orbit, with the earlier ones fixed (Grochow and Kellis). */
  skipAutomorphisms(): this {
    const { size, directed, edges } = this.pattern;
    const induced = new Pattern('', size, directed, (from, to) => (edges.from[from] & (1 << to)) !== 0);
    const [host, self] = [hostOf(induced), new PatternSearch(induced, this.order)];
    for (let depth = this.anchors.length; depth < size; depth++) {
      let orbit = 1;
      for (let later = depth + 1; later < size; later++) {
        self.images.set([...this.order.slice(0, depth), this.order[later]]);
        self.steps = AUTOMORPHISM_STEPS;
        if (!self.finds(host, size, depth + 1, () => true)) continue;
        this.links[later].push(depth * LINK_KINDS + GREATER);
        orbit++;
      }
      this.symmetry *= orbit;
    }
    return this;
  }

  /** Offers `accept` each copy that has the first `fixed` of `images`, until it takes one. */
  finds(host: Host, vertices: number, fixed: number, accept: () => boolean): boolean {
    let free = firstVertices(vertices);
    for (let depth = 0; depth < fixed; depth++) {
      if (this.candidates(host, depth, 1 << this.images[depth]) === 0) return false;
      free ^= 1 << this.images[depth];
    }
    return this.extend(host, fixed, free, accept);
  }

  /** The clause against the copy in `images`. */
  clause(variables: EdgeVariables): Literal[] {
    const literals: Literal[] = [];
    this.links.forEach((links, depth) => {
      for (const link of links) {
        const kind = link % LINK_KINDS;
        if (kind === GREATER) continue;
        const [earlier, vertex] = [this.images[(link - kind) / LINK_KINDS], this.images[depth]];
        const [from, to] = kind % 2 === 0 ? [earlier, vertex] : [vertex, earlier];
        literals.push(kind < NON_EDGE_FROM ? variables.nonEdge(from, to) : variables.edge(from, to));
      }
    });
    return literals;
  }

  private candidates(host: Host, depth: number, among: VertexSet): VertexSet {
    const links = this.links[depth];
    let candidates = among;
    for (let i = 0; i < links.length && candidates !== 0; i++) {
      candidates &= host[links[i] % LINK_KINDS][this.images[(links[i] / LINK_KINDS) | 0]];
    }
    return candidates;
  }

  private extend(host: Host, depth: number, free: VertexSet, accept: () => boolean): boolean {
    if (depth === this.links.length) return accept();
    if (this.steps-- <= 0) return false;
    for (let rest = this.candidates(host, depth, free); rest !== 0; rest &= rest - 1) {
      this.images[depth] = leastOf(rest);
      if (this.extend(host, depth + 1, free ^ (rest & -rest), accept)) return true;
    }
    return false;
  }
}

/** Next comes the vertex with the most edges to those before it, and among those the one next to the latest. */
function connectedOrder({ size, edges }: Pattern, anchors: readonly number[]): number[] {
  const order = [...anchors];
  while (order.length < size) {
    const placed = setOf(order);
    const score = (vertex: number): number => {
      const neighbours = edges.from[vertex] | edges.into[vertex];
      const latest = order.findLastIndex((other) => (neighbours & (1 << other)) !== 0);
      return (sizeOf(neighbours & placed) * 64 + latest + 1) * 64 + sizeOf(neighbours);
    };
    const rest = [...Array(size).keys()].filter((vertex) => !order.includes(vertex));
    order.push(rest.reduce((best, vertex) => (score(vertex) > score(best) ? vertex : best)));
  }
  return order;
}

import { IntVector } from '../../../../sat/int-vector.js';
import { type Literal, negate, positive } from '../../../../sat/literal.js';
import { identityOn, Symmetry } from '../../symmetry.js';
import { NO_CLAUSE } from '../clause-table.js';
import { OUTSIDE, type ParityGraph } from './parity-graph.js';

/** Gives a symmetry of the unsigned formula the signs that it needs, by negating edges of the forest. */
export class Lifter {
  /** By literal: the symmetry at hand, and otherwise the identity. */
  private readonly images: Int32Array;
  /** By node: whether its image has the wrong parity, and whether its place is in `listed`. */
  private readonly isWrong: Uint8Array;
  private readonly isListed: Uint8Array;
  private readonly listed = new IntVector();

  constructor(private readonly graph: ParityGraph) {
    this.images = identityOn(graph.table.variables);
    this.isWrong = new Uint8Array(graph.places.length);
    this.isListed = new Uint8Array(graph.places.length);
  }

  /** The result is a symmetry of the formula if any choice of signs makes one. It is not checked. */
  lifted(unsigned: Symmetry): Symmetry {
    const { graph, images, isWrong, isListed, listed } = this;
    unsigned.writeTo(images);
    for (const variable of unsigned.support) this.testConstraintsOf(variable);
    this.listWaysToRoots();
    const sources: Literal[] = Array.from(unsigned.support, positive);
    // Children come before their parents, and each hands its fault up.
    for (const place of listed.view().sort().reverse()) {
      const node = graph.forest.data[place];
      const literal = positive(graph.parentEdges[node]);
      if (isWrong[node] === 1 && graph.parentEdges[node] !== 0) {
        if (images[literal] === literal) sources.push(literal);
        images[literal] = negate(images[literal]);
        isWrong[graph.parentOf(node)] ^= 1;
      }
      isWrong[node] = isListed[node] = 0;
    }
    listed.clear();
    const lifted = Symmetry.mapping(
      sources,
      sources.map((literal) => images[literal]),
    );
    lifted.eraseFrom(images);
    return lifted;
  }

  private testConstraintsOf(variable: number): void {
    const { table, constraints, places } = this.graph;
    const { starts, items } = this.graph.constraintsOf;
    for (let i = starts[variable]; i < starts[variable + 1]; i++) {
      const node = items[i];
      if (places[node] === OUTSIDE || !this.list(node)) continue;
      this.isWrong[node] = Number(table.imageOf(constraints.samples[node], this.images) === NO_CLAUSE);
    }
  }

  /** If any node is wrong, this lists the ancestors of all that are listed. */
  private listWaysToRoots(): void {
    const { graph, listed } = this;
    if (!listed.view().some((place) => this.isWrong[graph.forest.data[place]] === 1)) return;
    for (let i = 0; i < listed.size; i++) {
      const node = graph.forest.data[listed.data[i]];
      if (graph.parentEdges[node] !== 0) this.list(graph.parentOf(node));
    }
  }

  /** Returns false if it was listed before. */
  private list(node: number): boolean {
    if (this.isListed[node] === 1) return false;
    this.isListed[node] = 1;
    this.listed.push(this.graph.places[node]);
    return true;
  }
}

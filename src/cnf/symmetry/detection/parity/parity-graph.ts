import { IntVector } from '../../../../sat/int-vector.js';
import { negative, positive, variableOf } from '../../../../sat/literal.js';
import type { Symmetry } from '../../symmetry.js';
import type { ClauseTable } from '../clause-table.js';
import { type Lists, ListsBuilder } from '../lists.js';
import type { ParityConstraints } from './constraints.js';

/** The node at the other end of a variable that is in one constraint only. */
export const GROUND = 0;
/** The place of a node that is not in the forest. */
export const OUTSIDE = -1;

/**
 * Parity constraints as the nodes of a graph. A variable is an edge if it occurs in one or two of them and in no other
 * clause. Negating the edges of a cycle is a symmetry. All is defined without names, so symmetries preserve the graph.
 */
export class ParityGraph {
  /** By variable: the constraints that have it. */
  readonly constraintsOf: Lists;
  /** By variable. */
  readonly isEdge: Uint8Array;
  /** By node: its edges. */
  readonly edges: Lists;
  /** The nodes in the order of a breadth-first search, which starts at the ground, and by node the place there. */
  readonly forest = new IntVector();
  readonly places: Int32Array;
  /** By node: the edge to its parent, or 0 for a root. */
  readonly parentEdges: Int32Array;
  /** By node: 1 in a part without ground that adds up to odd, with each other variable taken by its greater colour. */
  readonly charges: Uint8Array;
  /** By edge: the exclusive or of its two nodes. */
  private readonly ends: Int32Array;
  /** By node: all 0 between calls of `isKeptBy`. */
  private readonly flipped: Uint8Array;

  constructor(
    readonly table: ClauseTable,
    readonly constraints: ParityConstraints,
    private readonly colours: Int32Array,
  ) {
    const nodes = constraints.samples.length;
    this.constraintsOf = this.listConstraints();
    this.isEdge = new Uint8Array(table.variables + 1);
    this.ends = new Int32Array(table.variables + 1);
    this.edges = this.listEdges();
    this.places = new Int32Array(nodes).fill(OUTSIDE);
    this.parentEdges = new Int32Array(nodes);
    this.charges = new Uint8Array(nodes);
    this.flipped = new Uint8Array(nodes);
    this.growForest();
  }

  across(edge: number, node: number): number {
    return this.ends[edge] ^ node;
  }

  parentOf(node: number): number {
    return this.across(this.parentEdges[node], node);
  }

  /** Whether it only negates, only variables whose clauses are all in constraints, and an even number in each. */
  isKeptBy({ support, images }: Symmetry): boolean {
    const { flipped } = this;
    const { starts, items } = this.constraintsOf;
    for (let i = 0; i < support.length; i++)
      if (images[i] !== negative(support[i]) || this.isEdge[support[i]] === 0) return false;
    let oddNodes = 0;
    for (let i = 0; i < support.length; i++) {
      for (let at = starts[support[i]]; at < starts[support[i] + 1]; at++) {
        flipped[items[at]] ^= 1;
        oddNodes += flipped[items[at]] === 1 ? 1 : -1;
      }
    }
    if (oddNodes > 0) flipped.fill(0);
    return oddNodes === 0;
  }

  private listConstraints(): Lists {
    const { starts, literals, variables } = this.table;
    const { samples } = this.constraints;
    const lists = new ListsBuilder(literals.length);
    for (let node = 1; node < samples.length; node++)
      for (let i = starts[samples[node]]; i < starts[samples[node] + 1]; i++) lists.add(variableOf(literals[i]), node);
    return lists.build(variables + 1);
  }

  private listEdges(): Lists {
    const { table, isEdge, ends } = this;
    const { samples } = this.constraints;
    const { starts, items } = this.constraintsOf;
    const clausesIn = (node: number): number =>
      node === GROUND ? 0 : 1 << (table.starts[samples[node] + 1] - table.starts[samples[node]] - 1);
    const lists = new ListsBuilder(2 * table.variables);
    for (let variable = 1; variable <= table.variables; variable++) {
      const count = starts[variable + 1] - starts[variable];
      if (count !== 1 && count !== 2) continue;
      const first = items[starts[variable]];
      const second = count === 2 ? items[starts[variable] + 1] : GROUND;
      const occurrences = table.frequencies[positive(variable)] + table.frequencies[negative(variable)];
      if (occurrences !== clausesIn(first) + clausesIn(second)) continue;
      isEdge[variable] = 1;
      ends[variable] = first ^ second;
      lists.add(first, variable);
      lists.add(second, variable);
    }
    return lists.build(samples.length);
  }

  /**
   * A part without ground implies a constraint on its other variables. If colours tell the two literals of each apart,
   * one bit says all about it. Otherwise the search needs to see its clauses, and the part is left out.
   */
  private growForest(): void {
    const { forest, places, edges } = this;
    const leftOut = new IntVector();
    for (let root = GROUND; root < places.length; root++) {
      if (places[root] !== OUTSIDE || edges.starts[root] === edges.starts[root + 1]) continue;
      const start = forest.size;
      this.growTree(root);
      if (root === GROUND) continue;
      const part = forest.data.subarray(start, forest.size);
      const charge = this.chargeOf(part);
      for (const node of part) {
        if (charge === undefined) leftOut.push(node);
        else this.charges[node] = charge;
      }
      if (charge === undefined) forest.size = start;
    }
    for (const node of leftOut.view()) {
      places[node] = OUTSIDE;
      for (let i = edges.starts[node]; i < edges.starts[node + 1]; i++) this.isEdge[edges.items[i]] = 0;
    }
  }

  private growTree(root: number): void {
    const { forest, places, parentEdges } = this;
    const { starts, items } = this.edges;
    places[root] = forest.size;
    forest.push(root);
    for (let place = places[root]; place < forest.size; place++) {
      const node = forest.data[place];
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const child = this.across(items[i], node);
        if (places[child] !== OUTSIDE) continue;
        places[child] = forest.size;
        parentEdges[child] = items[i];
        forest.push(child);
      }
    }
  }

  private chargeOf(part: Int32Array): number | undefined {
    const { colours, isEdge } = this;
    const { starts, literals } = this.table;
    let charge = 0;
    for (let place = 0; place < part.length; place++) {
      const sample = this.constraints.samples[part[place]];
      for (let i = starts[sample]; i < starts[sample + 1]; i++) {
        const literal = literals[i];
        if (isEdge[variableOf(literal)] === 1) charge ^= literal & 1;
        else if (colours[literal] === colours[literal ^ 1]) return undefined;
        else charge ^= Number(colours[literal] < colours[literal ^ 1]);
      }
    }
    return charge;
  }
}

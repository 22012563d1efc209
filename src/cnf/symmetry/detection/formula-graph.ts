import { scatter } from '../../../basics/random.js';
import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, positive } from '../../../sat/literal.js';
import type { Clauses } from './clause-table.js';
import type { Colouring } from './colouring.js';
import { classify, membersOf } from './hashing.js';
import type { Lists } from './lists.js';
import type { Occurrences } from './occurrences.js';

/** The vertex of a literal that no symmetry moves. */
export const FIXED = -1;

/**
 * The movable part of a formula as a coloured graph. Every symmetry of the formula is an automorphism of it.
 * The literals come first, and vertex v ^ 1 is the negation of v: an edge of its own kind, which is not stored.
 */
export interface FormulaGraph {
  readonly literalCount: number;
  /** By literal vertex. */
  readonly literals: Int32Array;
  readonly neighbours: Lists;
  /** By edge, from 1. */
  readonly weights: Uint8Array;
  /** The vertices of each colour. The colours of literals come first. */
  readonly colourClasses: Lists;
}

/** A binary clause is an edge. Any other clause is a vertex, coloured by its fixed literals and joined to the rest. */
export function clauseGraph(clauses: Clauses, colouring: Colouring, { partners, holders }: Occurrences): FormulaGraph {
  const builder = new GraphBuilder(clauses, colouring, partners.items.length + 2 * holders.items.length);
  for (const literal of builder.literals) {
    builder.joinPartners(partners, literal);
    builder.joinHolders(holders, literal);
    builder.endVertex();
  }
  return builder.build();
}

/** Takes the edges of one literal after another. */
export class GraphBuilder {
  /** By literal vertex. */
  readonly literals: Int32Array;
  /** By literal. */
  readonly vertexOf: Int32Array;
  edgeCount = 0;
  private readonly colours = new IntVector();
  private readonly starts = new IntVector();
  private readonly ends: Int32Array;
  private readonly weights: Uint8Array;
  /** By clause: its vertex, or 0 while it has none. */
  private readonly clauseVertices: Int32Array;
  private readonly vertexClauses = new IntVector();

  /** Room for edges that is never filled costs no memory. */
  constructor(
    private readonly clauses: Clauses,
    { colours, movable }: Colouring,
    mostEdges: number,
  ) {
    this.literals = new Int32Array(2 * movable.length);
    this.vertexOf = new Int32Array(colours.length).fill(FIXED);
    for (let vertex = 0; vertex < this.literals.length; vertex++) {
      const literal = positive(movable[vertex >> 1]) | (vertex & 1);
      this.literals[vertex] = literal;
      this.vertexOf[literal] = vertex;
      this.colours.push(colours[literal]);
    }
    this.ends = new Int32Array(mostEdges);
    this.weights = new Uint8Array(mostEdges);
    this.clauseVertices = new Int32Array(clauses.count);
    this.starts.push(0);
  }

  /** An edge from the vertex at hand. */
  join(end: number, weight: number): void {
    this.ends[this.edgeCount] = end;
    this.weights[this.edgeCount++] = weight;
  }

  /** Adds a hash to the colour of the vertex at hand. */
  tint(hash: number): void {
    this.colours.data[this.starts.size - 1] += scatter(hash);
  }

  joinPartners({ starts, items }: Lists, literal: Literal): void {
    const { vertexOf } = this;
    for (let i = starts[literal], end = starts[literal + 1]; i < end; i++) {
      if (vertexOf[items[i]] === FIXED) this.tint(1 + scatter(items[i]));
      else this.join(vertexOf[items[i]], 1);
    }
  }

  joinHolders({ starts, items }: Lists, literal: Literal): void {
    for (let i = starts[literal], end = starts[literal + 1]; i < end; i++) this.joinClause(items[i]);
  }

  joinClause(clause: number): void {
    const { clauseVertices, vertexOf } = this;
    if (clauseVertices[clause] === 0) {
      const { starts, literals } = this.clauses;
      let colour = 1;
      let degree = 0;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) {
        if (vertexOf[literals[i]] === FIXED) colour = (colour + scatter(literals[i])) | 0;
        else degree++;
      }
      if (degree === 1) {
        // A vertex with one edge would say no more than this.
        this.tint(colour);
        return;
      }
      clauseVertices[clause] = this.colours.size;
      this.colours.push(colour);
      this.vertexClauses.push(clause);
    }
    this.join(clauseVertices[clause], 1);
  }

  endVertex(): void {
    this.starts.push(this.edgeCount);
  }

  build(): FormulaGraph {
    for (let i = 0; i < this.vertexClauses.size; i++) this.joinLiteralsOf(this.vertexClauses.data[i]);
    const { literals, weights } = this;
    const neighbours = { starts: this.starts.view(), items: this.ends.subarray(0, this.edgeCount) };
    return { literalCount: literals.length, literals, neighbours, weights, colourClasses: this.colourClasses() };
  }

  private joinLiteralsOf(clause: number): void {
    const { vertexOf } = this;
    const { starts, literals } = this.clauses;
    for (let i = starts[clause]; i < starts[clause + 1]; i++)
      if (vertexOf[literals[i]] !== FIXED) this.join(vertexOf[literals[i]], 1);
    this.endVertex();
  }

  private colourClasses(): Lists {
    const literalCount = this.literals.length;
    const colours = this.colours.view();
    const ofLiterals = classify(colours.subarray(0, literalCount));
    const ofClauses = classify(colours.subarray(literalCount));
    const classOf = new Int32Array(colours.length);
    classOf.set(ofLiterals.classOf);
    for (let i = 0; i < ofClauses.classOf.length; i++)
      classOf[literalCount + i] = ofLiterals.sizes.length + ofClauses.classOf[i];
    return membersOf(classOf, ofLiterals.sizes.length + ofClauses.sizes.length);
  }
}

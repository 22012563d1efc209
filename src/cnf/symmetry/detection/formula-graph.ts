import { scatter } from '../../../basics/random.js';
import { IntVector } from '../../../sat/int-vector.js';
import { type Literal, positive, variableOf } from '../../../sat/literal.js';
import type { ClauseTable } from './clause-table.js';
import type { Colouring } from './colouring.js';
import { classify } from './hashing.js';
import { type Lists, ListsBuilder } from './lists.js';

/**
 * The movable part of a formula as a coloured graph. Every symmetry of the formula is an automorphism of it.
 *
 * The literals come first, and vertex v ^ 1 is the negation of v: an edge of its own kind, which is not stored.
 * A binary clause is an edge. Any other clause is a vertex, coloured by its fixed literals and joined to the rest.
 */
export class FormulaGraph {
  readonly literalCount: number;
  readonly neighbours: Lists;
  /** The vertices of each colour. The colours of literals come first. */
  readonly colourClasses: Lists;
  private readonly movable: Int32Array;

  constructor(table: ClauseTable, { colours, movable }: Colouring) {
    this.movable = movable;
    this.literalCount = 2 * movable.length;
    const vertexColours = new IntVector();
    for (let vertex = 0; vertex < this.literalCount; vertex++) vertexColours.push(colours[this.literalAt(vertex)]);
    this.neighbours = joinClauses(table, movable, vertexColours).build(vertexColours.size);

    const classes = new ListsBuilder(vertexColours.size);
    const ofLiterals = classify(vertexColours.view().subarray(0, this.literalCount));
    const ofClauses = classify(vertexColours.view().subarray(this.literalCount));
    ofLiterals.classOf.forEach((colour, vertex) => {
      classes.add(colour, vertex);
    });
    ofClauses.classOf.forEach((colour, i) => {
      classes.add(ofLiterals.sizes.length + colour, this.literalCount + i);
    });
    this.colourClasses = classes.build(ofLiterals.sizes.length + ofClauses.sizes.length);
  }

  literalAt(vertex: number): Literal {
    return positive(this.movable[vertex >> 1]) | (vertex & 1);
  }
}

/** Collects the edges, and appends a colour for each clause that becomes a vertex. */
function joinClauses(
  { starts, literals, count, variables }: ClauseTable,
  movable: Int32Array,
  colours: IntVector,
): ListsBuilder {
  const isMovable = new Uint8Array(variables + 1);
  const vertexOf = new Int32Array(variables + 1);
  for (let i = 0; i < movable.length; i++) {
    isMovable[movable[i]] = 1;
    vertexOf[movable[i]] = 2 * i;
  }
  const edges = new ListsBuilder(2 * literals.length);
  const ends = new Int32Array(movable.length);
  for (let clause = 0; clause < count; clause++) {
    let first = starts[clause];
    while (first < starts[clause + 1] && isMovable[variableOf(literals[first])] === 0) first++;
    if (first === starts[clause + 1]) continue;
    let colour = 1;
    let degree = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = variableOf(literals[i]);
      if (isMovable[variable] === 0) colour = (colour + scatter(literals[i])) | 0;
      else ends[degree++] = vertexOf[variable] | (literals[i] & 1);
    }
    if (degree === 1) {
      // A vertex with one edge would say no more than this.
      colours.data[ends[0]] += scatter(colour);
    } else if (degree === 2 && starts[clause + 1] - starts[clause] === 2) {
      edges.add(ends[0], ends[1]);
      edges.add(ends[1], ends[0]);
    } else {
      for (let i = 0; i < degree; i++) {
        edges.add(ends[i], colours.size);
        edges.add(colours.size, ends[i]);
      }
      colours.push(colour);
    }
  }
  return edges;
}

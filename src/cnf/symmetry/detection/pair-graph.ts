import { scatter } from '../../../basics/random.js';
import type { Task } from '../../../basics/task.js';
import { IntVector } from '../../../sat/int-vector.js';
import type { Literal } from '../../../sat/literal.js';
import { BATCH, type Clauses } from './clause-table.js';
import type { Colouring } from './colouring.js';
import { FIXED, type FormulaGraph, GraphBuilder } from './formula-graph.js';
import { classify, membersOf } from './hashing.js';
import type { Lists } from './lists.js';
import type { Occurrences } from './occurrences.js';

/** A longer clause has too many pairs, and stays a vertex. */
const MOST_PAIRED_LITERALS = 24;
/** It is tried where a movable literal is in this many clauses on average, binary ones aside. */
const LEAST_OCCURRENCES = 12;
/** More weights tell more pairs apart, and slow the counting sort of refinement. */
const WEIGHTS = 32;

/**
 * A graph without vertices for short clauses: the weight of an edge stands for all the clauses that two literals share.
 * It may have automorphisms that the formula lacks. Where clauses far outnumber literals it seldom does, and it is much
 * smaller. Undefined if it would have over half the edges of the graph of clauses.
 */
export function* pairGraph(
  clauses: Clauses,
  colouring: Colouring,
  occurrences: Occurrences,
): Task<FormulaGraph | undefined> {
  const { partners, holders } = occurrences;
  const literalCount = 2 * colouring.movable.length;
  if (holders.items.length < Math.max(LEAST_OCCURRENCES * literalCount, partners.items.length / 2)) return undefined;
  const mostEdges = partners.items.length / 2 + holders.items.length;
  const builder = new GraphBuilder(clauses, colouring, Math.ceil(mostEdges) + literalCount + 2 * holders.items.length);
  const pairs = new PairJoiner(builder, clauses, colouring.colours, occurrences);
  for (const literal of builder.literals) {
    pairs.join(literal);
    builder.endVertex();
    if (builder.edgeCount > mostEdges) return undefined;
    yield;
  }
  return builder.build();
}

class PairJoiner {
  /** By clause: an odd hash of its fixed literals, and of the colours of the others. */
  private readonly clauseColours: Int32Array;
  /** By vertex: the sum of the colours of the clauses that it shares with the literal at hand. */
  private readonly sums: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly touched = new IntVector();
  /** The vertices by their colours. */
  private readonly classOf: Int32Array;
  private readonly classes: Lists;
  /** By class: how many of its vertices are touched. */
  private readonly hits: Int32Array;
  /** For the clauses that were fetched: the first literal and the colour of each. */
  private readonly firsts = new Int32Array(BATCH);
  private readonly batchColours = new Int32Array(BATCH);
  private readonly weightsBySum = new Map<number, number>();

  constructor(
    private readonly builder: GraphBuilder,
    private readonly clauses: Clauses,
    colours: Int32Array,
    private readonly occurrences: Occurrences,
  ) {
    this.clauseColours = colourClauses(
      clauses,
      colours.map((colour, literal) => (builder.vertexOf[literal] === FIXED ? scatter(literal) : colour)),
    );
    this.sums = new Int32Array(builder.literals.length);
    this.isTouched = new Uint8Array(builder.literals.length);
    const { classOf, sizes } = classify(builder.literals.map((literal) => colours[literal]));
    this.classOf = classOf;
    this.classes = membersOf(classOf, sizes.length);
    this.hits = new Int32Array(sizes.length);
  }

  join(literal: Literal): void {
    const { builder, sums, isTouched, touched, classOf, hits } = this;
    this.sumPartners(literal);
    this.sumHolders(literal);
    builder.tint(sums[builder.vertexOf[literal]]);
    const { data, size } = touched;
    for (let i = 0; i < size; i++) hits[classOf[data[i]]]++;
    for (let i = 0; i < size; i++) {
      const colour = classOf[data[i]];
      if (hits[colour] === 0) continue;
      if (2 * hits[colour] > this.classes.starts[colour + 1] - this.classes.starts[colour]) {
        this.joinExceptions(colour, builder.vertexOf[literal]);
        hits[colour] = 0;
      } else if (data[i] !== builder.vertexOf[literal]) {
        builder.join(data[i], this.weightOf(sums[data[i]]));
      }
    }
    for (let i = 0; i < size; i++) sums[data[i]] = isTouched[data[i]] = hits[classOf[data[i]]] = 0;
    touched.clear();
  }

  private sumPartners(literal: Literal): void {
    const { vertexOf } = this.builder;
    const { starts, items } = this.occurrences.partners;
    for (let i = starts[literal]; i < starts[literal + 1]; i++) {
      if (vertexOf[items[i]] === FIXED) this.builder.tint(1 + scatter(items[i]));
      else this.add(items[i], 1);
    }
  }

  private sumHolders(literal: Literal): void {
    const { starts, items } = this.occurrences.holders;
    for (let from = starts[literal], end = starts[literal + 1]; from < end; from += BATCH) {
      const count = Math.min(BATCH, end - from);
      this.fetch(items, from, count);
      for (let i = 0; i < count; i++) this.sumClause(items[from + i], this.firsts[i], this.batchColours[i]);
    }
  }

  /** Reads the start of each clause. In a loop so short, cache misses overlap. */
  private fetch(clauses: Int32Array, from: number, count: number): void {
    const { firsts, batchColours, clauseColours } = this;
    const { starts, literals } = this.clauses;
    for (let i = 0; i < count; i++) {
      firsts[i] = literals[starts[clauses[from + i]]];
      batchColours[i] = clauseColours[clauses[from + i]];
    }
  }

  private sumClause(clause: number, first: Literal, colour: number): void {
    const { starts, literals } = this.clauses;
    const end = starts[clause + 1];
    if (end - starts[clause] > MOST_PAIRED_LITERALS) {
      this.builder.joinClause(clause);
      return;
    }
    this.add(first, colour);
    for (let i = starts[clause] + 1; i < end; i++) this.add(literals[i], colour);
  }

  private add(literal: Literal, colour: number): void {
    const vertex = this.builder.vertexOf[literal];
    if (vertex === FIXED) return;
    if (this.isTouched[vertex] === 0) {
      this.isTouched[vertex] = 1;
      this.touched.push(vertex);
    }
    this.sums[vertex] += colour;
  }

  /** A sum that over half of a class has needs no edges: it is enough to say which vertices differ from it. */
  private joinExceptions(colour: number, from: number): void {
    const { sums } = this;
    const { starts, items } = this.classes;
    const usual = majorityOf(sums, items, starts[colour], starts[colour + 1]);
    for (let i = starts[colour]; i < starts[colour + 1]; i++) {
      const vertex = items[i];
      if (sums[vertex] !== usual && vertex !== from)
        this.builder.join(vertex, this.weightOf((sums[vertex] - usual) | 0));
    }
  }

  private weightOf(sum: number): number {
    const { weightsBySum } = this;
    const known = weightsBySum.get(sum);
    if (known !== undefined) return known;
    // Once the weights are used up, a sum's own bits choose one, and the map stops growing.
    if (weightsBySum.size === WEIGHTS) return 1 + ((scatter(sum) >>> 0) % WEIGHTS);
    return weightsBySum.set(sum, weightsBySum.size + 1).size;
  }
}

function colourClauses({ starts, literals, count }: Clauses, colours: Int32Array): Int32Array {
  const clauseColours = new Int32Array(count);
  for (let clause = 0; clause < count; clause++) {
    let sum = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) sum = (sum + colours[literals[i]]) | 0;
    clauseColours[clause] = scatter(sum) | 1;
  }
  return clauseColours;
}

/** The value that over half of these items have, by Boyer and Moore's vote, or else 0. */
function majorityOf(values: Int32Array, items: Int32Array, start: number, end: number): number {
  let leader = 0;
  for (let i = start, lead = 0; i < end; i++) {
    if (lead === 0) leader = values[items[i]];
    lead += values[items[i]] === leader ? 1 : -1;
  }
  let votes = 0;
  for (let i = start; i < end; i++) if (values[items[i]] === leader) votes++;
  return 2 * votes > end - start ? leader : 0;
}

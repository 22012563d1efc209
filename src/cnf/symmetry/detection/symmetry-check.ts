import { type Literal, negate, positive } from '../../../sat/literal.js';
import type { Symmetry } from '../symmetry.js';
import type { ClauseTable } from './clause-table.js';
import { type Lists, ListsBuilder } from './lists.js';

/** A clause that is longer than this times the square of the support is searched before it is read. */
const LONG_CLAUSE = 16;

/** Tests whether a permutation maps every clause to a clause, looking only at those that it moves. */
export class SymmetryCheck {
  /** Roughly, the literals looked at so far. */
  work = 0;
  /** By literal: the other literals of its binary clauses. */
  private readonly partners: Lists;
  /** By literal: its other clauses. */
  private readonly occurrences: Lists;
  /** By literal: the permutation under test, and between tests the identity. */
  private readonly images: Int32Array;
  /** By literal: some literal with which it forms a binary clause. */
  private readonly partnerOf: Int32Array;
  private readonly mapped: Int32Array;

  constructor(private readonly table: ClauseTable) {
    const { starts, literals, frequencies } = table;
    const partners = new ListsBuilder(literals.length);
    const occurrences = new ListsBuilder(literals.length);
    for (let clause = 0; clause < table.count; clause++) {
      const start = starts[clause];
      if (starts[clause + 1] - start === 2) {
        partners.add(literals[start], literals[start + 1]);
        partners.add(literals[start + 1], literals[start]);
      } else {
        for (let i = start; i < starts[clause + 1]; i++) occurrences.add(literals[i], clause);
      }
    }
    this.partners = partners.build(frequencies.length);
    this.occurrences = occurrences.build(frequencies.length);
    this.images = frequencies.map((_, literal) => literal);
    this.partnerOf = new Int32Array(frequencies.length);
    this.mapped = new Int32Array(table.variables);
  }

  /** A clause whose image is not a clause, or undefined if this is a symmetry of the formula. */
  counterexample({ support, images }: Symmetry): ArrayLike<Literal> | undefined {
    for (let i = 0; i < support.length; i++) this.map(positive(support[i]), images[i]);
    let found: ArrayLike<Literal> | undefined;
    for (let i = 0; i < 2 * support.length && found === undefined; i++) {
      const literal = positive(support[i >> 1]) ^ (i & 1);
      found = this.lostBinaryClause(literal) ?? this.lostOtherClause(literal, support);
    }
    for (const variable of support) this.map(positive(variable), positive(variable));
    this.work += support.length;
    return found;
  }

  private map(literal: Literal, image: Literal): void {
    this.images[literal] = image;
    this.images[negate(literal)] = negate(image);
  }

  private lostBinaryClause(literal: Literal): Literal[] | undefined {
    const { images, partnerOf } = this;
    const { starts, items } = this.partners;
    const image = images[literal];
    this.work += starts[literal + 1] - starts[literal];
    for (let i = starts[image]; i < starts[image + 1]; i++) partnerOf[items[i]] = image;
    for (let i = starts[literal]; i < starts[literal + 1]; i++) {
      if (partnerOf[images[items[i]]] !== image) return [literal, items[i]];
    }
    return undefined;
  }

  private lostOtherClause(literal: Literal, support: Int32Array): Int32Array | undefined {
    const { table, images, mapped } = this;
    const { starts, items } = this.occurrences;
    const literals = table.literals;
    for (let i = starts[literal]; i < starts[literal + 1]; i++) {
      const start = table.starts[items[i]];
      const size = table.starts[items[i] + 1] - start;
      if (size > LONG_CLAUSE * support.length ** 2 && this.staysPut(table.clause(items[i]), support)) continue;
      // A clause is tested at its first moved literal alone.
      let firstMoved = start;
      while (images[literals[firstMoved]] === literals[firstMoved]) firstMoved++;
      if (literals[firstMoved] !== literal) continue;
      for (let place = 0; place < size; place++) mapped[place] = images[literals[start + place]];
      this.work += size;
      if (!table.has(mapped, size)) return table.clause(items[i]);
    }
    return undefined;
  }

  private staysPut(clause: Int32Array, support: Int32Array): boolean {
    const stays = (literal: Literal): boolean => !includes(clause, literal) || includes(clause, this.images[literal]);
    return support.every((variable) => stays(positive(variable)) && stays(negate(positive(variable))));
  }
}

function includes(ascending: Int32Array, wanted: number): boolean {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === wanted;
}

import { type Literal, negate, positive } from '../../../sat/literal.js';
import { identityOn, type Symmetry } from '../symmetry.js';
import { BATCH, type ClauseTable, NO_CLAUSE } from './clause-table.js';
import { placeIn } from './lists.js';
import { type Occurrences, occurrencesIn } from './occurrences.js';

/** A clause that is longer than this times the square of the support is searched before it is read. */
const LONG_CLAUSE = 16;

/** Tests whether a permutation maps every clause to a clause, looking only at those that it moves. */
export class SymmetryCheck {
  /** Roughly, the literals looked at so far. */
  work = 0;
  /** By literal: the permutation under test, and between tests the identity. */
  private readonly images: Int32Array;
  /** By literal: some literal with which it forms a binary clause. */
  private readonly partnerOf: Int32Array;
  /** By clause: the last test in which its image was found. */
  private readonly passed: Int32Array;
  private tests = 0;
  private readonly batch = new Int32Array(BATCH);
  private readonly found = new Int32Array(BATCH);

  /** `occurrences` must have each variable that a permutation under test moves. */
  constructor(
    private readonly table: ClauseTable,
    private readonly occurrences: Occurrences = occurrencesIn(table),
  ) {
    this.images = identityOn(table.variables);
    this.partnerOf = new Int32Array(this.images.length);
    this.passed = new Int32Array(table.count);
  }

  /** A clause whose image is not a clause, or undefined if this is a symmetry of the formula. */
  counterexample(symmetry: Symmetry): ArrayLike<Literal> | undefined {
    const { support, images } = symmetry;
    symmetry.writeTo(this.images);
    this.tests++;
    let isSwap = true;
    for (let i = 0; i < support.length && isSwap; i++) isSwap = this.images[images[i]] === positive(support[i]);
    let found: ArrayLike<Literal> | undefined;
    for (let i = 0; i < 2 * support.length && found === undefined; i++) {
      const literal = positive(support[i >> 1]) ^ (i & 1);
      found = this.lostBinaryClause(literal, isSwap) ?? this.lostOtherClause(literal, support, isSwap);
    }
    symmetry.eraseFrom(this.images);
    this.work += support.length;
    return found;
  }

  private lostBinaryClause(literal: Literal, isSwap: boolean): Literal[] | undefined {
    const { images, partnerOf } = this;
    const { starts, items } = this.occurrences.partners;
    const image = images[literal];
    const start = starts[literal];
    const end = starts[literal + 1];
    // A swap that takes the image's partners to as many partners of the literal also takes them back.
    if (isSwap && image < literal && starts[image + 1] - starts[image] === end - start) return undefined;
    this.work += end - start;
    for (let i = starts[image], last = starts[image + 1]; i < last; i++) partnerOf[items[i]] = image;
    for (let i = start; i < end; i++) if (partnerOf[images[items[i]]] !== image) return [literal, items[i]];
    return undefined;
  }

  private lostOtherClause(literal: Literal, support: Int32Array, isSwap: boolean): Int32Array | undefined {
    const { table, passed, tests, batch, found } = this;
    const { starts, items } = this.occurrences.holders;
    const mayBeLong = table.variables > LONG_CLAUSE * support.length * support.length;
    for (let next = starts[literal], end = starts[literal + 1]; next < end; ) {
      let count = 0;
      for (; next < end && count < BATCH; next++) {
        const clause = items[next];
        if (passed[clause] === tests) continue;
        passed[clause] = tests;
        if (!mayBeLong || !this.staysPut(clause, support)) batch[count++] = clause;
      }
      table.findImages(batch, count, this.images, found);
      for (let i = 0; i < count; i++) {
        if (found[i] === NO_CLAUSE) return table.clause(batch[i]);
        if (isSwap) passed[found[i]] = tests;
        this.work += table.starts[batch[i] + 1] - table.starts[batch[i]];
      }
    }
    return undefined;
  }

  /** Whether the clause is long, and its own image. */
  private staysPut(index: number, support: Int32Array): boolean {
    const { starts } = this.table;
    if (starts[index + 1] - starts[index] <= LONG_CLAUSE * support.length * support.length) return false;
    const clause = this.table.clause(index);
    const stays = (literal: Literal): boolean =>
      placeIn(clause, literal) < 0 || placeIn(clause, this.images[literal]) >= 0;
    return support.every((variable) => stays(positive(variable)) && stays(negate(positive(variable))));
  }
}

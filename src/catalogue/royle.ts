import { InputError } from '../formats/input-error.js';
import { BasisTable } from '../matroid/basis-table.js';
import { fromBases, requireFewElements } from '../matroid/construction.js';
import { checkedMatroid } from '../matroid/exchange.js';
import type { Minor } from '../matroid/minor.js';

const ZERO = 0x30;

/** The two forms of Mayhew and Royle's catalogue. */
export class RoyleReader {
  /** Then a line of zeros is a rank function too. */
  hasRankLines = false;

  /** Undefined for a line of neither form. */
  read(text: string): Minor | undefined {
    if (text === 'NULL' || /^0+[1-9]\d*$/.test(text) || (this.hasRankLines && /^0+$/.test(text))) {
      this.hasRankLines = true;
      return fromRanks(text === 'NULL' ? '0' : text);
    }
    return /^\d+ +\d+ +\d+ +\d+( [\d' ]*)?$/.test(text) ? fromRecord(text) : undefined;
  }
}

/** A digit for the rank of each set, in the order of their bit masks. */
function fromRanks(ranks: string): Minor {
  const elements = Math.log2(ranks.length);
  const rank = ranks.charCodeAt(ranks.length - 1) - ZERO;
  if (!Number.isInteger(elements) || rank > elements) throw new InputError('it is no list of the ranks of all sets');
  requireFewElements(elements);
  const table = new BasisTable(elements, rank);
  for (const set of table.sets) if (ranks.charCodeAt(set) - ZERO === rank) table.toggle(set);
  const matroid = checkedMatroid(table);
  for (let set = 0; set < ranks.length; set++) {
    if (matroid.rankOf(set) !== ranks.charCodeAt(set) - ZERO)
      throw new InputError('it is no rank function of a matroid');
  }
  return matroid;
}

/** Its number, size, rank and number of bases. Then the bases, with a digit for each element. */
function fromRecord(text: string): Minor {
  const [, size, rank, count, ...words] = text.replaceAll("'", '').trim().split(/ +/);
  const bases = rank === '0' && words.length === 0 ? [[]] : words.map((word) => Array.from(word, Number));
  if (bases.length !== Number(count) || bases.some((basis) => basis.length !== Number(rank))) {
    throw new InputError(`it does not list ${count} bases of ${rank} elements`);
  }
  return fromBases(bases, Number(size));
}

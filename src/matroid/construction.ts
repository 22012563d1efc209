import { setOf } from '../basics/bit-sets.js';
import { range } from '../basics/combinatorics.js';
import { FIELD_BITS, finiteField } from '../basics/finite-field.js';
import { InputError } from '../formats/input-error.js';
import { MOST_REVLEX_ELEMENTS } from '../formats/revlex.js';
import { elementsIn, type Sets } from '../formats/set-lists.js';
import { BasisTable } from './basis-table.js';
import { checkedMatroid } from './exchange.js';
import { Minor } from './minor.js';

type Vector<T> = readonly T[];
/** One step of elimination: a·b − c·d, where the pivot before was `last`. */
type Cross<T> = (a: T, b: T, c: T, d: T, last: T) => T;

export function requireFewElements(elements: number): void {
  if (elements <= MOST_REVLEX_ELEMENTS) return;
  throw new InputError(`it has ${elements} elements, and the limit is ${MOST_REVLEX_ELEMENTS}`);
}

/** The test must be that of a matroid's bases. */
export function matroidWhere(elements: number, rank: number, isBasis: (set: number) => boolean): Minor {
  requireFewElements(elements);
  const table = new BasisTable(elements, rank);
  for (const set of table.sets) if (isBasis(set)) table.toggle(set);
  return Minor.whole(table);
}

/** The numbers must be whole, and at least `first`, which stands for element 0. A basis may be listed twice. */
export function fromBases(bases: Sets, elements: number, first = 0): Minor {
  if (bases.length === 0) throw new InputError('it is no matroid: it has no basis');
  const rank = bases[0].length;
  if (bases.some((set) => set.length !== rank || new Set(set).size !== rank)) {
    throw new InputError(`it is no list of bases: not each has ${rank} different elements`);
  }
  requireFewElements(elements);
  const last = elementsIn(bases) - 1;
  if (last - first >= elements)
    throw new InputError(`it names ${last}, and its ${elements} elements count from ${first}`);
  const table = new BasisTable(elements, rank);
  for (const set of new Set(bases.map(setOf))) table.toggle(set >> first);
  return checkedMatroid(table, first);
}

/** Each entry is an element of the field. */
export function fromVectors(vectors: readonly Vector<number>[], fieldOrder: number): Minor {
  const { products, differences } = finiteField(fieldOrder);
  const times = (a: number, b: number): number => products[(a << FIELD_BITS) | b];
  return linearMatroid(vectors, 0, 1, (a, b, c, d) => differences[(times(a, b) << FIELD_BITS) | times(c, d)]);
}

/** Over the rationals. The division is exact, by Bareiss. */
export function fromIntegerVectors(vectors: readonly Vector<bigint>[]): Minor {
  return linearMatroid(vectors, 0n, 1n, (a, b, c, d, last) => (a * b - c * d) / last);
}

function linearMatroid<T>(vectors: readonly Vector<T>[], zero: T, one: T, cross: Cross<T>): Minor {
  requireFewElements(vectors.length);
  /** The vectors after the one at `index`, modulo it, and the pivot. Nothing if it is zero. */
  const quotient = (rest: readonly Vector<T>[], index: number, last: T): [Vector<T>[], T] | undefined => {
    const by = rest[index];
    const row = by.findIndex((entry) => entry !== zero);
    if (row < 0) return undefined;
    const reduce = (vector: Vector<T>): T[] =>
      vector.map((entry, i) => cross(entry, by[row], by[i], vector[row], last)).filter((_, i) => i !== row);
    return [rest.slice(index + 1).map(reduce), by[row]];
  };
  const rankOf = (rest: readonly Vector<T>[], last: T): number => {
    const index = rest.findIndex((vector) => vector.some((entry) => entry !== zero));
    return index < 0 ? 0 : 1 + rankOf(...(quotient(rest, index, last) as [Vector<T>[], T]));
  };
  const table = new BasisTable(vectors.length, rankOf(vectors, one));
  const extend = (rest: readonly Vector<T>[], last: T, set: number, missing: number): void => {
    if (missing === 0) table.toggle(set);
    for (let index = 0; missing > 0 && index + missing <= rest.length; index++) {
      const next = quotient(rest, index, last);
      if (next) extend(...next, set | (1 << (vectors.length - rest.length + index)), missing - 1);
    }
  };
  extend(vectors, one, 0, table.rank);
  return Minor.whole(table);
}

/** The cycle matroid of a multigraph. */
export function fromGraph(edges: readonly (readonly number[])[]): Minor {
  const vertices = range(elementsIn(edges));
  return fromVectors(
    edges.map(([from, to]) => vertices.map((vertex) => Number(vertex === from) ^ Number(vertex === to))),
    2,
  );
}

/** Each of the sets must be a circuit and a hyperplane. */
export function relaxed(matroid: Minor, sets: readonly number[]): Minor {
  return matroidWhere(matroid.size, matroid.rank, (set) => matroid.isBasis(set) || sets.includes(set));
}

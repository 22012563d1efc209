import { setOf } from '../basics/bit-sets.js';
import { range, subsets } from '../basics/combinatorics.js';
import { requireFieldOrder } from '../basics/finite-field.js';
import { InputError } from '../formats/input-error.js';
import { fromGraph, fromVectors, matroidWhere, relaxed, requireFewElements } from './construction.js';
import type { Minor } from './minor.js';

const PAPPUS = '012 345 046 136 057 237 158 248';

/** By name, and then its aliases. */
const SPORADIC: Readonly<Record<string, () => Minor>> = {
  'F7 Fano': () => projectiveGeometry(2, 2),
  'F7- NonFano': () => sparsePaving(7, '012 034 056 135 146 236'),
  P6: () => sparsePaving(6, '012'),
  Q6: () => sparsePaving(6, '012 034'),
  R6: () => sparsePaving(6, '012 345'),
  P7: () => sparsePaving(7, '012 034 056 135 246'),
  P8: () => standardForm(3, '0112 1011 1101 2110'),
  "P8'' P8pp": () => relaxed(standardForm(3, '0112 1011 1101 2110'), ['0347', '1256'].map(setIn)),
  S8: () => standardForm(2, '0111 1011 1101 1111'),
  T8: () => standardForm(3, '0111 1011 1101 1110'),
  R10: () =>
    fromVectors(
      subsets(range(5), 3).map((ones) => range(5).map((row) => Number(ones.includes(row)))),
      2,
    ),
  R12: () => standardForm(2, '111000 110100 100010 010001 001011 000111'),
  'Vamos V8': () => sparsePaving(8, '0123 0145 0167 2345 2367'),
  Pappus: () => sparsePaving(9, `${PAPPUS} 678`),
  'non-Pappus': () => sparsePaving(9, PAPPUS),
};

/** How the help writes the name, the pattern of its key, and the matroid for the numbers in that. */
const SERIES: readonly (readonly [string, RegExp, (first: number, second: number) => Minor])[] = [
  ['Ur,n', /^u(?:niform)?(?:(\d+),(\d+)|(\d)(\d))$/, uniform],
  ['MKn', /^m?k(\d)$/, (n) => fromGraph(subsets(range(n), 2))],
  ['MKm,n', /^m?k(?:(\d+),(\d+)|([2-9])([2-9]))$/, completeBipartite],
  ['Wheeln', /^(?:wheel|m?w)(\d+)$/, wheel],
  ['Whirln', /^(?:whirl|w\^)(\d+)$/, (n) => relaxed(wheel(n), [((1 << n) - 1) << n])],
  ['PG(d,q)', /^pg(?:(\d+),(\d+)|(\d)(\d))$/, projectiveGeometry],
  ['AG(d,q)', /^ag(?:(\d+),(\d+)|(\d)(\d))$/, affineGeometry],
];

export function knownNames(): string[] {
  return [...SERIES.map(([name]) => name), ...Object.keys(SPORADIC).map((names) => names.split(' ')[0])];
}

/** Undefined for an unknown name. A stored spec may hold a name, so none may ever change its labelling. */
export function named(name: string): Minor | undefined {
  const [, base, dual] = /^(.*?)(\*|dual)?$/s.exec(keyOf(name)) as RegExpExecArray;
  const matroid = withKey(base);
  return dual ? matroid?.dual() : matroid;
}

/** Case, accents, spaces and brackets do not count, and M*(G) is M(G)*. */
function keyOf(name: string): string {
  const plain = name.normalize('NFD').toLowerCase().replace('\u2212', '-');
  return plain
    .replace(/[\s_(){}]|\p{M}|(?<=non)-|\^(?=[-*])/gu, '')
    .replace(/^m\*(.*)/, 'm$1*')
    .replace('*-', '-*');
}

function withKey(key: string): Minor | undefined {
  for (const [names, make] of Object.entries(SPORADIC)) if (names.split(' ').map(keyOf).includes(key)) return make();
  for (const [, pattern, make] of SERIES) {
    const [first, second] = pattern.exec(key)?.slice(1).filter(Boolean).map(Number) ?? [];
    if (first !== undefined) return make(first, second);
  }
  return undefined;
}

function setIn(digits: string): number {
  return setOf(Array.from(digits, Number));
}

/** Its only sets of `rank` elements that are no bases are these. */
function sparsePaving(elements: number, circuits: string): Minor {
  const sets = circuits.split(' ');
  return matroidWhere(elements, sets[0].length, (set) => !sets.map(setIn).includes(set));
}

/** The unit vectors, and then these. */
function standardForm(fieldOrder: number, vectors: string): Minor {
  const others = vectors.split(' ').map((digits) => Array.from(digits, Number));
  const rows = range(others[0].length);
  return fromVectors([...rows.map((unit) => rows.map((row) => Number(row === unit))), ...others], fieldOrder);
}

function uniform(rank: number, elements: number): Minor {
  if (rank > elements) throw new InputError(`its rank, ${rank}, is above its number of elements, ${elements}`);
  return matroidWhere(elements, rank, () => true);
}

function completeBipartite(left: number, right: number): Minor {
  requireFewElements(left * right);
  return fromGraph(range(left * right).map((edge) => [Math.floor(edge / right), left + (edge % right)]));
}

/** The spokes, and then the rim. */
function wheel(spokes: number): Minor {
  if (spokes < 2) throw new InputError('a wheel or a whirl has at least 2 spokes');
  requireFewElements(2 * spokes);
  return fromGraph([...range(spokes).map((i) => [i, spokes]), ...range(spokes).map((i) => [i, (i + 1) % spokes])]);
}

/** The vectors of `dimension` entries, each followed by a 1. */
function affinePoints(dimension: number, order: number): number[][] {
  requireFewElements(requireFieldOrder('q', order) ** dimension);
  return range(order ** dimension).map((point) => [
    ...range(dimension).map((place) => Math.floor(point / order ** place) % order),
    1,
  ]);
}

function affineGeometry(dimension: number, order: number): Minor {
  return fromVectors(affinePoints(dimension, order), order);
}

function projectiveGeometry(dimension: number, order: number): Minor {
  requireFewElements((requireFieldOrder('q', order) ** (dimension + 1) - 1) / (order - 1));
  const padded = (point: number[]): number[] => range(dimension + 1).map((place) => point[place] ?? 0);
  return fromVectors(
    range(dimension + 1).flatMap((lower) => affinePoints(lower, order).map(padded)),
    order,
  );
}

import type { MatroidData } from '../../matroid/data.js';
import type { ObjectValues } from '../problem.js';
import type { RotaClaim } from './spec.js';

// Plain code on the definitions, which shares nothing with the search. A set is a bigint with a bit for each element.

/** Its elements are numbered row by row. */
export interface Counterexample extends MatroidData {
  /** The greatest number of disjoint rainbow bases. */
  readonly rainbow: number;
}

/** Throws unless the values, one for each set of `rank` elements, describe a counterexample that the claim covers. */
export function checkedCounterexample(claim: RotaClaim, values: ObjectValues): Counterexample {
  const { rank, columns, girth } = claim;
  const elements = rank * columns;
  const revlex = Array.from(values, (value) => (value === 1 ? '*' : '0')).join('');
  const demand = (holds: boolean, fault: string): void => {
    if (!holds) throw new Error(`internal error: the search gave a false counterexample (${fault}): ${revlex}`);
  };
  const bases = subsets(elements, rank).filter((_, index) => values[index] === 1);
  const masks = bases.map(maskOf);
  const isIndependent = (set: bigint): boolean => masks.some((basis) => (basis & set) === set);
  const rows = Array.from({ length: rank }, (_, row) => ((1n << BigInt(columns)) - 1n) << BigInt(row * columns));

  demand(bases.length > 0 && allowsExchange(bases, elements), 'it is no matroid');
  demand(rows.every(isIndependent), 'a row is dependent');
  demand(
    subsets(elements, girth - 1)
      .map(maskOf)
      .every(isIndependent),
    'its girth is too small',
  );
  const rainbowBases = masks.filter((basis) => rows.every((row) => (basis & row) !== 0n));
  let rainbow = 0;
  while (hasDisjoint(rainbowBases, rainbow + 1)) rainbow++;
  demand(rainbow < columns && rainbow === (claim.rainbow ?? rainbow), `it has ${rainbow} disjoint rainbow bases`);
  return { elements, rank, revlex, bases, rainbow };
}

/** In colexicographic order. */
function subsets(elements: number, size: number): number[][] {
  if (size === 0) return [[]];
  const greatest = Array.from({ length: elements }, (_, element) => element);
  return greatest.flatMap((last) => subsets(last, size - 1).map((rest) => [...rest, last]));
}

function maskOf(set: readonly number[]): bigint {
  return set.reduce((mask, element) => mask | (1n << BigInt(element)), 0n);
}

/** For each basis and each of its elements, every basis holds an element that can take that one's place. */
function allowsExchange(bases: readonly number[][], elements: number): boolean {
  const masks = bases.map(maskOf);
  const known = new Set(masks);
  const singletons = Array.from({ length: elements }, (_, element) => maskOf([element]));
  const remainders = new Set(bases.flatMap((basis, i) => basis.map((leaving) => masks[i] ^ singletons[leaving])));
  const substitutes = Array.from(remainders, (remainder) =>
    singletons.reduce((all, entering) => (known.has(remainder | entering) ? all | entering : all), 0n),
  );
  return [...new Set(substitutes)].every((choice) => masks.every((basis) => (basis & choice) !== 0n));
}

function hasDisjoint(sets: readonly bigint[], count: number): boolean {
  if (count === 0) return true;
  return sets.some((set, i) =>
    hasDisjoint(
      sets.filter((other, j) => j > i && (other & set) === 0n),
      count - 1,
    ),
  );
}

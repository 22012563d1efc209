import { InputError } from './input-error.js';

/** Sets are bit masks, and a table has an entry for each. */
export const MOST_REVLEX_ELEMENTS = 24;

export interface MatroidSize {
  readonly elements: number;
  readonly rank: number;
}

/** A matroid by its bases, as bit masks. */
export interface BasisList extends MatroidSize {
  readonly bases: readonly number[];
}

/** No line of graph6 looks like this. */
export function looksLikeRevlex(line: string): boolean {
  return /^[*0]+$/.test(line);
}

/** The sizes whose lines have this length. Ranks r and n − r always share it. */
export function sizesOfLength(length: number): MatroidSize[] {
  const sizes: MatroidSize[] = [];
  for (let elements = 0; elements <= MOST_REVLEX_ELEMENTS; elements++) {
    for (let rank = 0, sets = 1; rank <= elements; sets = (sets * (elements - rank)) / ++rank) {
      if (sets === length) sizes.push({ elements, rank });
    }
  }
  return sizes;
}

/** The sets of `rank` elements as bit masks, in the order of a line's first `length` characters. */
function setsOfLine(length: number, rank: number): number[] {
  const sets = [2 ** rank - 1];
  while (sets.length < length) {
    const set = sets[sets.length - 1];
    const carried = set + (set & -set);
    sets.push(carried | (((set ^ carried) >>> 2) / (set & -set)));
  }
  return sets;
}

/** `length` is the number of all sets of `rank` elements. */
export function formatRevlex({ rank, bases }: BasisList, length: number): string {
  const present = new Set(bases);
  return setsOfLine(length, rank)
    .map((set) => (present.has(set) ? '*' : '0'))
    .join('');
}

/** The line must have the size's length. It is refused unless its bases obey the exchange axiom. */
export function parseRevlex(line: string, { elements, rank }: MatroidSize): BasisList {
  const bases = setsOfLine(line.length, rank).filter((_, place) => line[place] === '*');
  if (bases.length > 0 && obeysExchange(bases, elements)) return { elements, rank, bases };
  throw new InputError(`it is no matroid of rank ${rank} on ${elements} elements`);
}

/** Whatever completes a basis less one element is a cocircuit, so every basis must meet it. */
function obeysExchange(bases: readonly number[], elements: number): boolean {
  const completions = new Map<number, number>();
  for (const basis of bases) {
    for (let bit = 1; bit < 2 ** elements; bit *= 2) {
      if ((basis & bit) !== 0) completions.set(basis ^ bit, (completions.get(basis ^ bit) ?? 0) | bit);
    }
  }
  return [...new Set(completions.values())].every((cocircuit) => bases.every((basis) => (basis & cocircuit) !== 0));
}

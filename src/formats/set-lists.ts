import { InputError, quoted } from './input-error.js';
import { jsonIn } from './json.js';

/** Bases, or edges. */
export type Sets = readonly (readonly number[])[];

export function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** JSON, or with Python's tuples. Undefined for any other text. */
export function parseSets(text: string): Sets | undefined {
  const value = jsonIn(text.includes('(') ? text.replaceAll('(', '[').replace(/,?\)/g, ']') : text);
  return Array.isArray(value) && value.every((set) => Array.isArray(set) && set.every(isWhole)) ? value : undefined;
}

/** One more than the greatest number in the sets. */
export function elementsIn(sets: Sets): number {
  let most = -1;
  for (const set of sets) for (const element of set) if (element > most) most = element;
  return most + 1;
}

/** The same sets, numbered from 0. */
export function fromZero(sets: Sets, first: number): Sets {
  return first === 0 ? sets : sets.map((set) => set.map((element) => element - first));
}

/**
 * Whether a field's text fits the sets on so many elements: as their number, or as a list in any order. That is
 * numbered from 1 only where it shows. An empty field says nothing.
 */
export function agreesWith(text: string, sets: Sets, elements: number, areOrdered = false): boolean {
  if (text === '' || jsonIn(text) === sets.length) return true;
  const given = parseSets(text);
  if (given === undefined && isWhole(jsonIn(text))) return false;
  if (given === undefined) throw new InputError(`expected lists of numbers, found ${quoted(text)}`);
  const keysOf = (list: Sets): Set<string> =>
    new Set(list.map((set) => String(areOrdered ? set : set.toSorted((a, b) => a - b))));
  const [ours, theirs] = [keysOf(sets), keysOf(fromZero(given, elementsIn(given) > elements ? 1 : 0))];
  return ours.size === theirs.size && [...ours].every((key) => theirs.has(key));
}

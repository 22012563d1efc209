import { binomial } from '../../basics/combinatorics.js';

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function without(items: readonly number[], removed: readonly number[]): number[] {
  return items.filter((item) => !removed.includes(item));
}

/** Each keeps the order of the items. They come one at a time, since there may be millions. */
export function* subsets(items: readonly number[], size: number, from = 0, chosen: number[] = []): Generator<number[]> {
  if (chosen.length === size) yield chosen;
  for (let i = from; chosen.length < size && i + size - chosen.length <= items.length; i++) {
    yield* subsets(items, size, i + 1, [...chosen, items[i]]);
  }
}

/** Each way to cut the items into two sides of at least `least`, which is 1 or more. */
export function* splits(items: readonly number[], least: number): Generator<[number[], number[]]> {
  for (const size of range(least, items.length - least + 1)) {
    for (const side of subsets(items, size, 1, [items[0]])) yield [side, without(items, side)];
  }
}

export function splitCount(items: number, least: number): number {
  return sum(range(least, items - least + 1).map((size) => binomial(items - 1, size - 1)));
}

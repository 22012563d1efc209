import { IntVector } from '../../../sat/int-vector.js';

/** Lists of integers in one array: list k is `items` from `starts[k]` up to `starts[k + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Takes items for the lists in any order. */
export class ListsBuilder {
  private readonly pairs: IntVector;

  /** Room that is never filled costs no memory. */
  constructor(mostItems: number) {
    this.pairs = new IntVector(2 * mostItems);
  }

  add(list: number, item: number): void {
    this.pairs.push(list);
    this.pairs.push(item);
  }

  build(listCount: number): Lists {
    const { data, size } = this.pairs;
    const starts = new Int32Array(listCount + 1);
    const items = new Int32Array(size / 2);
    for (let i = 0; i < size; i += 2) starts[data[i]]++;
    for (let list = 0; list < listCount; list++) starts[list + 1] += starts[list];
    for (let i = size - 2; i >= 0; i -= 2) items[--starts[data[i]]] = data[i + 1];
    return { starts, items };
  }
}

/** Longer ranges are left to the built-in sort, which is slow to start. */
const INSERTION_SORT_SIZE = 24;

export function sortRange(items: Int32Array, start: number, end: number): void {
  if (end - start > INSERTION_SORT_SIZE) {
    items.subarray(start, end).sort();
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const item = items[i];
    let place = i;
    for (; place > start && items[place - 1] > item; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

/** Where an item stands, or -1. */
export function placeIn(ascending: Int32Array, wanted: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low < ascending.length && ascending[low] === wanted ? low : -1;
}

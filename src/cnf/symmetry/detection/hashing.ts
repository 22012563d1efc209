import { scatter } from '../../../basics/random.js';
import { type Lists, ListsBuilder } from './lists.js';

/** Zeroed slots for open addressing: a power of two of them, at most two thirds of which will fill. */
export function slotsFor(entries: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(1.5 * entries + 2)));
}

export interface Classes {
  /** By item: a number from 0, which items share if their hashes are equal. */
  readonly classOf: Int32Array;
  /** By class. */
  readonly sizes: Int32Array;
}

export function classify(hashes: Int32Array): Classes {
  const firstItems = slotsFor(hashes.length);
  const mask = firstItems.length - 1;
  const classOf = new Int32Array(hashes.length);
  const sizes = new Int32Array(hashes.length);
  let count = 0;
  for (let item = 0; item < hashes.length; item++) {
    let slot = scatter(hashes[item]) & mask;
    while (firstItems[slot] !== 0 && hashes[firstItems[slot] - 1] !== hashes[item]) slot = (slot + 1) & mask;
    if (firstItems[slot] === 0) {
      firstItems[slot] = item + 1;
      classOf[item] = count++;
    } else {
      classOf[item] = classOf[firstItems[slot] - 1];
    }
    sizes[classOf[item]]++;
  }
  return { classOf, sizes: sizes.subarray(0, count) };
}

/** The items of each class. */
export function membersOf(classOf: Int32Array, classCount: number): Lists {
  const members = new ListsBuilder(classOf.length);
  for (let item = 0; item < classOf.length; item++) members.add(classOf[item], item);
  return members.build(classCount);
}

import type { ByteBuffer } from '../formats/byte-buffer.js';
import type { ObjectValues } from '../objects/problem.js';
import { positive } from '../sat/literal.js';

// Objects travel between threads as records of one bit for each object variable, lowest bit first.

export function recordBytes(objectVariables: number): number {
  return (objectVariables + 7) >> 3;
}

/** Appends the record for a solver's values, which are TRUE or FALSE by literal. */
export function packObject(values: Int8Array, objectVariables: number, out: ByteBuffer): void {
  out.reserve(recordBytes(objectVariables));
  const data = out.data;
  for (let first = 1; first <= objectVariables; first += 8) {
    const bits = Math.min(8, objectVariables + 1 - first);
    let byte = 0;
    for (let bit = 0; bit < bits; bit++) byte |= ((values[positive(first + bit)] + 1) >> 1) << bit;
    data[out.size++] = byte;
  }
}

export function unpackObject(records: Uint8Array, index: number, object: ObjectValues): void {
  const start = index * recordBytes(object.length);
  for (let i = 0; i < object.length; i++) object[i] = (records[start + (i >> 3)] >> (i & 7)) & 1;
}

import type { ByteBuffer } from '../formats/byte-buffer.js';
import type { ObjectValues } from '../objects/problem.js';
import { positive } from '../sat/literal.js';

// Objects travel between threads as records of one bit for each object variable, lowest bit first.

function recordBytes(objectVariables: number): number {
  return (objectVariables + 7) >> 3;
}

/** Appends the record for a solver's values, which are TRUE or FALSE by literal. */
export function packObject(values: Int8Array, objectVariables: number, out: ByteBuffer): void {
  out.reserve(recordBytes(objectVariables));
  const data = out.data;
  let first = 1;
  for (; first + 7 <= objectVariables; first += 8) {
    data[out.size++] = nibbleAt(values, first) | (nibbleAt(values, first + 4) << 4);
  }
  if (first > objectVariables) return;
  let byte = 0;
  for (let bit = 0; first + bit <= objectVariables; bit++) byte |= ((values[positive(first + bit)] + 1) >> 1) << bit;
  data[out.size++] = byte;
}

/** FALSE has all bits, so a false negation gives the bit of a true variable. */
function nibbleAt(values: Int8Array, first: number): number {
  const at = positive(first) + 1;
  return ((values[at] >> 1) & 1) | (values[at + 2] & 2) | (values[at + 4] & 4) | (values[at + 6] & 8);
}

export function unpackObject(records: Uint8Array, index: number, object: ObjectValues): ObjectValues {
  const start = index * recordBytes(object.length);
  let i = 0;
  for (; i + 4 <= object.length; i += 4) {
    const nibble = records[start + (i >> 3)] >> (i & 4);
    object[i] = nibble & 1;
    object[i + 1] = (nibble >> 1) & 1;
    object[i + 2] = (nibble >> 2) & 1;
    object[i + 3] = (nibble >> 3) & 1;
  }
  for (; i < object.length; i++) object[i] = (records[start + (i >> 3)] >> (i & 7)) & 1;
  return object;
}

import { InputError } from './input-error.js';

/** Formulas and proofs shrink about tenfold. Only text that repeats itself comes near this. */
const MOST_EXPANSION = 300;
/** So much is unpacked in any case. */
const FREE_BYTES = 32 << 20;

/** Keeps a small file from filling the memory. The message goes on from "the data". */
export function requireModestExpansion(packed: number, unpacked: number): void {
  if (unpacked <= Math.max(FREE_BYTES, MOST_EXPANSION * packed)) return;
  throw new InputError(
    `unpacks to over ${MOST_EXPANSION} times its size, the limit; if that is right, unpack it first`,
  );
}

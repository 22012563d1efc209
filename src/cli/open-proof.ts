// The proof that `break` writes is whole and claims nothing. A proof of the output formula can take the place of its end.

import { streamInput } from '../files/text-input.js';
import { InputError, inputName } from '../formats/input-error.js';
import type { PbProofWriter } from '../formats/pb-proof-writer.js';

const OPEN_END = /^% The output formula has (\d+) variables\.\s+output NONE;\s+conclusion NONE;\s+end [^;]+;\s*$/m;
/** More than the end takes. */
const HELD_BYTES = 256;

export function leaveOpen(proof: PbProofWriter, outputVariables: number): void {
  proof.write('% The output formula has {0} variables.\n', outputVariables);
  proof.conclude('NONE');
}

/** Copies an open proof without its end. Returns how many variables its output formula has. */
export async function reopen(path: string, proof: PbProofWriter): Promise<number> {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of streamInput(path, Number.POSITIVE_INFINITY)) {
    const bytes = Buffer.concat([held, chunk]);
    proof.copy(bytes.subarray(0, -HELD_BYTES));
    held = bytes.subarray(-HELD_BYTES);
  }
  const end = OPEN_END.exec(held.toString('latin1'));
  if (end === null) throw new InputError(`${inputName(path)} does not end as a pseudo-Boolean proof by \`break\` does`);
  proof.copy(held.subarray(0, end.index));
  return Number(end[1]);
}

import type { BreakOptions } from '../cnf/symmetry/break.js';
import { proveByDominance } from '../cnf/symmetry/proof/dominance.js';
import { FileWriter } from '../files/file-writer.js';
import { type Conclusion, PbProofWriter } from '../formats/pb-proof-writer.js';
import type { Renumbering } from '../formats/renumbering.js';
import { PbLemmas } from '../proofs/pb-lemmas.js';
import { renumberedProof } from '../proofs/renumbered-proof.js';
import { leaveOpen } from './open-proof.js';

/** A proof is concluded, or left open for a proof of the output formula. */
export type Ending = Conclusion | { readonly outputVariables: number };

/** Has `work` write a pseudo-Boolean proof about the renumbering's source. One that is cut short claims nothing. */
export async function withPbProof<T>(
  path: string,
  renumbering: Renumbering,
  work: (logging: Pick<BreakOptions, 'proof' | 'justify'>) => Promise<T>,
  endingOf: (result: T) => Ending,
): Promise<T> {
  const writer = new PbProofWriter(new FileWriter(path), renumbering.source.clauseCount);
  let ending: Ending = 'NONE';
  try {
    const result = await work({
      proof: renumberedProof(new PbLemmas(writer), renumbering),
      justify: (breaking, plan) => proveByDominance(writer, breaking, plan, renumbering),
    });
    ending = endingOf(result);
    return result;
  } finally {
    finish(writer, ending);
  }
}

function finish(writer: PbProofWriter, ending: Ending): void {
  try {
    if (typeof ending === 'object' && 'outputVariables' in ending) leaveOpen(writer, ending.outputVariables);
    else writer.conclude(ending);
  } finally {
    writer.close();
  }
}

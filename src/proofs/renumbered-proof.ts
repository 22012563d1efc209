import type { Renumbering } from '../formats/renumbering.js';
import { IntVector } from '../sat/int-vector.js';
import { fromDimacs, toDimacs } from '../sat/literal.js';
import type { ProofSink } from '../sat/proof.js';

/** Takes steps about the renumbered formula, and gives `sink` the steps about its source. */
export function renumberedProof(sink: ProofSink, renumbering: Renumbering): ProofSink {
  if (renumbering.dropped === 0) return sink;
  const clause = new IntVector();
  const restored = (literals: Int32Array, start: number, size: number): Int32Array => {
    clause.clear();
    for (let i = start; i < start + size; i++) clause.push(fromDimacs(renumbering.original(toDimacs(literals[i]))));
    return clause.data;
  };
  return {
    premise: (literals, start, size, rule) => sink.premise(restored(literals, start, size), 0, size, rule),
    lemma: (literals, start, size) => sink.lemma(restored(literals, start, size), 0, size),
    deletion: (literals, start, size) => sink.deletion(restored(literals, start, size), 0, size),
  };
}

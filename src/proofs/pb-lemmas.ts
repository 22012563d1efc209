import type { PbProofWriter } from '../formats/pb-proof-writer.js';
import { type Literal, toDimacs, variableOf } from '../sat/literal.js';
import type { ProofSink } from '../sat/proof.js';
import { LemmaNumbers, NO_LEMMA } from './lemma-numbers.js';

/**
 * Writes the steps of a clausal proof as pseudo-Boolean ones. Only its own lemmas are deleted, since a checker wants a
 * reason for each deletion from the formula. Units stay too, as they do in a checker of DRAT.
 */
export class PbLemmas implements ProofSink {
  readonly numbers = new LemmaNumbers();

  /** A lemma whose first variable is past `variables` may be a RAT step on it. All others follow by propagation. */
  constructor(
    protected readonly proof: PbProofWriter,
    private readonly variables = Number.POSITIVE_INFINITY,
  ) {}

  premise(): void {}

  lemma(literals: Int32Array, start: number, size: number): void {
    const { proof } = this;
    const defines = size > 0 && variableOf(literals[start]) > this.variables;
    proof.write(defines ? 'red' : 'rup');
    for (let i = start; i < start + size; i++) this.writeTerm(literals[i]);
    if (defines) {
      const pivot = toDimacs(literals[start]);
      proof.derive(' >= 1 : [0] -> {1};\n', Math.abs(pivot), pivot > 0 ? 1 : 0);
    } else {
      proof.derive(' >= 1;\n');
    }
    if (size > 1) this.numbers.add(literals, start, size, proof.lastId);
  }

  deletion(literals: Int32Array, start: number, size: number): void {
    const id = this.numbers.take(literals, start, size);
    // Counted from the end, so that it holds after a copied start.
    if (id !== NO_LEMMA) this.proof.write('del id {0};\n', id - this.proof.lastId - 1);
  }

  protected writeTerm(literal: Literal): void {
    this.proof.write(' 1 [0]', toDimacs(literal));
  }
}

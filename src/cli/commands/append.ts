import type { Command } from 'commander';
import { lratEncodingOf, otherFormatOf } from '../../checkers/proof-format.js';
import { type Chunks, peek } from '../../files/chunks.js';
import { FileWriter } from '../../files/file-writer.js';
import { streamInput } from '../../files/text-input.js';
import { InputError, inputName } from '../../formats/input-error.js';
import { PbProofWriter } from '../../formats/pb-proof-writer.js';
import { PbLemmas } from '../../proofs/pb-lemmas.js';
import { IntVector } from '../../sat/int-vector.js';
import { fromDimacs } from '../../sat/literal.js';
import type { ProofSink } from '../../sat/proof.js';
import { BinaryParser, isBinaryProof, PROOF_HEAD_BYTES, type StepSink, TextParser } from '../../verify/drat/parser.js';
import { Rejection } from '../../verify/rejection.js';
import { warn } from '../exit.js';
import { replaceWhenWhole } from '../files/drafts.js';
import { guardProof } from '../files/proof-file.js';
import { reopen } from '../open-proof.js';
import { withStops } from '../stop-signal.js';

/** The output formula is not at hand, and LRAT shows without it. */
const NO_FORMULA = { variables: 0, clauseCount: 0, literals: new Int32Array(0) };

export function register(program: Command): void {
  program
    .command('append')
    .description("complete a pseudo-Boolean proof by `break` with a solver's refutation of its output")
    .argument('<start>', 'the proof that `break` wrote')
    .argument('<rest>', "the solver's proof in DRAT, text or binary; - for standard input")
    .requiredOption('-o, --output <file>', 'write the whole proof there')
    .addHelpText(
      'after',
      `
Example:
  isofree break formula.cnf -o broken.cnf --proof start.pbp
  cadical broken.cnf rest.drat
  isofree append start.pbp rest.drat -o whole.pbp
  isofree verify formula.cnf whole.pbp`,
    )
    .action(append);
}

async function append(start: string, rest: string, { output }: { readonly output: string }): Promise<void> {
  await guardProof({ 'the start of the proof': start, "the solver's proof": rest }, { '--output': output }, '--output');
  const [head, steps] = await peek(streamInput(rest, Number.POSITIVE_INFINITY), PROOF_HEAD_BYTES);
  const format = lratEncodingOf(head, NO_FORMULA) ? 'LRAT' : otherFormatOf(head);
  if (format !== undefined) throw new InputError(`${inputName(rest)} is ${format}, and only DRAT can be appended`);
  await withStops(() =>
    replaceWhenWhole(output, async (path) => {
      const proof = new PbProofWriter(new FileWriter(path));
      try {
        const lemmas = new PbLemmas(proof, await reopen(start, proof));
        if (!(await translate(steps, isBinaryProof(head), lemmas)))
          warn(`${inputName(rest)} has no empty clause: the proof holds only if that follows by propagation`);
        proof.derive('rup >= 1;\n');
        proof.conclude('UNSAT');
      } catch (error) {
        throw error instanceof Rejection ? new InputError(`${inputName(rest)}: ${error.message}`) : error;
      } finally {
        proof.close();
      }
    }),
  );
}

/** Gives `sink` the steps before the empty clause. Returns whether there is one. */
async function translate(drat: Chunks, isBinary: boolean, sink: ProofSink): Promise<boolean> {
  const clause = new IntVector();
  let refuted = false;
  const steps: StepSink = {
    step(isDeletion, literals, size) {
      refuted ||= size === 0 && !isDeletion;
      if (refuted) return;
      clause.clear();
      for (let i = 0; i < size; i++) clause.push(fromDimacs(literals[i]));
      if (isDeletion) sink.deletion(clause.data, 0, size);
      else sink.lemma(clause.data, 0, size);
    },
  };
  const parser = isBinary ? new BinaryParser(steps, true) : new TextParser(steps);
  for await (const chunk of drat) parser.feed(chunk);
  parser.finish();
  return refuted;
}

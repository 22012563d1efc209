import { FileWriter } from '../../files/file-writer.js';
import { keyOf } from '../../verify/symmetry/formula.js';
import { counted, harmless } from '../../verify/wording.js';
import { type Block, type FormulaIds, spelled } from './constraints.js';
import type { PlainClaim } from './plain-claim.js';

/** Writes OPB. Nothing but the claim goes into it. */
export function writeFormula(path: string, claim: PlainClaim): FormulaIds {
  const file = new FileWriter(path);
  const line = (text: string): void => {
    file.buffer.text(`${text}\n`);
    file.flushIfFull();
  };
  const comment = (text: string): void => line(`* ${harmless(text)}`.trimEnd());
  const clauses = new Map<string, number>();
  const firstOf = new Map<Block, number>();
  let id = 0;
  try {
    comment(`#variable= ${claim.variables} #constraint= ${claim.size}`);
    for (const text of introduction(claim)) comment(text);
    for (const [variable, meaning] of claim.meanings()) comment(`x${variable}: ${meaning}`);
    for (const block of claim.blocks) {
      comment('');
      comment(`${block.says} (${counted(block.size, 'constraint')})`);
      firstOf.set(block, id + 1);
      for (const constraint of block.constraints()) {
        id++;
        if (!('terms' in constraint)) clauses.set(keyOf(constraint), id);
        line(`${spelled(constraint)} ;`);
      }
    }
  } finally {
    file.close();
  }
  if (id !== claim.size) throw new Error(`the formula has ${id} constraints, where ${claim.size} were counted`);
  return { size: id, clauses, firstOf };
}

function introduction({ family, user }: PlainClaim): string[] {
  return [
    `The claim: ${family.statement(0)}.`,
    'Each labelled object of the claim gives a model of this formula. So if there is no model, the claim holds.',
    ...(user ? ["That assumes no symmetry of the user's formula."] : []),
    'No symmetry is broken here. A variable is 1 if true and 0 if false, and ~x is 1 - x.',
    '',
  ];
}

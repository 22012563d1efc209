import { MOST_LINE_BYTES, readLines } from '../../files/text-input.js';
import { InputError } from '../../formats/input-error.js';
import { guardOutputs } from './guard.js';
import { holdsData } from './paths.js';

const FORMULA_NAME = /\.(w?cnf|dimacs)(\.(gz|xz|lzma|bz2|zst|zip|7z|lz4|lz|z))?$/i;

/**
 * As `guardOutputs`, where the output of `flag` is a proof. `solve a.cnf --proof b.cnf` is a likely slip, as is
 * `--proof *.cnf`. An old proof may be replaced.
 */
export async function guardProof(
  inputs: Parameters<typeof guardOutputs>[0],
  outputs: Readonly<Record<string, string | undefined>>,
  flag = '--proof',
): Promise<void> {
  const path = outputs[flag];
  if (path === '-') throw new InputError(`${flag} needs the name of a file, not -`);
  guardOutputs(inputs, outputs);
  if (path !== undefined && holdsData(path) && (await isFormula(path))) {
    throw new InputError(`${flag} ${path} would overwrite a DIMACS formula: choose another path`);
  }
}

/** Without its header a formula looks like a proof, and only its name tells. */
async function isFormula(path: string): Promise<boolean> {
  try {
    for await (const { text } of readLines(path, { lineBytes: MOST_LINE_BYTES, bytes: MOST_LINE_BYTES })) {
      if (!text.startsWith('c'))
        return /^(p\s+[a-z]|h\s+-?\d)/.test(text) || (/^-?\d/.test(text) && FORMULA_NAME.test(path));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return FORMULA_NAME.test(path);
  }
  return false;
}

import type { Command } from 'commander';
import { readDimacs } from '../../formats/dimacs.js';
import { InputError } from '../../formats/input-error.js';
import { loadFamily } from '../../objects/families.js';
import type { Spec } from '../../objects/problem.js';
import { warn } from '../exit.js';

export interface FormulaFlags {
  readonly dimacs?: string;
  readonly relaxed?: boolean;
  readonly assumeSymmetric?: boolean;
}

/** `firstVariables` says what the formula's first variables stand for. */
export function addFormulaOptions(command: Command, firstVariables: string): Command {
  return command
    .option('--dimacs <FILE>', `a formula of your own, whose first variables are ${firstVariables}`)
    .option('--relaxed', 'read that file even if it disagrees with its header, with a warning')
    .option('--assume-symmetric', 'do not test that formula for symmetry, as where it breaks some on purpose');
}

/** Puts the formula of `--dimacs` into the spec, and has it tested. */
export async function withFormula<S extends Spec>(spec: S, flags: FormulaFlags): Promise<S> {
  if (flags.dimacs === undefined) {
    if (flags.assumeSymmetric) throw new InputError('--assume-symmetric needs --dimacs');
    if (flags.relaxed) throw new InputError('--relaxed needs --dimacs');
    return spec;
  }
  const { variables, literals } = await readDimacs(flags.dimacs, { relaxed: flags.relaxed, warn });
  const extended = { ...spec, formula: { variables, literals: Array.from(literals) } };
  if (flags.assumeSymmetric) return extended;
  const { provesInvariant } = await loadFamily(spec, 'invariance');
  return { ...extended, provedSymmetric: provesInvariant(extended, '. To go on regardless, use --assume-symmetric') };
}

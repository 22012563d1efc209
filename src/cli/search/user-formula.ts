import type { Command } from 'commander';
import type { Cnf } from '../../formats/cnf.js';
import { MAX_VARIABLES, readDimacs } from '../../formats/dimacs.js';
import { InputError } from '../../formats/input-error.js';
import { Renumbering } from '../../formats/renumbering.js';
import { loadFamily } from '../../objects/families.js';
import type { Spec } from '../../objects/problem.js';
import { collect } from '../arguments.js';
import { warn } from '../exit.js';

export interface FormulaFlags {
  readonly dimacs?: readonly string[];
  readonly relaxed?: boolean;
  readonly assumeSymmetric?: boolean;
}

/** `firstVariables` says what the formula's first variables stand for. */
export function addFormulaOptions(command: Command, firstVariables: string): Command {
  return command
    .option(
      '--dimacs <FILE>',
      `a formula of your own, whose first variables are ${firstVariables} (repeatable)`,
      collect,
    )
    .option('--relaxed', 'read that file even if it lacks its header or disagrees with it, with a warning')
    .option('--assume-symmetric', 'do not test that formula for symmetry, as where it breaks some on purpose');
}

/** A table is many sizes, and a formula is written for one. */
export function refuseFormula({ dimacs, relaxed, assumeSymmetric }: FormulaFlags, needed: string): void {
  if (dimacs !== undefined || assumeSymmetric || relaxed)
    throw new InputError(`--dimacs and its options need ${needed}`);
}

/**
 * Puts the formulas of `--dimacs` into the spec as one, and has it tested. Its variables keep their numbers only for a
 * command that prints them.
 */
export async function withFormula<S extends Spec>(
  spec: S,
  objectVariables: number,
  flags: FormulaFlags,
  keepsNumbers = false,
): Promise<S> {
  if (flags.dimacs === undefined) {
    if (flags.assumeSymmetric) throw new InputError('--assume-symmetric needs --dimacs');
    if (flags.relaxed) throw new InputError('--relaxed needs --dimacs');
    return spec;
  }
  const formulas: Cnf[] = [];
  for (const path of flags.dimacs) formulas.push(await readDimacs(path, { relaxed: flags.relaxed, warn }));
  const whole = formulas.reduce((first, second) => conjunction(first, second, objectVariables));
  const dense = new Renumbering(whole, new Int32Array(objectVariables + 1).keys()).cnf;
  const extendedBy = ({ variables, literals }: Cnf): S => ({
    ...spec,
    formula: { variables, literals: Array.from(literals) },
  });
  const extended = extendedBy(keepsNumbers ? whole : dense);
  if (flags.assumeSymmetric) return extended;
  const { provesInvariant } = await loadFamily(spec, 'invariance');
  const tested = keepsNumbers && dense !== whole ? extendedBy(dense) : extended;
  return { ...extended, provedSymmetric: provesInvariant(tested, '. To go on regardless, use --assume-symmetric') };
}

/** The two share the object variables, and each has auxiliary variables of its own. */
function conjunction(first: Cnf, second: Cnf, objectVariables: number): Cnf {
  const shift = Math.max(0, first.variables - objectVariables);
  const variables = Math.max(first.variables, second.variables + shift);
  if (variables > MAX_VARIABLES) {
    throw new InputError(`the files of --dimacs have ${variables} variables together; the limit is ${MAX_VARIABLES}`);
  }
  const literals = new Int32Array(first.literals.length + second.literals.length);
  literals.set(first.literals);
  literals.set(
    second.literals.map((literal) =>
      Math.abs(literal) > objectVariables ? literal + Math.sign(literal) * shift : literal,
    ),
    first.literals.length,
  );
  return { variables, clauseCount: first.clauseCount + second.clauseCount, literals };
}

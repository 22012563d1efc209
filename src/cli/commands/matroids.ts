import type { Command } from 'commander';
import { binomial } from '../../basics/combinatorics.js';
import { InputError } from '../../formats/input-error.js';
import { MATROID_CLASSES, MATROID_SIZE, MOST_ELEMENTS } from '../../objects/matroid/options.js';
import { type MatroidSpec, quickestToCount } from '../../objects/matroid/spec.js';
import { type OptionsOf, optionsIn } from '../../objects/options.js';
import { choiceFlag } from '../arguments.js';
import { addFamilyFlags } from '../family-flags.js';
import { listObjects } from '../search/listing.js';
import { addSearchOptions, type SearchFlags } from '../search/options.js';
import { printTable } from '../search/table.js';
import { addFormulaOptions, type FormulaFlags, withFormula } from '../search/user-formula.js';

interface MatroidFlags extends OptionsOf<typeof MATROID_CLASSES>, FormulaFlags {
  readonly elements: number | number[];
  readonly rank?: number | number[];
}

export function addProblemOptions(command: Command): Command {
  addFamilyFlags(command, MATROID_SIZE).optionsGroup('Classes:');
  addFamilyFlags(command, MATROID_CLASSES);
  return addFormulaOptions(command, 'the sets of R elements, in colexicographic order');
}

export async function specOf(flags: MatroidFlags, keepsNumbers = false): Promise<MatroidSpec> {
  const { elements, rank } = flags;
  if (typeof elements !== 'number' || typeof rank !== 'number') {
    throw new InputError('give one --elements and one --rank; ranges and a missing --rank need --count');
  }
  return withFormula(specAt(flags, elements, rank), binomial(elements, rank), flags, keepsNumbers);
}

export function register(program: Command): void {
  const command = program.command('matroids').description('list or count matroids up to isomorphism');
  addSearchOptions(addProblemOptions(command))
    .addOption(choiceFlag('--format <FORMAT>', 'default: revlex', ['revlex', 'bases', 'jsonl', 'csv']))
    .addHelpText(
      'after',
      `
Examples:
  isofree matroids -n 7 -r 3 --simple
  isofree matroids -n 9 -r 4 -o rank4.txt --certificate rank4
  isofree matroids -n 1..9 -r 0..4 --count`,
    )
    .action(async (flags: MatroidFlags & SearchFlags) => {
      if (flags.count && (typeof flags.elements !== 'number' || typeof flags.rank !== 'number')) {
        return printCounts(flags);
      }
      const spec = await specOf(flags);
      return listObjects(flags.count && flags.certificate === undefined ? quickestToCount(spec) : spec, flags);
    });
}

function specAt(flags: MatroidFlags, elements: number, rank: number): MatroidSpec {
  return { kind: 'matroids', elements, rank, ...optionsIn(MATROID_CLASSES, flags) };
}

function printCounts(flags: MatroidFlags & SearchFlags): Promise<void> {
  const sizes = [flags.elements].flat();
  const ranks = [flags.rank ?? Array.from({ length: MOST_ELEMENTS + 1 }, (_, rank) => rank)].flat();
  const cells = sizes.flatMap((n) => ranks.filter((rank) => rank <= n).map((rank) => specAt(flags, n, rank)));
  if (cells.length === 0) {
    throw new InputError(
      `--rank must be at most the number of elements, ${Math.max(...sizes)}, not ${Math.min(...ranks)}`,
    );
  }
  const rows = cells.map((spec) => ({
    sizes: { elements: spec.elements, rank: spec.rank },
    spec: quickestToCount(spec),
  }));
  return printTable(rows, flags, 'one --elements and one --rank');
}

import { type Command, Option as Flag, InvalidArgumentError } from 'commander';
import { flagOf, type Option, type OptionTable } from '../basics/options.js';
import { choiceFlag, itemsOf, wholeNumber, wholeNumberIn, wholeNumberRange } from './arguments.js';

/** Gives the command a flag for each option of a family's table. */
export function addFamilyFlags(command: Command, table: OptionTable): Command {
  for (const [name, option] of Object.entries(table)) {
    const { values, help, placeholder, letter, range } = option;
    const names = `${letter ? `-${letter}, ` : ''}${flagOf(name)}${placeholder ? ` <${placeholder}>` : ''}`;
    const flag = values.are === 'choice' ? choiceFlag(names, help, values.choices) : new Flag(names, help);
    if (values.are !== 'choice' && values.are !== 'switch') {
      flag.argParser((text, earlier: unknown) => joined(option, earlier, parse(option, text)));
    }
    // Commander would take `--no-minor` for the negation of `--minor`.
    flag.negate = false;
    command.addOption(flag.makeOptionMandatory(letter !== undefined && range !== 'implied'));
  }
  return command;
}

function parse({ values, range, repeated }: Option, text: string): unknown {
  if (values.are === 'sizes') return itemsOf(text).map(wholeNumber(1, values.most));
  if (values.are === 'matroid') return text;
  if (values.are !== 'integer') return repeated === 'list' ? itemsOf(text) : text;
  if (typeof values.most === 'number') {
    return (range || repeated === 'list' ? wholeNumberRange : wholeNumber)(values.least, values.most)(text);
  }
  // The limit waits for the other flags, and the family states it.
  const value = wholeNumberIn(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

/** The one value that means both. */
function joined({ repeated }: Option, earlier: unknown, later: unknown): unknown {
  if (repeated === 'list') return [earlier ?? [], later].flat();
  if (earlier === undefined || repeated === 'last') return later;
  if (repeated === 'same') {
    if (earlier === later) return later;
    throw new InvalidArgumentError(`It contradicts the ${earlier} that was given before.`);
  }
  const tighter = repeated === 'least' ? Math.min : Math.max;
  if (!Array.isArray(earlier) || !Array.isArray(later)) return tighter(earlier as number, later as number);
  if (earlier.length === later.length) return later.map((size, place) => tighter(size, earlier[place]));
  throw new InvalidArgumentError('It has another number of sizes than before.');
}

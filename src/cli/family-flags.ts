import { type Command, Option as Flag, InvalidArgumentError } from 'commander';
import { flagOf, type Option, type OptionTable } from '../objects/options.js';
import { wholeNumber, wholeNumberRange } from './arguments.js';

/** Gives the command a flag for each option of a family's table. */
export function addFamilyFlags(command: Command, table: OptionTable): Command {
  for (const [name, option] of Object.entries(table)) {
    const { values, help, placeholder, letter, repeatable, range } = option;
    const flag = new Flag(
      `${letter ? `-${letter}, ` : ''}${flagOf(name)}${placeholder ? ` <${placeholder}>` : ''}`,
      help,
    );
    const parse = parserOf(option);
    if (values.are === 'choice') flag.choices(values.choices);
    else if (repeatable) flag.argParser((text, earlier: unknown[] = []) => [...earlier, parse(text)]);
    else if (values.are !== 'switch') flag.argParser(parse);
    command.addOption(flag.makeOptionMandatory(letter !== undefined && range !== 'implied'));
  }
  return command;
}

function parserOf({ values, range }: Option): (text: string) => unknown {
  if (values.are === 'sizes')
    return (text) =>
      text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(wholeNumber(1, values.most));
  if (values.are !== 'integer') return String;
  if (typeof values.most === 'number') return (range ? wholeNumberRange : wholeNumber)(values.least, values.most);
  // The limit waits for the other flags, and the family states it.
  return (text) => {
    if (/^\d+$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be a whole number.');
  };
}

import { InvalidArgumentError, Option } from 'commander';
import parseDuration from 'parse-duration';

/** Node's timers hold 2^31 milliseconds. */
const MOST_SECONDS = 2_000_000;
/** The library passes over what it does not know, and would read `1,5h` as 15 hours and Slurm's `1-12:00:00` as 12. */
const TIME =
  /^(\d*\.?\d+(e[-+]?\d+)?|\d+(:[0-5]\d){2}|((\d+(\.\d+)?|\.\d+) ?([smhdw]|ms|((milli)?sec(ond)?|min(ute)?|h(ou)?r|day|week)s?) ?)+)$/i;

/** `1000`, `1_000` or `1e3`. Anything else, a fraction too, is NaN. */
export function wholeNumberIn(text: string): number {
  const value = /^\d+(_\d{3})*$|^\d+(\.\d+)?e\+?\d+$/i.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
  return Number.isInteger(value) ? value : Number.NaN;
}

/** A commander parser for a whole number within limits. Commander adds the name of the argument to the message. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = wholeNumberIn(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** The items of `3,4` or `3 4`. */
export function itemsOf(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

/** Parses `5` into a number, and `1..9`, `1-9` or `4,5` into the numbers that it names. */
export function wholeNumberRange(least: number, most: number): (text: string) => number | number[] {
  const parseOne = wholeNumber(least, most);
  const parseItem = (item: string): number | number[] => {
    const ends = /^(.+)(?:\.\.|-)(.+)$/.exec(item)?.slice(1);
    if (ends === undefined) return parseOne(item);
    const [first, last] = ends.map((end) => parseOne(end));
    if (first > last) throw new InvalidArgumentError('A range must not end below its start.');
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  };
  return (text) => {
    const items = itemsOf(text).map(parseItem);
    return items.length === 1 ? items[0] : [...new Set(items.flat())];
  };
}

/** `90`, `90s`, `10m`, `1h30m` or `1:30:00`, in seconds. */
export function seconds(text: string): number {
  const value = TIME.test(text) ? (parseDuration(text, 's') ?? 0) : 0;
  if (value > 0 && value <= MOST_SECONDS) return value;
  throw new InvalidArgumentError(`It must be a time above 0 and at most ${MOST_SECONDS} s, such as 90, 10m or 1h30m.`);
}

/** The name that the text spells, in any case. */
export function nameAmong(names: readonly string[], text: string): string | undefined {
  return names.includes(text) ? text : names.find((name) => name.toLowerCase() === text.toLowerCase());
}

export function choiceFlag(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).argParser((text) => {
    const choice = nameAmong(choices, text);
    if (choice !== undefined) return choice;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  });
}

export function numberingFlag(lists: string): Option {
  const help = `whether ${lists} are numbered from 0 or from 1, where they leave it open`;
  return new Option('--numbered-from <0|1>', help).argParser(wholeNumber(0, 1));
}

/** A commander parser for a flag that may be given many times. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** The command that the argument names, or else all of them, for the help. */
export function needed<T>(commands: Readonly<Record<string, T>>, argument: string): [name: string, command: T][] {
  return Object.entries(commands).filter(([name]) => name === argument || !Object.hasOwn(commands, argument));
}

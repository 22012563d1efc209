import { InvalidArgumentError } from 'commander';

/** A commander parser for a whole number within limits. Commander adds the name of the argument to the message. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** Parses `5` into a number, and `1..9` into the numbers that it names. */
export function wholeNumberRange(least: number, most: number): (text: string) => number | number[] {
  const parseEnd = wholeNumber(least, most);
  return (text) => {
    const ends = /^(.+)\.\.(.+)$/.exec(text)?.slice(1);
    if (ends === undefined) return parseEnd(text);
    const [first, last] = ends.map((end) => parseEnd(end));
    if (first > last) throw new InvalidArgumentError('A range must not end below its start.');
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  };
}

/** Node's timers hold 2^31 milliseconds. */
const MOST_SECONDS = 2_000_000;

export function seconds(text: string): number {
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value > 0 && value <= MOST_SECONDS) return value;
  throw new InvalidArgumentError(`It must be a number of seconds above 0 and at most ${MOST_SECONDS}.`);
}

/** The command that the argument names, or else all of them, for the help. */
export function needed<T>(commands: Readonly<Record<string, T>>, argument: string): [name: string, command: T][] {
  return Object.entries(commands).filter(([name]) => name === argument || !Object.hasOwn(commands, argument));
}

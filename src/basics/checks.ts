import inspect from 'object-inspect';
import { InputError } from '../formats/input-error.js';

const SHOWN_CHARACTERS = 200;

/** A user's value, short enough for a message. */
export function shown(value: unknown): string {
  const text = inspect(value, { depth: 3, maxStringLength: 60 });
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)} ...` : text;
}

export function requireLiteral(literal: unknown, variables: number): number {
  if (Number.isInteger(literal) && literal !== 0 && Math.abs(literal as number) <= variables) return literal as number;
  throw new InputError(`${shown(literal)} is not a literal: the variables are 1 to ${variables}`);
}

export function listOf<T>(items: Iterable<T> | undefined, what: string): T[] {
  if (typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function') return Array.from(items);
  throw new InputError(`${what} must be an array or another iterable, not ${shown(items)}`);
}

/** A misspelt option would silently give the count of another problem. */
export function requireKnownOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`${caller} takes an object of options, not ${shown(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`${caller} has no option ${unknown}; it has ${known.join(', ')}`);
}

export function requireType(name: string, value: unknown, type: 'boolean' | 'string' | 'function'): void {
  if (value !== undefined && typeof value !== type)
    throw new InputError(`${name} must be a ${type}, not ${shown(value)}`);
}

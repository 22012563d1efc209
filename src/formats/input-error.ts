/** Bad usage or bad input. The message names the cause, and is all that the user sees. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The command line's bundle and a user's module each have a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isNamedSo = (value as Error | undefined)?.name === 'InputError';
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method.
    return (this === InputError && isNamedSo) || super[Symbol.hasInstance](value);
  }
}

/** In words, by the system's code. */
export const PATH_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

const QUOTED_CHARACTERS = 40;

/** The start of a user's text, for a message. */
export function quoted(text: string): string {
  if (/[\0\ufffd]/.test(text.slice(0, QUOTED_CHARACTERS))) return 'binary data, or text that is not UTF-8';
  return JSON.stringify(text.slice(0, QUOTED_CHARACTERS));
}

/** Refuses anything but a whole number within the limits, naming the argument and the limit. */
export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${String(value)}`);
}

/** Says where bad input lies, such as on which line. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** A line of text, with its file and number for messages. */
export interface InputLine {
  readonly text: string;
  readonly place: string;
}

/** What messages call the input at `path`. */
export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function placeOf(path: string, line: number): string {
  return `${inputName(path)}, line ${line}`;
}

/** As `at`, but the place is put into words only for a message. */
export function atLine<T>(path: string, line: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${placeOf(path, line)}: ${error.message}`) : error;
  }
}

/** Whether the work ends without a refusal. */
export function isAccepted(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

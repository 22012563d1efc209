/** Bad usage or bad input. The message names the cause, and is all that the user sees. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** In words, by the system's code. */
export const PATH_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
};

/** Refuses anything but a whole number within the limits, naming the argument and the limit. */
export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${String(value)}`);
}

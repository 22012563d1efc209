/** Bad usage or bad input. The message names the cause, and is all that the user sees. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Refuses anything but a whole number within the limits, naming the argument and the limit. */
export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${String(value)}`);
}

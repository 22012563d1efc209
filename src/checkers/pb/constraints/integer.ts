// Exact arithmetic that is quick on small values.

/** A `number` just where it has 31 bits and a sign. So `===` and `<` compare any two, and small ones are not boxed. */
export type Integer = number | bigint;

const MOST = 2 ** 31 - 1;

export function fromBig(value: bigint): Integer {
  return value >= -MOST && value <= MOST ? Number(value) : value;
}

export function plus(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= MOST) return (a + b) | 0;
  return fromBig(BigInt(a) + BigInt(b));
}

export function negative(a: Integer): Integer {
  return typeof a === 'number' ? (0 - a) | 0 : -a;
}

export function minus(a: Integer, b: Integer): Integer {
  return plus(a, negative(b));
}

export function times(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= MOST) return Math.imul(a, b);
  return fromBig(BigInt(a) * BigInt(b));
}

/** `divisor` is positive. */
export function quotientDown(a: Integer, divisor: Integer): Integer {
  if (typeof a === 'number' && typeof divisor === 'number') return Math.floor(a / divisor) | 0;
  const [big, by] = [BigInt(a), BigInt(divisor)];
  return fromBig(big / by - (big % by < 0n ? 1n : 0n));
}

export function quotientUp(a: Integer, divisor: Integer): Integer {
  return negative(quotientDown(negative(a), divisor));
}

/** From 0 to `divisor` − 1. */
export function remainder(a: Integer, divisor: Integer): Integer {
  return minus(a, times(quotientDown(a, divisor), divisor));
}

export function least(a: Integer, b: Integer): Integer {
  return a < b ? a : b;
}

/** Equal integers have equal hashes. */
export function hashOf(a: Integer): number {
  return typeof a === 'number' ? a : Number(a % BigInt(MOST));
}

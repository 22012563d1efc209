import type { ZodType } from 'zod';

/** The certificate or proof does not show its claim. The message names the first thing that is wrong. */
export class Rejection extends Error {
  override readonly name = 'Rejection';
}

export function reject(cause: string): never {
  throw new Rejection(cause);
}

/** Says where a rejection arose. Any other error is returned as it is. */
export function locate(error: unknown, place: string): unknown {
  return error instanceof Rejection ? new Rejection(`${place}: ${error.message}`) : error;
}

/** Checks JSON against a schema. `what` names it in the rejection. */
export function parseStrictly<T>(schema: ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  return reject(`${what}${path.length > 0 ? `, field ${path.join('.')}` : ''}: ${message}`);
}

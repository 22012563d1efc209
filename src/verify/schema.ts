import type { ZodType } from 'zod';
import { reject } from './rejection.js';

/** Checks JSON against a schema. `what` names it in the rejection. */
export function parseStrictly<T>(schema: ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  return reject(`${what}${path.length > 0 ? `, field ${path.join('.')}` : ''}: ${message}`);
}

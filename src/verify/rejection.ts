import { harmless } from './wording.js';

/** The certificate or proof does not show its claim. The message names the first thing that is wrong. */
export class Rejection extends Error {
  override readonly name = 'Rejection';

  constructor(cause: string) {
    super(harmless(cause));
  }
}

export function reject(cause: string): never {
  throw new Rejection(cause);
}

/** Says where a rejection arose. Any other error is returned as it is. */
export function locate(error: unknown, place: string): unknown {
  return error instanceof Rejection ? new Rejection(`${place}: ${error.message}`) : error;
}

import { requireKnownOptions } from '../basics/checks.js';
import type { Verified } from './types.js';

/** Checks a certificate. Unless it proves its claim, throws a `Rejection` with the first fault. */
export async function verify(directory: string, options: { readonly jobs?: number } = {}): Promise<Verified> {
  requireKnownOptions('verify', options, ['jobs']);
  const { verifyCertificate } = await import('../verify/certificate.js');
  const { statement, count } = await verifyCertificate(directory, options);
  return { statement, count };
}

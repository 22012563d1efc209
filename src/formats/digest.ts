import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** SHA-256 in hexadecimal, for names that any machine must give alike. `files/digest.ts` is the quick one, for bulk. */
export function digestOfText(text: string): string {
  return bytesToHex(sha256(text));
}

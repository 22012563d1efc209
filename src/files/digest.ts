import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

/** Of the pieces joined, in hexadecimal. */
export function sha256(...pieces: (string | Uint8Array)[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

const chunk = Buffer.allocUnsafeSlow(1 << 16);

/** SHA-256 of a file of any size. */
export function digestOf(path: string): string {
  const hash = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      hash.update(chunk.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}
